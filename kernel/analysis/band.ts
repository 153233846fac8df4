// A band is cut into panels. In each a small model grows until it passes two checks at every frequency: its
// current leaves no residual, and its last node changed nothing. A panel that fails is halved, and a lone
// frequency is solved directly.
import { type Complex, magnitude, minus } from "../common/complex";
import { reportProgress } from "../common/long-work";
import { singularSystem } from "../problem/singular";
import type { Shape } from "../problem/problem";
import { type FedSystem, type PortResponse, currentsOf, fedSystem, responseOf } from "./port-response";
import { ReducedBand } from "./reduced-band";

export interface BandPoint extends PortResponse {
  /** ω·dZin/dω. */
  readonly slope: Complex;
}

/** The relative step of the difference quotient: far inside any resonance, far above rounding. */
const STEP: number = 1e-6;
/** What the last node may change. The next would change far less, so this is the error with a margin. */
const LAST_CHANGE: number = 5e-6;
/** The slope converges later, and is an estimate of Q in any case. */
const SLOPE_ALLOWANCE: number = 30;
const RESIDUAL: number = 1e-8;
const LEAST_NODES: number = 3;
const MOST_NODES: number = 12;
/** What the nodes of one panel may hold together. */
const MOST_BYTES: number = 2.4e9;
const MOST_KA_SPAN: number = 0.8;
const MOST_RATIO: number = 2;
/** Nodes any closer would turn rounding errors into slope. */
const LEAST_SPAN: number = 1e-3;
/** While the model is rough, it is checked at no more frequencies than this. */
const ROUGH_CHECKS: number = 21;
const LABEL: string = "Sweeping";

/** Leja's points in [0, 1]: each is as far from those before it as can be, so any first few are good nodes. */
function lejaPoint(earlier: readonly number[]): number {
  let best = { place: 0, product: 0 };
  for (let i = 0; i <= 256; i++) {
    const product = earlier.reduce((all, other) => all * Math.abs(i / 256 - other), 1);
    if (product > best.product) best = { place: i / 256, product };
  }
  return best.place;
}

/** Undefined if the system is singular. */
function pointAt(
  shape: Shape,
  frequency: number,
  systemAt: (frequency: number) => FedSystem,
): BandPoint | undefined {
  const voltages = shape.problem.ports.map((port) => port.voltage);
  const [here, above] = [frequency, frequency * (1 + STEP)].map((each) => {
    const system = systemAt(each);
    const currents = currentsOf(system);
    return currents && responseOf(system, currents, voltages);
  });
  if (!here || !above) return undefined;
  const { re, im } = minus(above.zin, here.zin);
  return { ...here, slope: { re: re / STEP, im: im / STEP } };
}

function agree(a: BandPoint | undefined, b: BandPoint | undefined): boolean {
  if (!a || !b) return false;
  const change = (x: Complex, y: Complex, size: number): number => magnitude(minus(x, y)) / size;
  const own = a.admittance.map((row, i) => Math.sqrt(magnitude(row[i])));
  return [
    change(a.zin, b.zin, magnitude(a.zin)),
    // With several feeds the resistance of one may pass through zero.
    own.length > 1 ? 0 : Math.abs(b.zin.re / a.zin.re - 1),
    a.q && b.q ? Math.abs(b.q / a.q - 1) : 0,
    change(a.slope, b.slope, magnitude(a.slope) + magnitude(a.zin)) / SLOPE_ALLOWANCE,
    ...a.admittance.flatMap((row, i) => row.map((y, j) => change(y, b.admittance[i][j], own[i] * own[j]))),
  ].every((each) => !(each > LAST_CHANGE));
}

