// A mesh, a problem, a shape, its current or its sensitivity; or several of them side by side.
import * as z from "zod";
import type { Coefficients } from "../../basis/surface-fields";
import { ToposenseError } from "../../common/errors";
import { requireInteger } from "../../common/guards";
import { oneOrMany } from "../../common/list-guards";
import { rounded, roundedAll, storedValue } from "../../common/number-text";
import { edgesCsv } from "../../formats/edge-table";
import { Mesh } from "../../geometry/mesh";
import { EfficiencyBound, GainBound } from "../../problem/loss-bounds";
import { type Bound, Problem, Shape, Solution } from "../../problem/problem";
import { meshFromSpec, problemFromSpec, problemSchema, specOfMesh, vec3Schema } from "../../problem/spec";
import type { Sensitivity } from "../../reanalysis/sensitivity";
import { startSearch } from "../../search/greedy";
import { genesSchema, holdsGenes, packGenes, unpackGenes } from "../../space/packed-genes";
import {
  type AnyBound,
  boundCaption,
  meshCaption,
  problemCaption,
  sensitivityCaption,
  shapeCaption,
  solutionCaption,
} from "../antenna/captions";
import type { Shown } from "../antenna/layer-source";
import { drawPicture } from "../antenna/picture";
import {
  MISFIT,
  edgeSchema,
  goalOf,
  goalSchema,
  lookFields,
  lookOf,
  storedShape,
  valuesSchema,
} from "../antenna/stored-parts";
import { CURRENT_LAYERS, type Layer, type Subject, markedFindings, subjectOf } from "../antenna/subject";
import { type Drawer, type FigureKind, figureFields } from "../kind";
import { chooseLabels } from "../labels";
import { inRows, sheetSvg } from "../figure-sheet";
import type { ShowOptions } from "../show-options";

/** Sorting more triangles by depth takes seconds, and no problem can have so many. */
const MAX_TRIANGLES: number = 20_000;

const findingsSchema = z.array(z.object({ message: z.string(), places: z.array(vec3Schema).readonly() }));

const panelSchema = z
  .object({
    label: z.string().optional(),
    caption: z.string(),
    /** Either a bare mesh, or a problem with genes. */
    mesh: problemSchema.shape.mesh,
    problem: problemSchema.optional(),
    genes: genesSchema.optional(),
    before: genesSchema.optional(),
    findings: findingsSchema.optional(),
    current: z.object({ re: z.array(z.number()), im: z.array(z.number()), relative: z.boolean() }).optional(),
    sensitivity: z
      .object({ goal: goalSchema, value: z.number(), tau: valuesSchema, bestEdge: edgeSchema.optional() })
      .optional(),
  })
  .refine(({ mesh, problem, genes, before, current, sensitivity }) => {
    if (!problem) return mesh && !current && !sensitivity && !before;
    const lists = [current?.re, current?.im, sensitivity?.tau];
    return (
      [genes ?? "", before].every((packed) => packed === undefined || holdsGenes(packed, problem.size)) &&
      lists.every((list) => !list || list.length === problem.size) &&
      (sensitivity?.bestEdge ?? 0) < problem.size
    );
  }, MISFIT);

const schema = z.object({
  ...figureFields,
  kind: z.literal("shape"),
  ...lookFields,
  rwg: edgeSchema.optional(),
  panels: z.array(panelSchema).min(1),
});

export type ShapeFigure = z.infer<typeof schema>;
type Panel = z.infer<typeof panelSchema>;
type Drawable = Mesh | Problem | Shape | Solution | AnyBound | Sensitivity;

function isBound(value: unknown): value is AnyBound {
  const { problem, radiation, current } = Object(value) as Bound;
  if (value instanceof EfficiencyBound || value instanceof GainBound) return true;
  return problem instanceof Problem && typeof radiation === "string" && current?.re?.length === problem.n;
}

function isSensitivity(value: unknown): value is Sensitivity {
  const { shape, tau, criterion } = Object(value) as Sensitivity;
  return shape instanceof Shape && tau?.length === shape.genes.length && criterion !== undefined;
}

function isDrawable(value: unknown): value is Drawable {
  return (
    [Mesh, Problem, Shape, Solution].some((type) => value instanceof type) ||
    isBound(value) ||
    isSensitivity(value)
  );
}

function defaultLayers(value: Drawable, { rwg, before }: ShowOptions): Layer[] {
  if (value instanceof Solution || isBound(value)) return ["current", "arrows"];
  if (isSensitivity(value)) return ["sensitivity"];
  return value instanceof Mesh || rwg !== undefined || before ? ["mesh"] : ["mesh", "graph"];
}

function storedCurrent({ re, im }: Coefficients, relative: boolean): Panel["current"] {
  return { re: roundedAll(re), im: roundedAll(im), relative };
}

function storedSensitivity({ criterion, value, tau, bestEdge }: Sensitivity): Panel["sensitivity"] {
  return {
    goal: goalOf(criterion),
    value: rounded(value, 7),
    tau: tau.map((t) => storedValue(t, 6)),
    bestEdge,
  };
}

function shapeOf(value: Exclude<Drawable, Mesh>): Shape {
  if (value instanceof Shape) return value;
  if (value instanceof Problem) return value.fullShape();
  return isBound(value) ? value.problem.fullShape() : value.shape;
}

