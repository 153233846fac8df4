// A real kernel process in a folder that has nothing installed. It runs from dist/, so build first.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { type CellOutcome, KernelClient, type KernelOptions } from "../../kernel/notebook/client";

export const until = <T>(condition: () => T) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

export function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export function awkwardFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "anténa č. 1 (a&b) ")));
}

/** What a cell has put out so far. */
export interface Seen {
  stdout: string;
  stderr: string;
  batches: number;
  displays: any[];
  live: string[];
  waits: boolean[];
  late: any[];
  result?: any;
  outcome: Promise<CellOutcome>;
}

export function useKernel(options: KernelOptions = {}) {
  const folder = awkwardFolder();
  const log: string[] = [];
  const client = new KernelClient({ cwd: folder, log: (text) => log.push(text), ...options });
  afterAll(async () => {
    await client.dispose();
    rmSync(folder, { recursive: true, force: true });
  });

  function begin(code: string) {
    const seen = {
      stdout: "",
      stderr: "",
      batches: 0,
      displays: [],
      live: [],
      waits: [],
      late: [],
    } as unknown as Seen;
    seen.outcome = client.execute(code, {
      onStream(name, text) {
        seen[name] += text;
        seen.batches++;
      },
      onDisplay: (data, id) => (id ? seen.live.push("display") : seen.displays.push(data)),
      onWait: (isWaiting) => seen.waits.push(isWaiting),
      onLate: (output) => seen.late.push(output),
      onUpdate: () => seen.live.push("update"),
      onRemove: () => seen.live.push("remove"),
      onResult: (data) => (seen.result = data),
    });
    return seen;
  }

  async function run(code: string) {
    const seen = begin(code);
    const outcome = await seen.outcome;
    return { ...seen, ...outcome };
  }

  /** Runs a cell that must succeed, and gives the text of its last expression. */
  async function value(code: string) {
    const { status, error, result } = await run(code);
    expect(status, error?.stack).toBe("ok");
    return result?.["text/plain"];
  }

  function write(files: Record<string, string>) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  }

  return { client, folder, log, begin, run, value, write };
}
