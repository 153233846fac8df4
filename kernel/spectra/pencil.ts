// Every bound here is the maximum over t of the least eigenvalue of (A + t·B, FᴴF), where A + t·B is positive
// definite. A few dozen currents find the best t and give a value from above; a factorisation at that t gives
// one from below, which is the bound. The currents grow in number until the two meet.
import type { ComplexVector } from "../common/complex";
import { reportProgress } from "../common/long-work";
import { symmetricEigenpairs } from "../linalg/eigen";
import { Panels, REAL } from "../linalg/panels";
import {
  addScaled,
  combination,
  dotProduct,
  indices,
  projections,
  scaled,
  symmetricProducts,
} from "../linalg/vectors";
import { type Balance, DiagonalPencil, type Output, strongestOutputs } from "./balance";

/** A weighted sum of two matrices, or one. */
export type Blend = readonly (readonly [weight: number, matrix: Float64Array])[];

export interface Extreme {
  /** No current has a smaller ratio. */
  readonly value: number;
  /** A current that comes within `gap` of it. Its scale is arbitrary. */
  readonly current: ComplexVector;
  readonly gap: number;
}

/** The relative distance of the two values at which the search stops. */
const GAP: number = 1e-7;
const MOST_FACTORS: number = 12;
const MOST_STEPS_PER_FACTOR: number = 12;
/** Currents taken from each new factor, and those added in a step. */
const SEEDS: number = 8;
const BLOCK: number = 4;
const MOST_VECTORS: number = 32;
const [FACTOR, A, B] = [0, 1, 2];
const LABEL: string = "Finding the bound";

/** The pencil on the currents so far. */
interface Reduced extends Balance {
  readonly pencil: DiagonalPencil;
  /** The output's rows for the diagonal pencil. */
  readonly rows: readonly Float64Array[];
  /** Its unit vectors as weights of the currents. */
  readonly axes: readonly Float64Array[];
}

/** It holds the thread's workspace, so use it up before any other dense operation. */
export class Pencil {
  private readonly panels: Panels<Float64Array>;
  /** Orthonormal with respect to A. */
  private readonly currents: Float64Array[] = [];
  private readonly aImages: Float64Array[] = [];
  private readonly bImages: Float64Array[] = [];
  /** The lower half of B on the currents. */
  private readonly reducedB: Float64Array[] = [];
  /** Where the present factor was made, and whether it is positive definite. */
  private factored?: { readonly t: number; readonly isDefinite: boolean };

  /** A and B are cut to the rows and columns `places`. */
  constructor(a: Blend, b: Blend, places: readonly number[]) {
    this.panels = new Panels(REAL, places.length, { matrices: 3, vectors: MOST_VECTORS });
    for (const [target, blend] of [[A, a] as const, [B, b] as const]) {
      for (const [weight, matrix] of blend) {
        this.panels.load(FACTOR, matrix, places);
        this.panels.addMultiple(target, target, FACTOR, weight);
      }
    }
  }

  /** Whether A is positive definite. Call it before `extreme`. */
  isDefinite(): boolean {
    return this.factorAt(0);
  }

  /** Whether IᴴBI can be zero. Call it before `extreme` with no limit on t. */
  canBalance(): boolean {
    this.panels.addMultiple(FACTOR, B, B, 0);
    this.factored = undefined;
    const inverses = this.panels.factor();
    const witnesses = [1, -1].map((sign) => this.witnesses(inverses, sign));
    this.add(witnesses.flat());
    return witnesses.every((some) => some.length > 0);
  }

