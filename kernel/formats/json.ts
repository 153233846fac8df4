// Shapes and runs with their problem. A file holds data only: nothing in it is ever evaluated.
import { z } from "zod";
import { ToposenseError, quote } from "../common/errors";
import { type Criterion, costSign, criterionName } from "../criteria/criterion";
import { custom } from "../criteria/custom";
import { criterionSchema, storableCriterion } from "../criteria/transfer";
import type { Shape } from "../problem/problem";
import { problemFromSpec, specOfProblem } from "../problem/spec";
import { Run } from "../search/run";
import { flipFields } from "../space/flips";
import { embedOperators, embeddedSchema, restoreOperators } from "./json-operators";
import { damaged } from "./stored-array";
import { decodeBytes } from "./text";

const FORMAT: string = "toposense";
/** Version 2 adds runs by pixels. All else is still written as version 1, which older releases read. */
const VERSION: number = 2;

/** JSON has no infinity, which is the Q of a shape that radiates nothing. */
const anyNumber = z.union([z.number(), z.enum(["Infinity", "-Infinity", "NaN"]).transform(Number)]);
const state = { q: anyNumber, value: anyNumber, zin: z.object({ re: anyNumber, im: anyNumber }).optional() };
const genes = z
  .string()
  .regex(/^[01]+$/)
  .transform((text) => Array.from(text, Number));
const edge = z.int().nonnegative();
const omittedCriterion = z.object({
  kind: z.literal("omitted"),
  name: z.string(),
  goal: z.enum(["min", "max"]),
});

const runSchema = z.object({
  criterion: z.union([omittedCriterion, criterionSchema]),
  moves: z.enum(["both", "remove", "add"]),
  boundaryOnly: z.boolean(),
  ...flipFields,
  start: genes,
  initial: z.object(state),
  steps: z.array(
    z.object({ move: z.enum(["add", "remove"]), edge, edges: z.array(edge).readonly().optional(), ...state }),
  ),
  evaluated: z.int().nonnegative(),
  converged: z.boolean(),
});

const fileSchema = z.object({
  version: z.literal([1, VERSION]),
  problem: z.unknown(),
  genes,
  run: runSchema.optional(),
  operators: embeddedSchema.optional(),
});

function runRecord(run: Run): z.input<typeof runSchema> {
  const { criterion, moves, boundaryOnly, flip, rules, initial, steps, evaluated, converged } = run;
  const goal = costSign(criterion) > 0 ? "min" : "max";
  return {
    criterion: storableCriterion(criterion) ?? { kind: "omitted", name: criterionName(criterion), goal },
    moves,
    boundaryOnly,
    ...(flip !== "edges" && { flip, rules }),
    start: run.start.genes.join(""),
    initial,
    steps: [...steps],
    evaluated,
    converged,
  };
}

export function toJson(value: Shape | Run): string {
  const shape = value instanceof Run ? value.final : value;
  const file = {
    format: FORMAT,
    version: value instanceof Run && value.flip !== "edges" ? VERSION : 1,
    genes: shape.genes.join(""),
    run: value instanceof Run ? runRecord(value) : undefined,
    problem: specOfProblem(shape.problem),
    operators: shape.problem.hasMesh ? undefined : embedOperators(shape.problem),
  };
  return `${JSON.stringify(file, (_, item) => (typeof item === "number" && !Number.isFinite(item) ? String(item) : item))}\n`;
}

function parseFile(text: string): z.infer<typeof fileSchema> {
  try {
    const data = JSON.parse(text);
    if (data?.format !== FORMAT)
      throw new ToposenseError("This JSON is not a shape or a run. Open a file that save wrote.");
    if (typeof data.version === "number" && data.version > VERSION) {
      throw new ToposenseError(
        `The file has version ${quote(data.version)}, and versions up to ${VERSION} are read here. Update toposense.`,
      );
    }
    const parsed = fileSchema.safeParse(data);
    if (parsed.success) return parsed.data;
    throw damaged(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
  } catch (error) {
    // A RangeError comes from criteria nested without end.
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw new ToposenseError(
      `The file is not JSON, or it is truncated (${error.message}). Open a .json file that save wrote.`,
    );
  }
}

/** Stands in for a user's function, so that the run still has its name and goal. */
function placeholder({ name, goal }: z.infer<typeof omittedCriterion>): Criterion {
  const h = (): never => {
    throw new ToposenseError(
      `A file does not hold the code of the criterion ${quote(name)}. Define it again to use it.`,
    );
  };
  return custom({ name, goal, h });
}

function restoreRun(record: z.infer<typeof runSchema>, final: Shape): Run {
  const run = new Run({
    ...record,
    criterion: record.criterion.kind === "omitted" ? placeholder(record.criterion) : record.criterion,
    start: final.problem.shapeFromGenes(record.start),
    initial: { zin: undefined, ...record.initial },
    steps: record.steps.map((step) => ({ zin: undefined, ...step })),
  });
  if (run.final.genes.join() !== final.genes.join()) throw damaged("its steps do not lead to its shape");
  return run;
}

export function parseJson(bytes: Uint8Array): { shape: Shape; run?: Run } {
  const file = parseFile(decodeBytes(bytes));
  const outline = problemFromSpec(file.problem);
  const problem = outline.hasMesh
    ? outline
    : problemFromSpec(file.problem, restoreOperators(file.operators, outline));
  const shape = problem.shapeFromGenes(file.genes);
  return { shape, run: file.run && restoreRun(file.run, shape) };
}
