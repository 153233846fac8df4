// The greedy search done the two slow ways. Each has a start, and a step that gives the next state or undefined.
import { addEdge, admittance, greedySearch, removeEdge, topologySensitivity } from "../../dist/index";
import { steepestEdge } from "../../dist/reanalysis/sensitivity";
import { timed } from "./report";

export const plainFormulas = {
  start: (shape) => admittance(shape.problem, shape),
  step(state) {
    const { bestEdge } = topologySensitivity(state);
    if (bestEdge === undefined) return undefined;
    return (state.shape.genes[bestEdge] ? removeEdge : addEdge)(state, bestEdge);
  },
};

export const freshSolves = {
  start: (shape) => ({ shape, q: shape.problem.solve(shape).q }),
  step({ shape, q }) {
    const { problem } = shape;
    const tau = shape.genes.map(() => 0);
    for (const edge of problem.freeEdges) tau[edge] = problem.solve(shape.flip(edge)).q - q;
    const edge = steepestEdge(q, tau, 1);
    return edge === undefined ? undefined : { shape: shape.flip(edge), q: q + tau[edge] };
  },
};

const SAMPLED_RUNS = 3;

/** Shapes per second over whole runs; where one run would outlast `patience`, from its start and sampled steps. */
export function slowRate(method, problem, seed, patience) {
  const runs = Array.from({ length: SAMPLED_RUNS }, (_, index) =>
    greedySearch(problem, problem.randomShape({ seed, index })),
  );
  const evaluated = runs.reduce((sum, run) => sum + run.evaluated, 0);
  const estimate = runs.reduce((sum, run, i) => {
    const start = timed(() =>
      method.start(run.shapeAt(Math.floor((run.steps.length * (i + 0.5)) / SAMPLED_RUNS))),
    );
    return sum + start.seconds + (run.steps.length + 1) * timed(() => method.step(start.result)).seconds;
  }, 0);
  if (estimate / SAMPLED_RUNS > patience) return { rate: evaluated / estimate, whole: false };

  let visited = 0;
  const { seconds } = timed(() => {
    for (const run of runs)
      for (let state = method.start(run.start); state; state = method.step(state)) visited++;
  });
  return { rate: (visited * problem.freeEdges.length) / seconds, whole: true };
}
