import * as z from "zod";
import { counted, storedValue } from "../../common/number-text";
import { Q } from "../../criteria/criterion";
import { toCsv } from "../../formats/csv";
import type { Problem } from "../../problem/problem";
import { problemFromSpec } from "../../problem/spec";
import { HammingGraph, MAX_GRAPH_EDGES, greedyPath } from "../../search/hamming-graph";
import { holdsGenes, unpackGenes } from "../../space/packed-genes";
import { bitsOf, drawHammingGraph, isLocalMinimum, qText } from "../antenna/hamming-picture";
import { type Shown, asStored } from "../antenna/layer-source";
import { drawPicture } from "../antenna/picture";
import {
  MISFIT,
  antennaFields,
  edgeSchema,
  lookOf,
  storedShape,
  valuesSchema,
} from "../antenna/stored-parts";
import { type Subject, subjectOf } from "../antenna/subject";
import type { Drawer, FigureKind } from "../kind";
import { sheetSvg } from "../figure-sheet";

const schema = z
  .object({
    ...antennaFields,
    kind: z.literal("hamming"),
    edges: z.array(edgeSchema).min(1).max(MAX_GRAPH_EDGES),
    start: edgeSchema,
    q: valuesSchema,
    next: z.array(edgeSchema.nullable()),
  })
  .refine(
    ({ problem, genes, edges, start, q, next }) =>
      holdsGenes(genes, problem.size) &&
      edges.every((edge) => edge < problem.size) &&
      [q, next].every((list) => list.length === 2 ** edges.length) &&
      [start, ...next].every((node) => (node ?? 0) < q.length),
    MISFIT,
  );

export type HammingFigure = z.infer<typeof schema>;

export const drawHamming: Drawer = (value, options): HammingFigure | undefined => {
  if (!(value instanceof HammingGraph)) return undefined;
  const { edges, nodes, path } = value;
  return {
    version: 1,
    kind: "hamming",
    ...lookOf(options, ["mesh"]),
    ...storedShape(path[0].shape),
    edges: [...edges],
    start: nodes.indexOf(path[0]),
    q: nodes.map(({ q }) => storedValue(q)),
    next: nodes.map(({ next }) => next ?? null),
  };
};

export function nodeSubject(figure: HammingFigure, problem: Problem, node: number): Subject {
  const genes = unpackGenes(figure.genes, problem.n);
  const bits = bitsOf(figure, node);
  figure.edges.forEach((edge, i) =>
    problem.orbits[edge].edges.forEach((each) => (genes[each] = Number(bits[i]))),
  );
  return { ...subjectOf(problem, genes), named: figure.edges };
}

export function pathCaption(figure: HammingFigure, start: number): string {
  const path = greedyPath(figure.next, start);
  const ends = `Q = ${qText(figure, start)} → ${qText(figure, path.at(-1)!)}`;
  if (path.length > 1) return `Greedy path ${path.map((node) => bitsOf(figure, node)).join(" → ")}, ${ends}`;
  if (!isLocalMinimum(figure, start)) return `${bitsOf(figure, start)} has no Q`;
  return `${bitsOf(figure, start)} is a local minimum, Q = ${qText(figure, start)}`;
}

export function hammingSvg(
  figure: HammingFigure,
  start: number,
  current: number,
  { subject, look }: Shown,
): string {
  const graph = drawHammingGraph(figure, start, current, figure.edges.length > 4 ? 720 : 500);
  const shape = drawPicture(subject, { ...look, width: 400, height: 380 });
  return sheetSvg(figure, [[graph, shape]], [pathCaption(figure, start)]);
}

export const hammingKind: FigureKind<HammingFigure> = {
  name: "hamming",
  schema,
  svg(figure) {
    const subject = nodeSubject(figure, problemFromSpec(figure.problem), figure.start);
    return hammingSvg(figure, figure.start, figure.start, asStored(subject, figure, Q));
  },
  text(figure) {
    const minima = figure.q.filter((_, node) => isLocalMinimum(figure, node)).length;
    const size = `${counted(figure.edges.length, "edge")} with ${minima} local ${minima === 1 ? "minimum" : "minima"}`;
    return `Hamming graph of ${size}. ${pathCaption(figure, figure.start)}`;
  },
  csv: (figure) =>
    toCsv(
      ["node", ...figure.edges.map((edge) => `edge_${edge}`), "q", "next", "local_minimum"],
      figure.q.map((q, node) => [
        node,
        ...bitsOf(figure, node),
        q,
        figure.next[node],
        Number(isLocalMinimum(figure, node)),
      ]),
    ),
};
