import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { ToposenseError, criteria } from "../../kernel";
import { chooseThreads } from "../../kernel/pool/node/threads";
import { walkerNeeds, withWalkers } from "../../kernel/search/node/walker-pool";
import { WHOLE } from "../../kernel/study/plan";
import { onPlate } from "../support";

const problem = onPlate(2, 4);
const worker = resolve("kernel/study/node/study-worker");
const batch = { seed: 1, protocol: "pixels", shard: WHOLE, first: 0, count: 2 } as const;
const liveThreads = () => (process.report.getReport() as any).workers.length;

describe("the pool", () => {
  it("ends a busy thread when it is interrupted", async () => {
    const before = liveThreads();
    const controller = new AbortController();
    const outputs = await withWalkers<any, any>(
      worker,
      problem,
      { threads: 1, signal: controller.signal },
      async (pool) => {
        const first = pool.run("monteCarlo", batch);
        const endless = pool.run("monteCarlo", { ...batch, count: 5e6 });
        const queued = pool.run("monteCarlo", batch);
        await first;
        expect(liveThreads()).toBeGreaterThan(before);
        controller.abort();
        return Promise.all([first, endless, queued, pool.run("monteCarlo", batch)]);
      },
    );
    expect(outputs.map((output) => output !== undefined)).toEqual([true, false, false, false]);
    expect(liveThreads()).toBe(before);
  });

  it("passes on a thread's error with its class and message, and leaves no thread", async () => {
    const before = liveThreads();
    const work = withWalkers<any, any>(
      worker,
      problem,
      { threads: 1, criterion: criteria.efficiency() },
      (pool) => pool.run("monteCarlo", batch),
    );
    await expect(work).rejects.toThrow(ToposenseError);
    await expect(work).rejects.toThrow(/surfaceResistance/);
    expect(liveThreads()).toBe(before);
  });
});

describe("the number of threads", () => {
  const needs = walkerNeeds(4000, [criteria.q()]);
  const withVariable = (value: string, act: () => void) => {
    const before = process.env.TOPOSENSE_THREADS;
    process.env.TOPOSENSE_THREADS = value;
    try {
      act();
    } finally {
      if (before === undefined) delete process.env.TOPOSENSE_THREADS;
      else process.env.TOPOSENSE_THREADS = before;
    }
  };

  it("follows TOPOSENSE_THREADS as far as memory and work allow", () => {
    withVariable("12", () => {
      expect(chooseThreads(needs, 1e12)).toBe(12);
      expect(chooseThreads({ ...needs, mostThreads: 5 }, 1e12)).toBe(5);
      expect(chooseThreads(needs, 4e9)).toBe(2);
    });
    withVariable("many", () => expect(() => chooseThreads(needs)).toThrow(/TOPOSENSE_THREADS.*"many"/));
  });

  it("is refused with the memory it would need", () => {
    expect(() => chooseThreads({ ...needs, threads: 8 }, 4e9)).toThrow(/11 GB.*at most 2 threads/);
    expect(() => chooseThreads(needs, 1e9)).toThrow(/One thread.*coarser mesh/);
  });
});
