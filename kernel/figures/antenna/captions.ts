// The line under each picture.
import { ToposenseError } from "../../common/errors";
import { counted, formatComplex, formatNumber } from "../../common/number-text";
import { formatPoint } from "../../common/vec3";
import { criterionName } from "../../criteria/criterion";
import type { Mesh } from "../../geometry/mesh";
import type { EfficiencyBound, GainBound } from "../../problem/loss-bounds";
import type { Bound, Problem, Shape, Solution } from "../../problem/problem";
import type { Sensitivity } from "../../reanalysis/sensitivity";
import { boundName } from "./stored-parts";

/** A picture is still worth drawing when one of its numbers does not exist. */
function orNone(text: () => string): string {
  try {
    return text();
  } catch (error) {
    if (error instanceof ToposenseError) return "none";
    throw error;
  }
}

export function meshCaption({ grid, triangles, edges }: Mesh): string {
  const name = grid ? `Plate of ${grid.rows} × ${grid.columns} pixels` : "Mesh";
  return `${name}: ${counted(triangles.length, "triangle")}, N = ${edges.length} edges`;
}

export function problemCaption(problem: Problem): string {
  const { n, ports, freeEdges, settings } = problem;
  if (!problem.hasMesh) return `Imported operators: N = ${n} unknowns, ${freeEdges.length} free`;
  const parts = [
    `${meshCaption(problem.mesh)}, ${freeEdges.length} free`,
    `ka = ${formatNumber(problem.ka)} at ${formatNumber(problem.frequency / 1e6)}\u00a0MHz`,
    ...ports.map(({ edges }) => `feed on edge${edges.length > 1 ? "s" : ""} ${edges.join(", ")}`),
    ...(settings.planeWave ? ["plane wave"] : []),
  ];
  return parts.join("; ");
}

export function shapeCaption(shape: Shape, before: Shape | undefined): string {
  const { problem } = shape;
  const told = (text: (each: Shape) => string): string =>
    (before ? [before, shape] : [shape]).map(text).join(" → ");
  const parts = [`Shape with ${told((each) => String(each.enabledEdges.length))} of ${problem.n} edges on`];
  if (problem.hasMesh) {
    if (!before && shape.slits.length > 0) parts.push(counted(shape.slits.length, "slit"));
    parts.push(`${told((each) => formatNumber(each.area, 3))} m² of metal`);
  }
  if (before) parts.push(`Q = ${told((each) => orNone(() => formatNumber(problem.solve(each).q)))}`);
  return parts.join(", ");
}

export function solutionCaption(solution: Solution): string {
  const q = `Current with Q = ${orNone(() => formatNumber(solution.q))}`;
  if (solution.shape.problem.ports.length === 0) return q;
  return `${q}, Z_{in} = ${orNone(() => solution.impedances.map((z) => `${formatComplex(z)} Ω`).join(" and "))}`;
}

export type AnyBound = Bound | EfficiencyBound | GainBound;

export function boundCaption(bound: AnyBound): string {
  if ("q" in bound) return `Optimal current of the bound ${boundName(bound)} = ${formatNumber(bound.q)}`;
  const limit =
    "gain" in bound
      ? `gain, ${formatNumber(bound.gain)} (${formatNumber(10 * Math.log10(bound.gain), 3)} dBi) towards ${formatPoint(bound.direction)}`
      : `efficiency, ${formatNumber(100 * bound.efficiency)} % (δ = ${formatNumber(bound.dissipation)})`;
  return `Optimal current of the ${bound.selfResonant ? "self-resonant" : "tuned"} bound on ${limit}`;
}

export function sensitivityCaption({ shape, criterion, value, tau, bestEdge }: Sensitivity): string {
  const start = `Topology sensitivity at ${criterionName(criterion)} = ${formatNumber(value)}`;
  if (bestEdge === undefined) return `${start}: no move gains`;
  const move = shape.genes[bestEdge] ? "removes" : "adds";
  return `${start}: the best move ${move} edge ${bestEdge} and gives ${formatNumber(value + tau[bestEdge])}`;
}