  /** The maximum over |t| ≤ limit. It is the least (IᴴAI + limit·|IᴴBI|) / |F·I|² of any current. */
  extreme(output: Output, limit: number): Extreme {
    reportProgress(LABEL, 0);
    if (!this.factored?.isDefinite) this.factorAt(0);
    let [least, most] = [-limit, limit];
    let below = this.valueOfFactor(output);
    let above = this.reduce(output, limit, 0);
    let retreat = 0;
    for (let factors = 1; factors < MOST_FACTORS && above.value - below > GAP * below; factors++) {
      reportProgress(LABEL, 1 - 2 ** -factors);
      above = this.improve(above, output, limit);
      below = Math.max(below, this.valueShortOfFactor(above, output));
      if (above.value - below <= GAP * below) break;
      let t = safeStep(above);
      // The currents missed what made the matrix indefinite there, as they do if it is rounding noise.
      if (t <= least || t >= most)
        t = (t < 0 ? least : most) * (1 - (retreat = Math.min(0.5, 10 * retreat || 1e-7)));
      if (this.factorAt(t)) below = Math.max(below, this.valueOfFactor(output));
      else if (t < 0) least = t;
      else most = t;
      above = this.reduce(output, limit, above.t);
    }
    reportProgress(LABEL, 1);
    const [re, im] = [above.current.re, above.current.im].map((part) =>
      combination(this.currents, combination(above.axes, part)),
    );
    return { value: below, current: { re, im }, gap: above.value / below - 1 };
  }

  private factorAt(t: number): boolean {
    this.panels.addMultiple(FACTOR, A, B, t);
    const inverses = this.panels.factor();
    const isDefinite = inverses.every((inverse) => inverse > 0 && inverse < Infinity);
    this.factored = { t, isDefinite };
    if (!isDefinite && t !== 0) this.add(this.witnesses(inverses, -1));
    return isDefinite;
  }

  /** A few currents on which the factored matrix has this sign. */
  private witnesses(inverses: Float64Array, sign: number): Float64Array[] {
    const pivots = indices(inverses.length).filter(
      (j) => sign * inverses[j] > 0 && Number.isFinite(inverses[j]),
    );
    const chosen = pivots.filter((_, k) => k % Math.ceil(pivots.length / BLOCK) === 0);
    return this.panels.substituteBack(chosen.map((j) => inverses.map((_, i) => Number(i === j))));
  }

  /** The least eigenvalue where the factor was made. Its best currents join the others. */
  private valueOfFactor({ rows, isComplex }: Output): number {
    const solved = this.solved(rows);
    const outputs = strongestOutputs(symmetricProducts(solved, rows), isComplex);
    this.add(outputs.slice(0, SEEDS).map(({ vector }) => combination(solved, vector)));
    return 1 / outputs[0].value;
  }

  /**
   * A value from below for a t between 0 and the factor's t₀, or else 0. The currents miss Resᵀ·M⁻¹·Res of
   * F·M⁻¹·Fᵀ, where Res holds their residuals, and M⁻¹ ≤ (t₀/t)·M₀⁻¹ as A is positive definite.
   */
  private valueShortOfFactor({ t, pencil, rows, axes }: Reduced, output: Output): number {
    const ratio = this.factored!.t / t;
    if (!this.factored!.isDefinite || !(ratio >= 1 && ratio < Infinity)) return 0;
    const images = this.aImages.map((image, i) => combination([image, this.bImages[i]], [-1, -t]));
    const residuals = rows.map((row, i) =>
      addScaled(combination(images, combination(axes, pencil.divided(row, t))), output.rows[i], 1),
    );
    const form = addScaled(pencil.formAt(t), symmetricProducts(this.solved(residuals), residuals), ratio);
    return 1 / strongestOutputs(form, output.isComplex)[0].value;
  }

  private solved(rows: readonly Float64Array[]): Float64Array[] {
    const solved: Float64Array[] = [];
    while (solved.length < rows.length)
      solved.push(...this.panels.solve(rows.slice(solved.length, solved.length + MOST_VECTORS)));
    return solved;
  }

