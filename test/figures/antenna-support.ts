import { costSign } from "../../kernel/criteria/criterion";
import { FIGURE_MIME, toDisplay } from "../../kernel/figures/display";
import {
  createProblem,
  criteria,
  evaluate,
  greedySearch,
  hammingGraph,
  plate,
  playground,
  sphere,
} from "../../kernel/index";
import { Optimum, ParetoFront } from "../../kernel/search/optimum";

import {
  asBuilt,
  characteristicModes,
  checkRules,
  createMesh,
  gainBound,
  radiationPattern,
  strip,
} from "../../kernel/index";
import { onPlate } from "../support";

export const svgOf = (value, options?) => toDisplay(value, options)!["image/svg+xml"] as string;
export const textOf = (value, options?) => toDisplay(value, options)!["text/plain"] as string;
export const dataOf = (value, options?): any => toDisplay(value, options)![FIGURE_MIME];

/** The lines of all paths of a class, as lists of points. */
export function linesOf(svg: string, part: string): number[][][] {
  const paths = [...svg.matchAll(new RegExp(`<path class="${part}"[^>]* d="([^"]*)"`, "g"))];
  const lines: number[][][] = [];
  for (const [, command, rest] of paths.flatMap(([, d]) => [...d.matchAll(/([Mhvl])([^Mhvlz]*)/g)])) {
    const [a, b] = rest.match(/-?[\d.]+/g)!.map(Number);
    const [x, y] = lines.at(-1)?.at(-1) ?? [];
    if (command === "M") lines.push([[a, b]]);
    else lines.at(-1)!.push({ h: [x + a, y], v: [x, y + a], l: [x + a, y + b] }[command]!);
  }
  return lines;
}

const effort = {
  status: "finished",
  fraction: 1,
  descents: 12,
  evaluated: 9000,
  seconds: 3,
  seed: 0,
  threads: 1,
} as const;
const descents = (problem, options = {}) =>
  Array.from({ length: 12 }, (_, index) => greedySearch(problem, problem.randomShape({ index }), options));

/** The result of a global search, made of plain restarts so that it needs no threads. */
export function restartOptimum(problem, changes = {}): Optimum {
  const runs = descents(problem);
  const records = runs.filter((run, i) => runs.slice(0, i).every(({ value }) => run.value < value));
  const history = records.map((run) => ({
    descents: runs.indexOf(run) + 1,
    seconds: runs.indexOf(run) / 4,
    value: run.value,
  }));
  const { final: shape, criterion, value } = records.at(-1)!;
  return new Optimum({ shape, criterion, value, q: value, history, effort: { ...effort, ...changes } });
}

/** The same for a front: the shapes on a few descents that no other beats. */
export function restartFront(problem, criteria): ParetoFront {
  const shapes = descents(problem).flatMap((run) => [
    run.start,
    run.shapeAt(run.steps.length >> 1),
    run.final,
  ]);
  const all = shapes.map((shape) => ({
    shape,
    values: criteria.map((each) => evaluate(problem, shape, each)),
  }));
  const costs = all.map(({ values }) => values.map((value, i) => costSign(criteria[i]) * value));
  const covers = (a: number, b: number) => costs[a].every((cost, k) => cost <= costs[b][k]);
  const points = all.filter((_, i) => !all.some((_, j) => covers(j, i) && (j < i || !covers(i, j))));
  return new ParetoFront({
    problem,
    criteria,
    points: points.sort((a, b) => a.values[0] - b.values[0]),
    effort,
  });
}

const remapped = ({ vertices, triangles }, move) => createMesh({ vertices: vertices.map(move), triangles });
const lifted = (mesh, height) => remapped(mesh, ([x, y]) => [x, y, height]);

/** A 1 m square sheet that stands on the ground. */
export const onGround = (options = {}) =>
  createProblem({
    mesh: remapped(plate({ rows: 4, columns: 3, size: [0.75, 1] }), ([x, y]) => [x, 0, y + 0.5]),
    ground: true,
    feed: [0, 0, 0],
    ...options,
  });

export const onBoard = (options = {}) =>
  createProblem({
    mesh: plate({ rows: 3, columns: 6, size: [0.03, 0.015] }),
    frequency: 2.44e9,
    substrate: "fr4",
    board: [0.036, 0.02],
    ...options,
  });

/** A strip that stands on the middle of another. */
export function tee() {
  const vertices = [
    [-1, 0],
    [0, 0],
    [1, 0],
    [0, 1],
  ].flatMap(([x, z]) => [
    [x, -0.2, z],
    [x, 0.2, z],
  ]);
  const triangles = [
    [0, 2],
    [2, 4],
    [2, 6],
  ].flatMap(([a, b]) => [
    [a, b, b + 1],
    [a, b + 1, a + 1],
  ]);
  return createProblem({ mesh: createMesh({ vertices, triangles } as any), feed: [0, 0, 0.5] });
}

/** One value for each view of an antenna, with the options to show it. */
export function antennaExamples(): Record<string, [unknown, object?]> {
  const [problem, small] = [onPlate(4, 8), onPlate(2, 4, { surfaceResistance: 0.1 })];
  const run = greedySearch(problem, problem.randomShape({ seed: 7 }));
  return {
    shape: [run.start, { layers: ["mesh", "sensitivity"], title: "The start" }],
    shapes: [[0, 5, 20, 40].map((step) => problem.solve(run.shapeAt(step)))],
    sphere: [createProblem({ mesh: sphere({ subdivisions: 1 }) }).solve()],
    doubtful: [createProblem({ mesh: plate({ rows: 4, columns: 8 }), frequency: 2.4e9 })],
    ground: [onGround({ loads: [{ at: [0, 0, 0.5], inductance: 5e-7 }] }).solve()],
    "over-ground": [
      radiationPattern(
        createProblem({
          mesh: lifted(strip({ length: 1, width: 0.1, segments: 8 }), 0.4),
          ground: true,
          frequency: 150e6,
        }),
      ),
    ],
    board: [onBoard().shapeFromPixels(["######", "#....#", "#....#"]), { layers: [] }],
    built: [asBuilt(small, small.shapeFromPixels(["####", "#..#"]), { maxUnknowns: 600 })],
    junction: [tee()],
    rules: [run.final, { layers: [], findings: checkRules(run.final) }],
    modes: [characteristicModes(problem)],
    "gain-bound": [gainBound(small, { direction: [0, 0, 1] })],
    efficiency: [greedySearch(small, undefined, { criterion: criteria.efficiency() })],
    "pixel-player": [
      greedySearch(problem, run.start, { flip: "pixels" }),
      { step: 2, layers: ["sensitivity"] },
    ],
    "pixel-playground": [playground(run.start, { flip: "pixels", layers: ["sensitivity"] })],
    player: [run, { title: "A walk" }],
    playground: [playground(run.start, { title: "Try it" })],
    hamming: [hammingGraph(small, undefined, { edges: [5, 14, 28, 31] })],
    "hamming-6": [hammingGraph(small, undefined, { edges: [5, 8, 14, 20, 28, 31] })],
    optimum: [restartOptimum(small)],
    pareto: [restartFront(small, [criteria.q(), criteria.area()])],
  };
}