function captionOf(value: Exclude<Drawable, Mesh>, before: Shape | undefined): string {
  if (value instanceof Problem) return problemCaption(value);
  if (value instanceof Shape) return shapeCaption(value, before);
  if (value instanceof Solution) return solutionCaption(value);
  return isBound(value) ? boundCaption(value) : sensitivityCaption(value);
}

function panelOf(value: Drawable, layers: readonly Layer[], options: ShowOptions): Panel {
  const mesh = value instanceof Mesh ? value : shapeOf(value).problem.settings.mesh;
  if (options.rwg !== undefined) {
    if (!mesh) throw new ToposenseError("Imported operators have no RWG functions to draw. Leave out rwg.");
    requireInteger("rwg, the index of an edge,", options.rwg, 0, mesh.edges.length - 1);
  }
  if (value instanceof Mesh) {
    const unfit = layers.find((layer) => !["mesh", "graph", "numbers"].includes(layer));
    if (unfit) throw new ToposenseError(`A mesh has no layer "${unfit}". Show a problem or a shape instead.`);
    if (value.triangles.length <= MAX_TRIANGLES)
      return { mesh: specOfMesh(value), caption: meshCaption(value) };
    throw new ToposenseError(
      `This mesh has ${value.triangles.length} triangles, and at most ${MAX_TRIANGLES} are drawn. Use a coarser mesh.`,
    );
  }
  const shape = shapeOf(value);
  const { problem } = shape;
  const before = options.before && problem.adopt(options.before);
  let current = "current" in value ? value.current : undefined;
  if (layers.some((layer) => CURRENT_LAYERS.includes(layer))) current ??= problem.solve(shape).current;
  let sensitivity = isSensitivity(value) ? value : undefined;
  if (layers.includes("sensitivity")) sensitivity ??= startSearch(problem, shape).sensitivity();
  return {
    ...storedShape(shape),
    before: before && packGenes(before.genes),
    current: current && storedCurrent(current, isBound(value)),
    sensitivity: sensitivity && storedSensitivity(sensitivity),
    caption: captionOf(value, before),
  };
}

function findingsOf(value: Drawable, { findings = [] }: ShowOptions): Panel["findings"] {
  const given = findingsSchema.safeParse(findings).data;
  if (!given)
    throw new ToposenseError("findings must be a list of { message, places }, as checkRules gives.");
  const all = [...(value instanceof Mesh || value instanceof Problem ? value.findings : []), ...given];
  return all.length > 0 ? all : undefined;
}

export const drawShape: Drawer = (value, options): ShapeFigure | undefined => {
  const values = oneOrMany(value, isDrawable);
  if (!values) return undefined;
  const look = lookOf(options, defaultLayers(values[0], options));
  const labels = chooseLabels(
    options.labels,
    values.map(() => ""),
  );
  const panels = values.map((each, i) => ({
    ...panelOf(each, look.layers, options),
    label: labels[i] || undefined,
    findings: findingsOf(each, options),
  }));
  const warnings = panels.flatMap(({ findings = [] }) => findings.map(({ message }) => message));
  return { version: 1, kind: "shape", ...look, rwg: options.rwg, panels, warnings };
};

export function panelSubject(figure: ShapeFigure, panel: Panel): Subject {
  const { current, sensitivity, before } = panel;
  const problem = panel.problem && problemFromSpec(panel.problem);
  const mesh = problem ? problem.settings.mesh : meshFromSpec(panel.mesh!);
  const rwg = mesh?.edges[figure.rwg ?? -1] && figure.rwg;
  const findings = panel.findings && markedFindings(panel.findings, figure.warnings ?? []);
  if (!problem) return { mesh, rwg, findings, genes: mesh!.edges.map(() => 1) };
  return {
    ...subjectOf(problem, unpackGenes(panel.genes!, problem.n)),
    rwg,
    findings,
    current,
    relative: current?.relative,
    before: before === undefined ? undefined : unpackGenes(before, problem.n),
    slopes: sensitivity && {
      ...sensitivity,
      ...sensitivity.goal,
      tau: sensitivity.tau.map((tau) => tau ?? sensitivity.goal.sign * Infinity),
    },
  };
}

export function shapesSvg(figure: ShapeFigure, shown: readonly Shown[]): string {
  const size = shown.length > 1 ? { width: 456, height: 400 } : { width: 648, height: 520 };
  const columns = shown.map(({ subject, look }, i) => ({
    ...drawPicture(subject, { ...look, ...size }),
    heading: figure.panels[i].label,
    caption: figure.panels[i].caption,
  }));
  return sheetSvg(figure, inRows(columns, 2));
}

export const shapeKind: FigureKind<ShapeFigure> = {
  name: "shape",
  schema,
  svg: (figure) =>
    shapesSvg(
      figure,
      figure.panels.map((panel) => ({ subject: panelSubject(figure, panel), look: figure })),
    ),
  text: ({ panels }) =>
    panels.map(({ label, caption }) => (label ? `${label}: ${caption}` : caption)).join("; "),
  csv: (figure) => edgesCsv(figure.panels.map((panel) => panelSubject(figure, panel))),
};
