import { type Complex, magnitude } from "../../common/complex";
import { announce, withoutDoubts } from "../../common/doubts";
import { ToposenseError } from "../../common/errors";
import { requireInteger, requireOptions, requirePositive } from "../../common/guards";
import { MAX_UNKNOWNS } from "../../common/limits";
import { reportProgress } from "../../common/long-work";
import { outlineOf } from "../../geometry/outline";
import { AsBuilt, type MeshFigures } from "../../problem/built";
import { unlessSingular } from "../../problem/singular";
import { type Problem, type Shape, type Solution, qIfAny, requireProblem } from "../../problem/problem";
import { firstPort } from "../../problem/setup";
import { antennaOf } from "./drawing";
import { rungsOf } from "./ladder";
import { DEFAULT_TOLERANCE, LEAST_RUNGS, SCATTER, isSettled, remainingError, separation } from "./settle";

/** The options of {@link asBuilt}. */
export interface AsBuiltOptions {
  /** The width of slits and gaps, in metres, as for `save`. Default: a tenth of the least triangle height. */
  readonly slitWidth?: number;
  /** Refining stops when the errors are below this share of Q, and of |Zin| or 50 Ω. Default 0.02; at least 0.005. */
  readonly tolerance?: number;
  /** No mesh with more unknowns is solved. Default 4,000. */
  readonly maxUnknowns?: number;
}

const DEFAULT_UNKNOWNS: number = 4000;
const LABEL: string = "Solving the antenna as built";

const lastChecks: WeakMap<Shape, AsBuilt> = new WeakMap();

/** The latest check of this very shape, so that an export can tell what is known of its drawing. */
export function lastCheckOf(shape: Shape): AsBuilt | undefined {
  return lastChecks.get(shape);
}

function figuresOf(solution: Solution): MeshFigures {
  return { n: solution.shape.problem.n, zin: solution.zin, q: qIfAny(solution) };
}

function errorsOf(
  steps: readonly MeshFigures[],
  tolerance: number,
): Pick<AsBuilt, "zinError" | "qError" | "settled"> {
  const { zin, q } = steps.at(-1)!;
  const zinError = remainingError(steps.map((step) => step.zin));
  const qError = remainingError(
    steps.flatMap((step) => (step.q === undefined ? [] : [{ re: step.q, im: 0 }])),
  );
  const isQSettled = q === undefined || qError <= tolerance * q;
  return {
    zinError,
    qError,
    settled: steps.length >= LEAST_RUNGS && isQSettled && isSettled(zin, zinError, tolerance),
  };
}

function agree(own: MeshFigures, built: MeshFigures): boolean {
  const isQClose = own.q === undefined || built.q === undefined || Math.abs(own.q / built.q - 1) <= 0.05;
  return isQClose && separation(own.zin, built.zin) <= 1 + 0.1 * magnitude(built.zin);
}

function rounded(value: number, digits: number = 3): number {
  return Number(value.toPrecision(digits));
}

function inWords({ zin: { re, im }, q }: { zin: Complex; q: number | undefined }): string {
  const impedance = `Zin ${rounded(re)} ${im < 0 ? "−" : "+"} j${rounded(Math.abs(im))} Ω`;
  return q === undefined ? impedance : `${impedance} and Q ${rounded(q)}`;
}

/** What the check has against a drawing. `remedy` says how to get a finer check. */
function verdictOf(check: Omit<AsBuilt, "warnings">, remedy: string): string[] {
  const { zinError, qError, q, steps } = check;
  const doubt = Number.isFinite(zinError)
    ? `Zin may be off by ${rounded(zinError, 2)} Ω${q && Number.isFinite(qError) ? ` and Q by ${rounded(qError, 2)}` : ""}, or more`
    : "their error is unknown";
  const unsettled = `The as-built figures did not settle by N = ${steps.at(-1)!.n}: ${doubt}. ${remedy}`;
  const differs =
    `As built, with slits and gaps ${check.outline.slitWidth} mm wide, this antenna has ${inWords(check)}, ` +
    `but on its own mesh it has ${inWords(check.own)}. Expect to measure the first. ` +
    "Shapes of whole pixels hold better, and design tunes the built antenna itself.";
  return [...(check.agrees ? [] : [differs]), ...(check.settled ? [] : [unsettled])];
}

