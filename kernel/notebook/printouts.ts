// What console.log shows of each public class. Nothing here may start long work, such as a bound.
import { Design } from "../analysis/design/result";
import { CharacteristicMode, CharacteristicModes } from "../analysis/modes";
import { RadiationPattern } from "../analysis/pattern";
import { Sweep } from "../analysis/sweep";
import { ToposenseError } from "../common/errors";
import { brief, printAs } from "../common/printing";
import { criterionName } from "../criteria/criterion";
import { Measurement } from "../formats/measurement";
import { Mesh } from "../geometry/mesh";
import { AsBuilt } from "../problem/built";
import { EfficiencyBound, GainBound } from "../problem/loss-bounds";
import { Problem, Shape, Solution } from "../problem/problem";
import { Search } from "../search/greedy";
import { HammingGraph } from "../search/hamming-graph";
import { Optimum, ParetoFront } from "../search/optimum";
import { Run } from "../search/run";
import { Study } from "../study/study";
import { StudyProgress } from "../study/summary";
import { markAsTold } from "./warnings";

/** Undefined where a figure does not exist, as Zin without a feed. */
function ifAny<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ToposenseError) return undefined;
    throw error;
  }
}

function warningsOf(result: object): string[] {
  const { findings = [], warnings = findings.map(({ message }) => message) } = result as Partial<Problem>;
  markAsTold(warnings);
  return warnings.map((warning) => `Warning: ${warning}`);
}

function prints<T extends object>(
  { prototype }: { readonly prototype: T },
  headline: (result: T) => string,
  fields: readonly (keyof T & string)[],
): void {
  printAs(prototype, (result) => ({
    // A prototype is printed too, when someone looks into a class.
    headline: result === prototype ? prototype.constructor.name : headline(result),
    fields: () => (result === prototype ? [] : fields.map((name) => [name, ifAny(() => result[name])])),
    notes: () => (result === prototype ? [] : warningsOf(result)),
  }));
}

function resonancesOf({ resonances }: Sweep): string {
  const frequencies = resonances.map(({ frequency }) => frequency);
  return frequencies.length === 0 ? "no resonance" : `resonant at ${brief(frequencies)} Hz`;
}

function qAndZin(result: Solution | AsBuilt): string {
  const zin = ifAny(() => result.zin);
  return `Q = ${brief(ifAny(() => result.q))}${zin ? `, Zin = ${brief(zin)} Ω` : ""}`;
}

function spanOf({ points }: Sweep | Measurement): string {
  return `${points.length} points from ${brief(points[0]?.frequency)} to ${brief(points.at(-1)?.frequency)} Hz`;
}

prints(Mesh, (mesh) => `Mesh: ${mesh.triangles.length} triangles, ${mesh.edges.length} edges`, [
  "vertices",
  "sphere",
  "groups",
]);
prints(
  Problem,
  (problem) => `Problem: N = ${problem.n}${problem.hasMesh ? `, ka = ${brief(problem.ka)}` : ", imported"}`,
  ["frequency", "medium", "feedEdges", "freeEdges", "loads", "mesh"],
);
prints(Shape, (shape) => `Shape: ${shape.enabledEdges.length} of ${shape.problem.n} edges on`, [
  "area",
  "slits",
  "problem",
]);
prints(Solution, (solution) => `Solution: ${qAndZin(solution)}`, [
  "efficiency",
  "radiatedPower",
  "current",
  "shape",
]);
prints(EfficiencyBound, (bound) => `EfficiencyBound: ${brief(bound.efficiency)}`, [
  "dissipation",
  "selfResonant",
  "current",
  "problem",
]);
prints(GainBound, (bound) => `GainBound: ${brief(bound.gain)}`, [
  "direction",
  "polarization",
  "selfResonant",
  "current",
  "problem",
]);
prints(Search, (search) => `Search: now at Q = ${brief(search.state.q)}`, ["state", "shape"]);
prints(Run, (run) => `Run: Q from ${brief(run.qInit)} to ${brief(run.qFinal)} in ${run.steps.length} steps`, [
  "criterion",
  "value",
  "converged",
  "evaluated",
  "kappa",
  "final",
]);
prints(Optimum, (best) => `Optimum: ${criterionName(best.criterion)} = ${brief(best.value)}`, [
  "q",
  "shape",
  "asBuilt",
  "history",
]);
prints(
  ParetoFront,
  (front) =>
    `ParetoFront: ${front.points.length} points of ${front.criteria.map(criterionName).join(" against ")}`,
  ["points", "problem"],
);
prints(HammingGraph, (graph) => `HammingGraph: ${graph.nodes.length} shapes`, [
  "edges",
  "localMinima",
  "path",
]);
prints(Study, (study) => `Study: ${study.runs} of ${study.plannedRuns} runs`, [
  "complete",
  "qMin",
  "meanImprovement",
  "meanSteps",
  "meanKappa",
  "seed",
  "folder",
  "problem",
]);
prints(StudyProgress, (study) => `StudyProgress: ${study.runs} of ${study.plannedRuns} runs`, [
  "secondsLeft",
  "threads",
  "qMin",
]);
prints(Sweep, (sweep) => `Sweep: ${spanOf(sweep)}, ${resonancesOf(sweep)}`, [
  "resonances",
  "bandwidth",
  "impedance",
  "shape",
  "asBuilt",
]);
prints(Measurement, (measured) => `Measurement: ${spanOf(measured)}`, ["name", "impedances"]);
prints(RadiationPattern, ({ peak }) => `RadiationPattern: peak directivity ${brief(peak.directivity)}`, [
  "peak",
  "efficiency",
  "cuts",
  "shape",
]);
prints(CharacteristicMode, (mode) => `CharacteristicMode: λ = ${brief(mode.number)}`, [
  "rank",
  "significance",
  "angle",
  "share",
  "current",
]);
prints(
  CharacteristicModes,
  ({ modes }) =>
    `CharacteristicModes: λ = ${modes
      .slice(0, 6)
      .map(({ number }) => brief(number))
      .join(", ")}${modes.length > 6 ? ", …" : ""}`,
  ["modes", "remainder", "shape"],
);
prints(AsBuilt, (built) => `AsBuilt: ${qAndZin(built)}`, ["zinError", "qError", "settled", "agrees", "own"]);
prints(
  Design,
  (design) => `Design: the band is ${design.met ? "met" : "not met"}, S11 ≤ ${brief(design.worstDb)} dB`,
  ["band", "worstDbWithMargin", "zinError", "settled", "efficiency", "board", "points"],
);
