import { requireOneOf, requireOptions } from "../common/guards";
import { type Random, createRandom } from "../common/random";
import type { Mesh } from "../geometry/mesh";
import type { Picture } from "../geometry/pixels";
import { trianglesInRegion } from "../geometry/region";
import type { Setup } from "./setup";

/**
 * `"pixels"`: draw a count, make that many random pixels metal, and add those at the feed; this reproduces
 * the paper's statistics. Without a pixel grid each triangle is a pixel, and without a mesh each edge.
 * `"edges"`: a fair coin for each edge.
 */
export type StartProtocol = "pixels" | "edges";
export const START_PROTOCOLS: readonly StartProtocol[] = ["pixels", "edges"];

/** The options of `problem.randomShape`. */
export interface RandomShapeOptions {
  /** A whole number, 0 or more. Default 0. */
  readonly seed?: number;
  /** Which of the seed's shapes: run i of a Monte Carlo study starts from index i. Default 0. */
  readonly index?: number;
  /** Default `"pixels"`. */
  readonly protocol?: StartProtocol;
}

/** Overwrites the genes that feeds, fixed regions and mirrors dictate. */
export function conformed(problem: Setup, genes: Uint8Array): Uint8Array {
  for (let edge = 0; edge < genes.length; edge++) {
    genes[edge] = problem.locked[edge] ?? genes[problem.orbits[edge].edges[0]];
  }
  return genes;
}

/**
 * Without the edges on which a mirror forbids current. No move switches them, so they would stay as metal that was
 * never searched. The studies of format 1 keep them.
 */
export function withoutDeadEdges(problem: Setup, genes: ArrayLike<number>): Uint8Array {
  const { locked, orbits, settings } = problem;
  return Uint8Array.from(genes, (gene, edge) =>
    settings.plain || orbits[edge].signs[0] !== 0 ? gene : (locked[edge] ?? 0),
  );
}

export function randomGenes(problem: Setup, options: RandomShapeOptions): Uint8Array {
  requireOptions("randomShape", options, ["seed", "index", "protocol"]);
  const random = createRandom(options.seed ?? 0, options.index ?? 0);
  if (requireOneOf("protocol", options.protocol ?? "pixels", START_PROTOCOLS) === "edges") {
    return conformed(
      problem,
      new Uint8Array(problem.n).map(() => random.integer(0, 1)),
    );
  }
  if (!problem.hasMesh) return conformed(problem, randomSubset(problem.n, random));

  const { mesh } = problem;
  // A plate's triangles come pixel by pixel, so this numbers the meshed pixels without gaps.
  const perPixel = mesh.grid?.trianglesPerPixel ?? 1;
  const pixelOf = (triangle: number): number => Math.floor(triangle / perPixel);
  const metal = randomSubset(mesh.triangles.length / perPixel, random);
  mesh.edges.forEach(({ triangles }, edge) => {
    if (problem.locked[edge] === 1) for (const triangle of triangles) metal[pixelOf(triangle)] = 1;
  });
  return conformed(
    problem,
    genesOfMetal(mesh, (triangle) => metal[pixelOf(triangle)] === 1),
  );
}

/** Marks a count of items drawn uniformly from 1 to `total`. */
function randomSubset(total: number, random: Random): Uint8Array {
  const chosen = new Uint8Array(total);
  let wanted = random.integer(1, total);
  for (let i = 0; i < total; i++) {
    chosen[i] = random.integer(1, total - i) <= wanted ? 1 : 0;
    wanted -= chosen[i];
  }
  return chosen;
}

/** An edge is on when both its triangles are metal. */
export function genesOfMetal(mesh: Mesh, isMetal: (triangle: number) => boolean): Uint8Array {
  const genes = new Uint8Array(mesh.edges.length);
  mesh.edges.forEach(
    ({ triangles }, edge) => (genes[edge] = isMetal(triangles[0]) && isMetal(triangles[1]) ? 1 : 0),
  );
  return genes;
}

/** The feed is left as drawn, so that a picture without it is refused rather than changed. */
export function genesOfPicture(problem: Setup, pixels: Picture): Uint8Array {
  const metal = trianglesInRegion(problem.mesh, { pixels });
  const { fixedOn, fixedOff } = problem.settings;
  for (const edge of fixedOn)
    for (const triangle of problem.mesh.edges[edge].triangles) metal[triangle] = true;
  const genes = genesOfMetal(problem.mesh, (triangle) => metal[triangle]);
  for (const edge of fixedOff) genes[edge] = 0;
  return genes;
}
