import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Study } from "../../kernel";

export const rowsOf = (study: Study) =>
  [...study.records()].map((run) => ({
    ...run,
    start: run.start.genes.join(""),
    final: run.final.genes.join(""),
  }));

/** Without the header, which holds a time. */
export const storedRecords = (folder: string) =>
  readFileSync(join(folder, "runs.bin")).subarray(16).toString("hex");
