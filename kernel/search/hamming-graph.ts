import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOptions } from "../common/guards";
import { Q } from "../criteria/criterion";
import { freshEvaluator } from "../criteria/evaluate";
import { type Problem, type Shape, requireProblem } from "../problem/problem";
import { steepestEdge } from "../reanalysis/sensitivity";

/** 64 nodes, of which 20 share a row: more cannot be read. */
export const MAX_GRAPH_EDGES: number = 6;

/** The options of {@link hammingGraph}. */
export interface HammingGraphOptions {
  /** The edges that may change, at most 6; the others stay as in the start. Default: all free edges. */
  readonly edges?: readonly number[];
}

/** One shape of a {@link HammingGraph}. */
export interface HammingNode {
  /** One digit for each of the graph's edges, such as `"1010"`. */
  readonly genes: string;
  readonly shape: Shape;
  /** By a fresh solve. Infinity for a shape that has no Q. */
  readonly q: number;
  /** The index of the node that a greedy step leads to; undefined at a local minimum. */
  readonly next: number | undefined;
}

/** @internal The nodes from `start` to a local minimum, where `next` is null. */
export function greedyPath(next: readonly (number | null)[], start: number): number[] {
  const nodes = [start];
  for (let node = next[start]; node !== null && !nodes.includes(node); node = next[node]) nodes.push(node);
  return nodes;
}

/** Every shape that switching a few edges can give. Show it, or leave it as a cell's last expression. */
export class HammingGraph {
  readonly edges: readonly number[];
  /** A node's index is its genes read as a binary number. */
  readonly nodes: readonly HammingNode[];
  /** The greedy walk from the start, which comes first, to a local minimum. */
  readonly path: readonly HammingNode[];
  readonly localMinima: readonly HammingNode[];

  /** @internal */
  constructor(edges: readonly number[], nodes: readonly HammingNode[], start: number) {
    this.edges = Object.freeze([...edges]);
    this.nodes = Object.freeze([...nodes]);
    this.path = greedyPath(
      nodes.map(({ next }) => next ?? null),
      start,
    ).map((node) => nodes[node]);
    this.localMinima = nodes.filter(({ q, next }) => next === undefined && q < Infinity);
  }
}

function checkedEdges(problem: Problem, given: readonly number[] | undefined): readonly number[] {
  const edges = given ?? problem.freeEdges.filter((edge) => problem.orbits[edge].edges[0] === edge);
  if (!Array.isArray(edges))
    throw new ToposenseError(`edges must be a list of indices, but it is ${quote(edges)}.`);
  if (edges.length < 1 || edges.length > MAX_GRAPH_EDGES) {
    throw new ToposenseError(
      `A Hamming graph takes 1 to ${MAX_GRAPH_EDGES} free edges, and this one would have ${edges.length}. ` +
        'Choose some with { edges: [...] }; show(problem, { layers: ["numbers"] }) gives their indices.',
    );
  }
  edges.forEach((edge: number, i) => {
    if (problem.locked[requireInteger("An edge index", edge, 0, problem.n - 1)] !== undefined)
      throw new ToposenseError(`Edge ${edge} is a feed or fixed, so it cannot change. Choose a free edge.`);
    if (edges.slice(0, i).some((other) => problem.orbits[other] === problem.orbits[edge]))
      throw new ToposenseError(`Edge ${edge}, or its mirror image, is listed twice. List it once.`);
  });
  return edges;
}

/**
 * The paper's Hamming graph over a few free edges, with each node's Q. The default start is all metal.
 *
 * @example
 * hammingGraph(problem, problem.randomShape(), { edges: [3, 8, 12, 20] })
 */
export function hammingGraph(
  problem: Problem,
  start?: Shape,
  options: HammingGraphOptions = {},
): HammingGraph {
  requireProblem(problem);
  requireOptions("hammingGraph", options, ["edges"]);
  const origin = problem.adopt(start ?? problem.fullShape());
  const edges = checkedEdges(problem, options.edges);
  const qOf = freshEvaluator(problem, Q);
  // A start without a Q is the user's to mend, while other nodes may lack one.
  qOf(origin);
  const solved = Array.from({ length: 2 ** edges.length }, (_, node) => {
    const genes = node.toString(2).padStart(edges.length, "0");
    const shape = origin.flip(...edges.filter((edge, i) => origin.genes[edge] !== Number(genes[i])));
    try {
      return { genes, shape, q: qOf(shape) };
    } catch (error) {
      if (error instanceof ToposenseError) return { genes, shape, q: Infinity };
      throw error;
    }
  });
  // In the order of the edges, so that ties fall as they do in a search.
  const bits = edges.toSorted((a, b) => a - b).map((edge) => 1 << (edges.length - 1 - edges.indexOf(edge)));
  const nodes = solved.map((each, node) => {
    const best = steepestEdge(
      each.q,
      bits.map((bit) => solved[node ^ bit].q - each.q),
      1,
    );
    return { ...each, next: best === undefined ? undefined : node ^ bits[best] };
  });
  return new HammingGraph(edges, nodes, parseInt(edges.map((edge) => origin.genes[edge]).join(""), 2));
}
