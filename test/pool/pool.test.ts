import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { ToposenseError, criteria } from "../../kernel";
import { capacityOf, chooseThreads } from "../../kernel/pool/node/threads";
import { withWalkers } from "../../kernel/search/node/walker-pool";
import { walkerNeeds } from "../../kernel/search/node/walker-needs";
import { WHOLE } from "../../kernel/study/run-plan";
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

  it("begins tasks in the order of the calls, however many wait", async () => {
    const ended: number[] = [];
    await withWalkers<any, any>(worker, problem, { threads: 1 }, (pool) =>
      Promise.all([0, 1, 2, 3, 4, 5].map((i) => pool.run("monteCarlo", batch).then(() => ended.push(i)))),
    );
    expect(ended).toEqual([0, 1, 2, 3, 4, 5]);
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
  const needs = {
    sharedBytes: 1.15e9,
    threadBytes: 1.2e9,
    subject: "N = 4000",
    remedy: "Use a coarser mesh.",
  };
  const ram = (bytes: number) => ({ bytes, arrayBytes: Infinity, threads: Infinity });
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
      expect(chooseThreads(needs, ram(1e12))).toBe(12);
      expect(chooseThreads({ ...needs, mostThreads: 5 }, ram(1e12))).toBe(5);
      expect(chooseThreads(needs, ram(4e9))).toBe(2);
    });
    withVariable("many", () => expect(() => chooseThreads(needs)).toThrow(/TOPOSENSE_THREADS.*"many"/));
  });

  it("is refused with the memory it would need", () => {
    expect(() => chooseThreads({ ...needs, threads: 8 }, ram(4e9))).toThrow(/11 GB.*at most 2 threads/);
    expect(() => chooseThreads(needs, ram(1e9))).toThrow(/One thread.*coarser mesh/);
  });

  it("keeps under Electron's caps, whatever the machine has", async () => {
    const electron = () => ({ ...capacityOf(true), bytes: 1e12 });
    const small = { ...walkerNeeds(problem, [criteria.q()]), threads: 128 };
    expect(chooseThreads(small, { ...capacityOf(false), bytes: 1e12 })).toBe(128);
    // A thread has two WebAssembly memories, of about 100.
    const most = chooseThreads(small, electron());
    expect([most >= 32, 2 * (most + 1) < 100]).toEqual([true, true]);
    await withWalkers(worker, problem, { threads: 1 }, async () =>
      expect(chooseThreads(small, electron())).toBe(most - 1),
    );

    const large = { ...needs, threads: 16 };
    expect(() => chooseThreads(large, electron())).toThrow(/inside VS Code.*at most \d+ threads/);
    expect(chooseThreads({ ...large, wasmBytes: 1e9 }, electron())).toBe(16);
  });

  it("counts a tableau for each frequency, and operators for all but the problem's own", () => {
    const one = walkerNeeds(problem, [criteria.q()]);
    const three = (own: number) =>
      walkerNeeds(problem, [{ kind: "worst", criterion: criteria.q(), frequencies: [own, 2e7, 3e7] } as any]);
    expect(three(1e7).wasmBytes).toBe(3 * one.wasmBytes!);
    expect(three(1e7).sharedBytes - three(problem.frequency).sharedBytes).toBe(48 * problem.n ** 2);
  });
});
