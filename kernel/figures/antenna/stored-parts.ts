// The parts that all antenna figures store.
import * as z from "zod";
import { ToposenseError, quote } from "../../common/errors";
import { requireFinite, requireOneOf, requireOptions } from "../../common/guards";
import { rounded } from "../../common/number-text";
import { type Criterion, costSign, criterionName } from "../../criteria/criterion";
import { criterionBound } from "../../criteria/criterion-bound";
import { criterionSchema, storableCriterion } from "../../criteria/transfer";
import { type Problem, type Shape, boundIfAny } from "../../problem/problem";
import { type ProblemSpec, problemFromSpec, problemSchema, specOfProblem } from "../../problem/spec";
import { genesSchema, packGenes, unpackGenes } from "../../space/packed-genes";
import { figureFields } from "../kind";
import type { ShowOptions } from "../show-options";
import type { Viewpoint } from "./scene";
import { LAYERS, type Layer, RIVALS, type Subject, subjectOf } from "./subject";

export const edgeSchema = z.int().nonnegative();
/** JSON has no infinity, so null stands for a shape without a value. */
export const valuesSchema = z.array(z.number().nullable());
export const boundSchema = z.object({ radiation: z.enum(["all", "TM"]), q: z.number().positive() });
/** `criterion` is absent for a user's own function. */
export const goalSchema = z.object({
  name: z.string(),
  sign: z.literal([1, -1]),
  criterion: criterionSchema.optional(),
  /** The best that any current reaches, for a criterion other than Q. */
  bound: z.object({ name: z.string(), value: z.number().positive() }).optional(),
});
/** Present if moves switch whole pixels. */
export const rulesSchema = z
  .object({ minWidth: z.number().min(0), minGap: z.number().min(0), noIslands: z.boolean() })
  .optional();
export const lookFields = {
  layers: z.array(z.enum(LAYERS)),
  viewpoint: z.object({ azimuth: z.number(), elevation: z.number() }).optional(),
};

export const problemFields = { ...lookFields, problem: problemSchema };
export const antennaFields = { ...figureFields, ...problemFields, genes: genesSchema };

export type StoredBound = z.infer<typeof boundSchema>;
export type Goal = z.infer<typeof goalSchema>;

export interface Look {
  layers: Layer[];
  viewpoint?: Viewpoint;
}

export const MISFIT: string = "its parts do not fit together";

export function goalOf(criterion: Criterion, problem?: Problem): Goal {
  return {
    name: criterionName(criterion),
    sign: costSign(criterion),
    criterion: storableCriterion(criterion),
    bound: problem && criterion.kind !== "q" ? criterionBound(problem, criterion) : undefined,
  };
}

export function isQ(goal: Goal): boolean {
  return goal.criterion?.kind === "q";
}

/** The paper's bound, or for imported operators the one that needs no mesh. */
export function storedBound(problem: Problem): StoredBound | undefined {
  const radiation = problem.hasMesh ? "TM" : "all";
  const q = boundIfAny(problem, radiation);
  return q === undefined ? undefined : { radiation, q: rounded(q, 7) };
}

export function boundName({ radiation }: Pick<StoredBound, "radiation">): string {
  return radiation === "TM" ? "Q_{lb}^{TM}" : "Q_{lb}";
}

/** The layers and the viewpoint that the user asked for, checked. */
export function lookOf({ layers: asked, viewpoint }: ShowOptions, defaults: readonly Layer[]): Look {
  if (asked !== undefined && !Array.isArray(asked))
    throw new ToposenseError(`layers must be a list such as ["mesh", "current"], but it is ${quote(asked)}.`);
  const layers = [...(asked ?? defaults)].map((layer) => requireOneOf<Layer>("A layer", layer, LAYERS));
  const clash = layers.find((layer) => layers.includes(RIVALS[layer]!));
  if (clash) {
    throw new ToposenseError(
      `The layers "${clash}" and "${RIVALS[clash]}" would hide each other. Show one of them at a time.`,
    );
  }
  if (viewpoint === undefined) return { layers };
  requireOptions("viewpoint", viewpoint, ["azimuth", "elevation"]);
  const azimuth = requireFinite("The viewpoint's azimuth", viewpoint.azimuth);
  return {
    layers,
    viewpoint: { azimuth, elevation: requireFinite("The viewpoint's elevation", viewpoint.elevation) },
  };
}

interface StoredShape {
  problem: ProblemSpec;
  genes: string;
}

export function storedShape({ problem, genes }: Shape): StoredShape {
  return { problem: specOfProblem(problem), genes: packGenes(genes) };
}

export function storedSubject({ problem, genes }: StoredShape): Subject {
  return subjectOf(problemFromSpec(problem), unpackGenes(genes, problem.size));
}
