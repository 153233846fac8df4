import * as z from "zod";
import { ToposenseError, quote } from "../../common/errors";
import { requireOneOf, requireOptions } from "../../common/guards";
import { formatNumber, rounded } from "../../common/number-text";
import { printable } from "../../common/printing";
import { type Criterion, Q, requireCriterion } from "../../criteria/criterion";
import { evaluate } from "../../criteria/evaluate";
import { criterionSchema, storableCriterion } from "../../criteria/transfer";
import { edgesCsv } from "../../formats/edge-table";
import { Problem, Shape } from "../../problem/problem";
import { problemFromSpec } from "../../problem/spec";
import { Sandbox } from "../../search/sandbox";
import { type SearchOptions, searchSettings } from "../../search/walker";
import { moveSetOf } from "../../space/flips";
import { holdsGenes, unpackGenes } from "../../space/packed-genes";
import { MAX_PAGE_UNKNOWNS } from "../antenna/layer-source";
import { drawPicture } from "../antenna/picture";
import { type Reading, sentence, stateReadings } from "../antenna/readings";
import {
  type Look,
  MISFIT,
  antennaFields,
  boundSchema,
  goalOf,
  goalSchema,
  lookOf,
  rulesSchema,
  storedBound,
  storedShape,
} from "../antenna/stored-parts";
import { type Subject, subjectOf } from "../antenna/subject";
import type { Figure } from "../figure";
import type { FigureKind } from "../kind";
import { sheetSvg } from "../figure-sheet";
import type { ShowOptions } from "../show-options";

const TOOLS = ["flip", "paint", "feed"] as const;

/** How a playground opens. Its default layers are the mesh and the current. */
export interface PlaygroundOptions
  extends Pick<ShowOptions, "title" | "layers" | "viewpoint">, Pick<SearchOptions, "flip" | "rules"> {
  /** What the sensitivities and the greedy steps are of. Any built-in criterion; default `criteria.q()`. */
  readonly criterion?: Criterion;
  /** What a click does at first: flip an edge (the default), paint pixels (the only way with `flip: "pixels"`) or move the feed. */
  readonly tool?: "flip" | "paint" | "feed";
}

const schema = z
  .object({
    ...antennaFields,
    kind: z.literal("playground"),
    bound: boundSchema.optional(),
    criterion: criterionSchema,
    rules: rulesSchema,
    /** Of a criterion other than Q. */
    limit: goalSchema.shape.bound,
    tool: z.enum(TOOLS).default("flip"),
    /** The criterion's value at the start. */
    value: z.number(),
  })
  .refine(
    ({ problem, genes }) =>
      problem.mesh && problem.size <= MAX_PAGE_UNKNOWNS && holdsGenes(genes, problem.size),
    MISFIT,
  );

export type PlaygroundFigure = z.infer<typeof schema>;

function requireSolvableInPage({ hasMesh, n }: Problem): void {
  if (!hasMesh) {
    throw new ToposenseError(
      "The playground computes its operators from a mesh, and this problem has only imported ones. " +
        "Use startSearch to flip edges in a cell.",
    );
  }
  if (n <= MAX_PAGE_UNKNOWNS) return;
  throw new ToposenseError(
    `The playground solves up to N = ${MAX_PAGE_UNKNOWNS} edges in the page, and this problem has ${n}. ` +
      "Use a coarser mesh, or startSearch in a cell.",
  );
}

/**
 * A shape to edit by hand while its Q, current and sensitivities follow. The solver runs in the page, so it
 * works without a kernel and in exported HTML. A problem starts as all metal. N may be up to 2,000.
 */
export function playground(start: Problem | Shape, options: PlaygroundOptions = {}): Figure {
  requireOptions("playground", options, [
    "title",
    "layers",
    "viewpoint",
    "criterion",
    "tool",
    "flip",
    "rules",
  ]);
  const given = start instanceof Problem ? start.fullShape() : start;
  if (!(given instanceof Shape))
    throw new ToposenseError(`playground needs a problem or a shape, but it got ${quote(start)}.`);
  const { problem } = given;
  requireSolvableInPage(problem);
  const criterion = storableCriterion(requireCriterion(options.criterion ?? Q));
  if (!criterion) {
    throw new ToposenseError(
      "The playground cannot run a custom criterion, as a saved figure holds no code. " +
        "Use a built-in one, or startSearch in a cell.",
    );
  }
  const settings = searchSettings({ flip: options.flip, rules: options.rules });
  const rules = settings.flip === "pixels" ? settings.rules : undefined;
  const shape = rules ? problem.shapeFromGenes(moveSetOf(problem, settings).fit(given.genes)) : given;
  const tools = TOOLS.slice(rules ? 1 : 0);
  const figure: PlaygroundFigure = {
    version: 1,
    kind: "playground",
    title: options.title?.toString(),
    ...lookOf(options, ["mesh", "current"]),
    tool: requireOneOf("tool", options.tool ?? tools[0], tools),
    rules,
    limit: goalOf(criterion, problem).bound,
    ...storedShape(shape),
    warnings: [...problem.warnings],
    criterion,
    value: rounded(evaluate(problem, shape, criterion), 7),
    bound: storedBound(problem),
  };
  return printable("Figure", figure);
}

export function sandboxOf({ problem: spec, genes, criterion, rules }: PlaygroundFigure): Sandbox {
  const problem = problemFromSpec(spec);
  return new Sandbox(problem.shapeFromGenes(unpackGenes(genes, problem.n)), criterion, rules);
}

export function sandboxSubject({ shape, current, slopes, changed, rules }: Sandbox): Subject {
  return { ...subjectOf(shape.problem, shape.genes), current, slopes, changed, rules };
}

export function sandboxReadings({ criterion, bound, limit }: PlaygroundFigure, sandbox: Sandbox): Reading[] {
  return stateReadings(sandbox.state, { ...goalOf(criterion), bound: limit }, bound);
}

export function sandboxSvg(figure: PlaygroundFigure, sandbox: Sandbox, look: Look): string {
  const picture = drawPicture(
    { ...sandboxSubject(sandbox), changed: undefined },
    { ...look, width: 648, height: 520 },
  );
  return sheetSvg(figure, [[picture]], [sentence(sandboxReadings(figure, sandbox))]);
}

export const playgroundKind: FigureKind<PlaygroundFigure> = {
  name: "playground",
  schema,
  svg: (figure) => sandboxSvg(figure, sandboxOf(figure), figure),
  text: ({ problem, criterion, value }) =>
    `Playground on N = ${problem.size} edges, starting at ${goalOf(criterion).name} = ${formatNumber(value)}`,
  csv: (figure) => edgesCsv([sandboxSubject(sandboxOf(figure))]),
};
