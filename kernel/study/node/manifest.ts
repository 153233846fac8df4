// study.json: what a stored study is a study of. See docs/studies.md.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { ToposenseError, quote } from "../../common/errors";
import { type Criterion, costSign, criterionName } from "../../criteria/criterion";
import { criterionSchema, packCriterion, storableCriterion } from "../../criteria/transfer";
import { parseFile } from "../../formats/node/read-file";
import { writeWhole } from "../../formats/node/write-whole";
import { decodeBytes } from "../../formats/text";
import type { Problem } from "../../problem/problem";
import { type ProblemSpec, problemSchema, specOfProblem } from "../../problem/spec";
import { START_PROTOCOLS } from "../../problem/starts";
import { MOVES } from "../../search/walker";
import { flipFields } from "../../space/flips";
import type { FormatVersion } from "../arithmetic";
import type { Plan } from "../run-plan";

export const MANIFEST_FILE: string = "study.json";
const FORMAT = "toposense-study";
export const VERSION = 2;
const MAX_BYTES: number = 100e6;

export interface Manifest extends Plan {
  readonly format: typeof FORMAT;
  readonly version: FormatVersion;
  /** A file never holds code, so of a user's own criterion it has only a digest. */
  readonly criterion: {
    readonly name: string;
    readonly goal: "min" | "max";
    readonly builtIn?: Criterion;
    readonly digest?: string;
  };
  /** Of imported operators, which are not stored. */
  readonly operatorsDigest?: string;
  readonly qLbTm?: number;
  readonly problem: ProblemSpec;
}

const schema: z.ZodType<Manifest> = z.object({
  format: z.literal(FORMAT),
  version: z.literal([1, VERSION]),
  runs: z.int().positive(),
  seed: z.int().nonnegative(),
  protocol: z.enum(START_PROTOCOLS),
  moves: z.enum(MOVES),
  boundaryOnly: z.boolean(),
  ...flipFields,
  shard: z
    .object({ index: z.int().positive(), count: z.int().positive() })
    .refine(({ index, count }) => index <= count),
  criterion: z.object({
    name: z.string(),
    goal: z.enum(["min", "max"]),
    builtIn: criterionSchema.optional(),
    digest: z.string().optional(),
  }),
  operatorsDigest: z.string().optional(),
  qLbTm: z.number().positive().optional(),
  problem: problemSchema,
});

function digestOf(value: unknown): string {
  const hash = createHash("sha256");
  const text = JSON.stringify(value, (_, part) => {
    if (ArrayBuffer.isView(part)) {
      hash.update(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
      return part.byteLength;
    }
    if (typeof part === "bigint" || (typeof part === "number" && !Number.isFinite(part))) return String(part);
    return part instanceof Map || part instanceof Set ? [...part] : part;
  });
  return hash.update(text).digest("hex");
}

/** As it would be read back, so that the two compare equal. */
function asStored<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

export function identityOfCriterion(criterion: Criterion): Manifest["criterion"] {
  const builtIn = storableCriterion(criterion);
  const content = builtIn ? { builtIn } : { digest: digestOf(packCriterion(criterion).packed) };
  return asStored({
    name: criterionName(criterion),
    goal: costSign(criterion) > 0 ? "min" : "max",
    ...content,
  });
}

export function identityOfProblem(problem: Problem): Pick<Manifest, "problem" | "operatorsDigest"> {
  const imported = problem.hasMesh ? undefined : problem.operators;
  return {
    operatorsDigest:
      imported &&
      digestOf([imported.r, imported.x, imported.xm, imported.xe, ...(imported.loss ? [imported.loss] : [])]),
    problem: asStored(specOfProblem(problem)),
  };
}

export function manifestOf(problem: Problem, criterion: Criterion, plan: Plan): Manifest {
  const identity = { criterion: identityOfCriterion(criterion), ...identityOfProblem(problem) };
  return { format: FORMAT, version: VERSION, ...plan, ...identity };
}

function parseManifest(bytes: Uint8Array): Manifest {
  const damaged = (cause: string): ToposenseError =>
    new ToposenseError(
      `This is not a study's file, or it is damaged (${cause}). Restore it, or use another folder.`,
    );
  let data: { format?: unknown; version?: unknown } | null;
  try {
    data = JSON.parse(decodeBytes(bytes));
  } catch {
    throw damaged("it is not JSON");
  }
  if (data?.format === FORMAT && typeof data.version === "number" && data.version > VERSION) {
    throw new ToposenseError(
      `The study has format version ${data.version}, and this toposense reads up to ${VERSION}. Update toposense.`,
    );
  }
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  throw damaged(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
}

export function requireFolderName(folder: unknown): string {
  if (typeof folder === "string" && folder !== "") return folder;
  throw new ToposenseError(`A study's folder must be given by its name, but it is ${quote(folder)}.`);
}

export function manifestIfAny(folder: string): Manifest | undefined {
  const path = join(requireFolderName(folder), MANIFEST_FILE);
  return existsSync(path) ? parseFile(path, MAX_BYTES, parseManifest) : undefined;
}

export function readManifest(folder: string): Manifest {
  const manifest = manifestIfAny(folder);
  if (manifest) return manifest;
  const cause = existsSync(folder) ? `it has no ${MANIFEST_FILE}` : "there is no such folder";
  throw new ToposenseError(`${folder} holds no study: ${cause}. Give the folder that a study was stored in.`);
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const lines = Object.entries(manifest)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  writeWhole(join(folder, MANIFEST_FILE), `{\n${lines.join(",\n")}\n}\n`);
}
