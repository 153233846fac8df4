// Column b of a tableau is the current for a feed on edge b, so one tableau ranks every place for the feed.
import { ToposenseError } from "../common/errors";
import { requireOptions } from "../common/guards";
import { type Score, asCost } from "../criteria/compile";
import { costSign } from "../criteria/criterion";
import { placeFeed } from "../problem/feeds";
import type { Problem, Shape } from "../problem/problem";
import { requireShape } from "../problem/shape-rules";
import { BlockNeighborhood } from "../reanalysis/block-neighborhood";
import { LEAST_GAIN } from "../reanalysis/sensitivity";
import { edgeMoves } from "../space/moves";
import { Pixelation } from "../space/pixelation";
import { variantOf } from "./variant";
import { type SearchOptions, Walker } from "./walker";

/** The problem with its feed at 1 V, as a feed that has moved has, and where an earlier result has it. */
export function withMovableFeed(problem: Problem, earlier?: Shape): Problem {
  const { mesh, feedEdges, settings } = problem;
  const edge = earlier?.problem?.n === problem.n ? earlier.problem.feedEdges.at(0) : undefined;
  if (mesh && feedEdges.length === 1 && !settings.planeWave)
    return problem.withFeed({ edge: edge ?? feedEdges[0] });
  throw new ToposenseError(
    "Only a single feed across one edge can be moved. Give the problem one feed at a point, and no plane wave.",
  );
}

/** A walker like this one, for a feed on another edge. It has no shape yet. */
export function withFeedOn(walker: Walker, edge: number): Walker {
  if (walker.problem.feedEdges[0] === edge) return walker;
  const ports = [placeFeed(walker.problem.mesh, { at: { edge } })];
  return new Walker(variantOf(walker.forms, { ports }), walker.settings);
}

/** A feed stays on every mirror plane, and in a shape of pixels it lies between two of them. */
function candidates({ problem, genes, settings }: Walker): number[] {
  const { mesh, orbits, freeEdges } = problem;
  const { sides } = new Pixelation(mesh, settings.flip === "pixels" ? undefined : 1);
  return freeEdges.filter((edge) => {
    const [first, second] = mesh.edges[edge].triangles;
    const isBetween = sides[edge][0] !== sides[edge][1] || first === second;
    return genes[edge] && isBetween && orbits[edge].edges.length === 1 && orbits[edge].signs[0] !== 0;
  });
}

/** The best feed for a shape of the walker's problem. The present feed wins a tie. */
export function bestFeedEdge(walker: Walker, genes: ArrayLike<number>): number {
  const { problem, neighborhood, settings } = walker;
  if (!(neighborhood instanceof BlockNeighborhood))
    return rankAfresh(variantOf(walker.forms, {}), genes, settings);
  neighborhood.reset(genes);
  const cost: Score = (at) => asCost(costSign(settings.criterion) * walker.scores[0](at));
  let best = { edge: problem.feedEdges[0], cost: cost(neighborhood.self) };
  for (const edge of candidates(walker)) {
    const [weight] = placeFeed(problem.mesh, { at: { edge } }).weights;
    const moved = cost(neighborhood.tryFeed(edge, weight));
    if (moved + LEAST_GAIN * Math.abs(moved) < best.cost) best = { edge, cost: moved };
  }
  return best.edge;
}

/** On a walker without moves: it is there for its blocks, which hold what every feed needs. */
function rankAfresh(problem: Problem, genes: ArrayLike<number>, options: SearchOptions): number {
  const moveSet = { ...edgeMoves(problem), all: [], switchesBlocks: true };
  const walker = new Walker(problem, { ...options, moveSet });
  const edge = bestFeedEdge(walker, genes);
  walker.neighborhood.release();
  return edge;
}

/**
 * The same shape with its feed where the criterion is best; `shape.problem` of the result has that feed, of 1 V.
 * With `flip: "pixels"` the feed lies between two pixels. Under a mirror it stays on the mirror plane.
 *
 * @example
 * const fed = bestFeed(shape, { criterion: criteria.match() });
 * fed.problem.solve(fed).zin
 */
export function bestFeed(shape: Shape, options: Pick<SearchOptions, "criterion" | "flip"> = {}): Shape {
  requireOptions("bestFeed", options, ["criterion", "flip"]);
  const problem = withMovableFeed(requireShape(shape).problem);
  const edge = rankAfresh(problem, shape.genes, options);
  return problem.withFeed({ edge }).shapeFromGenes(shape.genes);
}