export interface Climb {
  readonly slitWidth: number | undefined;
  readonly tolerance: number;
  /** Whether a mesh of this many unknowns is to be solved. */
  affords(unknowns: number, rung: number): boolean;
  /** What to do if the figures do not settle. */
  readonly remedy: string;
}

/** Solves a shape's outline on finer meshes until it settles, or the next one costs too much. */
export function climb(shape: Shape, { slitWidth, tolerance, affords, remedy }: Climb): AsBuilt {
  const { problem } = shape;
  firstPort(problem);
  const outline = outlineOf(antennaOf(shape), slitWidth);
  const steps: MeshFigures[] = [];
  let advice = remedy;
  let finest: Pick<AsBuilt, "mesh" | "impedances"> | undefined;
  for (const fine of rungsOf({ outline, problem }, affords)) {
    reportProgress(LABEL, steps.length / (steps.length + 2));
    // The fine mesh's own doubts are of no use to the user, who never made it.
    const solve = (): Solution => withoutDoubts(() => fine.solve());
    // At a very small ka, the currents round the thinnest triangles drown in rounding.
    const solution = finest ? unlessSingular(solve) : solve();
    if (!solution) {
      advice = "Finer meshes are singular at this small ka.";
      break;
    }
    finest = { mesh: fine.mesh, impedances: solution.impedances };
    steps.push(figuresOf(solution));
    if (errorsOf(steps, tolerance).settled) break;
  }
  reportProgress(LABEL, 1);
  if (!finest)
    throw new ToposenseError(`Even the coarsest mesh of this outline has too many unknowns. ${remedy}`);
  const [own, built] = [figuresOf(problem.solve(shape)), steps.at(-1)!];
  const { zin, q } = built;
  const found = {
    shape,
    outline,
    zin,
    q,
    ...finest,
    ...errorsOf(steps, tolerance),
    own,
    agrees: agree(own, built),
    steps,
  };
  const check = new AsBuilt({ ...found, warnings: [...problem.warnings, ...verdictOf(found, advice)] });
  lastChecks.set(shape, check);
  return check;
}

/** The options as a climb that only the number of unknowns limits. */
export function fullClimb(options: AsBuiltOptions): Climb {
  requireOptions("asBuilt", options, ["slitWidth", "tolerance", "maxUnknowns"]);
  const { slitWidth, tolerance, maxUnknowns } = options;
  const most = requireInteger("maxUnknowns", maxUnknowns ?? DEFAULT_UNKNOWNS, 1, MAX_UNKNOWNS);
  const share = requirePositive("tolerance", tolerance ?? DEFAULT_TOLERANCE);
  if (share < SCATTER)
    throw new ToposenseError(
      `tolerance is ${share}, but fine meshes scatter by more than that. Give ${SCATTER} or more.`,
    );
  return {
    slitWidth,
    tolerance: share,
    affords: (unknowns) => unknowns <= most,
    remedy: "Raise maxUnknowns, or use a shape with fewer slits.",
  };
}

/**
 * Zin and Q of a flat shape as it will be etched. The outline that `save` draws is meshed afresh, and more
 * finely until both settle. A feed or load lies evenly across its gap. Default shape: all metal.
 *
 * @example
 * const built = asBuilt(problem, best.shape);
 * save("antenna.gbr", built);
 */
export function asBuilt(
  problem: Problem,
  shape: Shape = requireProblem(problem).fullShape(),
  options: AsBuiltOptions = {},
): AsBuilt {
  const check = climb(requireProblem(problem).adopt(shape), fullClimb(options));
  announce(check.warnings);
  return check;
}