  /** `guess` is where the maximum was last. */
  private reduce({ rows: fullRows, isComplex }: Output, limit: number, guess: number): Reduced {
    const count = this.currents.length;
    const b = new Float64Array(count * count);
    this.reducedB.forEach((row, i) =>
      row.forEach((value, j) => (b[i * count + j] = b[j * count + i] = value)),
    );
    const pairs = symmetricEigenpairs(b);
    const axes = pairs.map(({ vector }) => vector);
    const rows = fullRows.map((row) => projections(axes, projections(this.currents, row)));
    const pencil = new DiagonalPencil(
      Float64Array.from(pairs, ({ value }) => value),
      { rows, isComplex },
    );
    return { ...pencil.narrowedAt(pencil.inside(guess)).maximum(-limit, limit), pencil, rows, axes };
  }

  /** Adds currents by iterating with the present factor, until the value from above stands still. */
  private improve(start: Reduced, output: Output, limit: number): Reduced {
    let reduced = start;
    for (let step = 0; step < MOST_STEPS_PER_FACTOR; step++) {
      const { t, pencil, rows, axes, value } = reduced;
      // M₀·x = Fᴴy − (t − t₀)·B·x for the best currents, and inverse iteration for the one nearest to singular.
      const sources = pencil
        .outputsAt(t)
        .slice(0, output.isComplex ? BLOCK : BLOCK - 1)
        .map(({ vector }) => {
          const x = combination(axes, pencil.divided(combination(rows, vector), t));
          return addScaled(
            combination(output.rows, vector),
            combination(this.bImages, x),
            this.factored!.t - t,
          );
        });
      const edge = combination(this.bImages, axes.at(t < 0 ? 0 : -1)!);
      if (!this.add(this.panels.solve([...sources, edge]))) break;
      reduced = this.reduce(output, limit, t);
      if (Math.abs(value - reduced.value) < 0.1 * GAP * value) break;
    }
    return reduced;
  }

  /** Adds what is new in these currents. Returns whether anything was. */
  private add(candidates: readonly Float64Array[]): boolean {
    const { currents, aImages, bImages } = this;
    const before = currents.length;
    const fresh = candidates.filter((x) => x.every(Number.isFinite));
    const known = fresh.map((x) => this.orthogonalize(x, 0) + this.orthogonalize(x, 0));
    const [aFresh, bFresh] = [A, B].map((matrix) => this.panels.apply(matrix, fresh));
    fresh.forEach((x, k) => {
      const inBlock = this.orthogonalize(x, before, aFresh[k], bFresh[k]);
      const square = dotProduct(x, aFresh[k]);
      // The images were taken before the second step, so it must not cancel many digits.
      if (!(square > 1e-18 * known[k] && square > 1e-6 * inBlock)) return;
      const factor = 1 / Math.sqrt(square);
      currents.push(scaled(x, factor));
      aImages.push(scaled(aFresh[k], factor));
      bImages.push(scaled(bFresh[k], factor));
      this.reducedB.push(projections(currents, bImages.at(-1)!));
    });
    return currents.length > before;
  }

  /** Takes the currents from `first` on out of x and its images. Returns the square of what it took. */
  private orthogonalize(
    x: Float64Array,
    first: number,
    aImage?: Float64Array,
    bImage?: Float64Array,
  ): number {
    let taken = 0;
    for (let i = first; i < this.currents.length; i++) {
      const overlap = dotProduct(this.aImages[i], x);
      taken += overlap * overlap;
      addScaled(x, this.currents[i], -overlap);
      if (aImage) addScaled(aImage, this.aImages[i], -overlap);
      if (bImage) addScaled(bImage, this.bImages[i], -overlap);
    }
    return taken;
  }
}

/** The best t may lie where the matrix turns singular. This steps back from it as far as costs nothing. */
function safeStep({ t, value, pencil }: Reduced): number {
  let share = 1e-3;
  while (share > 0.3 * GAP && 1 / pencil.outputsAt(t * (1 - share))[0].value < value * (1 - 0.3 * GAP))
    share /= 8;
  return t * (1 - share);
}