/** Undefined if the checks fail with as many nodes as there is room for. */
function byReducedModel(
  shape: Shape,
  frequencies: readonly number[],
  mostNodes: number,
  report: (fraction: number) => void,
): BandPoint[] | undefined {
  const { problem } = shape;
  const first = frequencies[0];
  const span = Math.max(frequencies.at(-1)! - first, LEAST_SPAN * first);
  const model = new ReducedBand(problem.model.medium.isLossless && !problem.settings.planeWave);
  const [places, solved] = [[] as number[], new Set<number>()];
  const addNode = (): void => {
    report(1 - 0.85 ** (places.length + solved.size));
    places.push(lejaPoint(places));
    const frequency = first + span * places.at(-1)!;
    model.addNode(frequency, fedSystem(shape, frequency));
  };
  const addSolution = (frequency: number): void => {
    report(1 - 0.85 ** (places.length + solved.size));
    solved.add(frequency);
    if (!model.addSolution(frequency)) throw singularSystem();
  };
  const worstResidual = (among: readonly number[]): number | undefined => {
    let worst = { frequency: undefined as number | undefined, residual: RESIDUAL };
    for (const frequency of among.filter((each) => !solved.has(each))) {
      const currents = currentsOf(model.systemAt(frequency));
      const residual = currents ? model.residual(frequency, currents) : Infinity;
      if (residual > worst.residual) worst = { frequency, residual };
    }
    return worst.frequency;
  };
  const settled = (among: readonly number[]): BandPoint[] | undefined => {
    const points: BandPoint[] = [];
    for (const frequency of among) {
      const [point, before] = [model.nodeCount, model.nodeCount - 1].map((count) =>
        pointAt(shape, frequency, (each) => model.systemAt(each, count)),
      );
      if (!agree(point, before)) return undefined;
      points.push(point!);
    }
    return points;
  };

  const some = frequencies.filter((_, i) => i % Math.ceil(frequencies.length / ROUGH_CHECKS) === 0);
  while (model.nodeCount < LEAST_NODES) addNode();
  [first, frequencies.at(-1)!].forEach(addSolution);
  // The nodes come first, as each new one changes the currents a little.
  while (model.nodeCount < mostNodes && !settled(some)) addNode();
  for (;;) {
    for (let worst; (worst = worstResidual(some) ?? worstResidual(frequencies));) addSolution(worst);
    const points = settled(frequencies);
    if (points || model.nodeCount >= mostNodes) return points;
    addNode();
    solved.clear();
  }
}

function panelsOf({ problem }: Shape, frequencies: readonly number[]): number[][] {
  const span = (MOST_KA_SPAN * problem.frequency) / (problem.ka * problem.model.medium.slowness);
  const panels: number[][] = [];
  for (const frequency of frequencies) {
    const panel = panels.at(-1);
    if (panel && frequency <= Math.min(panel[0] + span, panel[0] * MOST_RATIO)) panel.push(frequency);
    else panels.push([frequency]);
  }
  return panels;
}

/** The response at rising frequencies, within 1e-5 of direct solves. Only the shape's own functions are assembled. */
export function solveBand(shape: Shape, frequencies: readonly number[]): BandPoint[] {
  const nodeBytes = (shape.problem.model.lossless ? 12 : 16) * shape.enabledEdges.length ** 2;
  const points: BandPoint[] = [];
  const solvePanel = (panel: readonly number[]): void => {
    const report = (fraction: number): void =>
      reportProgress(LABEL, (points.length + fraction * panel.length) / frequencies.length);
    // A direct solve takes two assemblies, for the slope.
    const mostNodes = Math.min(MOST_NODES, 2 * panel.length - 1, Math.floor(MOST_BYTES / nodeBytes));
    if (mostNodes > LEAST_NODES) {
      const reduced = byReducedModel(shape, panel, mostNodes, report);
      if (reduced) return void points.push(...reduced);
      solvePanel(panel.slice(0, panel.length >> 1));
      return solvePanel(panel.slice(panel.length >> 1));
    }
    for (const frequency of panel) {
      report(0);
      const point = pointAt(shape, frequency, (each) => fedSystem(shape, each));
      if (!point) throw singularSystem();
      points.push(point);
    }
  };
  panelsOf(shape, frequencies).forEach(solvePanel);
  reportProgress(LABEL, 1);
  return points;
}
