import { ToposenseError } from "../../common/errors";
import type { Antenna } from "../../geometry/open-slits";
import type { Outline } from "../../geometry/outline";
import type { Problem, Shape } from "../../problem/problem";

/** What is to be built: an outline, and the problem that has its frequency, medium, feeds and loads. */
export interface Drawing {
  readonly outline: Outline;
  readonly problem: Problem;
}

export function antennaOf({ problem, genes }: Shape): Antenna {
  if (!genes.includes(1))
    throw new ToposenseError("The shape has no metal, so there is nothing to draw. Switch an edge on.");
  const loadEdges = problem.settings.loads.flatMap((load) => load.edges);
  return { mesh: problem.mesh, on: genes, feedEdges: problem.feedEdges, loadEdges };
}
