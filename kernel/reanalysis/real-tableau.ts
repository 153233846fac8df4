// The tableau of a lossless problem: real matrices with a thin border, which give the complex tableau's numbers
// for a quarter of its work. See docs/method.md. The arithmetic is in linalg/assembly/real-tableau.
import { type ComplexVector, complexZeros } from "../common/complex";
import { SINGULAR_PIVOT } from "../linalg/pivoted-solve";
import { singularSystem } from "../problem/singular";
import { type RealPlan, planOf } from "./real-layout";
import { RealSweeper } from "./real-sweeper";
import { type RealSystem, firstModeOf } from "./real-system";
import { DRIFT_LIMIT, type Pivot, RESIDUAL_LIMIT, type Tableau, arrange } from "./tableau";

const FRESH_FLIPS: number = 16;

export class RealTableau implements Tableau {
  readonly order: Int32Array;
  readonly quadraticScores: readonly Float64Array[];
  readonly linearScores: readonly ComplexVector[];
  on: number = 0;
  private readonly sweeper: RealSweeper;
  private flipsSinceBuild: number = 0;
  private driftLimit: number = DRIFT_LIMIT;
  private readonly largestDiagonal: number = 0;

  constructor(
    private readonly system: RealSystem,
    plan: RealPlan = planOf(system, true),
  ) {
    const { unknowns, sources, layers } = system;
    this.order = new Int32Array(unknowns + sources);
    this.quadraticScores = Array.from({ length: layers - 1 }, () => new Float64Array(unknowns + 1));
    this.linearScores = Array.from({ length: sources - 1 }, () => complexZeros(unknowns + 1));
    this.sweeper = new RealSweeper(system, plan);
    this.sweeper.loadEmpty();
    const { loops, diagonal } = this.sweeper.room.enter();
    loops.refreshReal();
    for (let i = 0; i < unknowns; i++)
      this.largestDiagonal = Math.max(this.largestDiagonal, sizeAt(diagonal, i));
  }

  reset(isOn: Uint8Array): void {
    this.driftLimit = DRIFT_LIMIT;
    this.on = arrange(this.order, isOn);
    if (2 * this.on > this.system.unknowns && this.sweeper.plan.keepsCopies) {
      this.sweeper.loadFull();
      this.sweepTo(isOn);
      if (this.isAccurate()) return;
    }
    this.rebuild(isOn);
  }

  resetFromEmpty(isOn: Uint8Array): void {
    this.on = arrange(this.order, isOn);
    this.rebuild(isOn);
  }

  flip(position: number, pivot?: Pivot): void {
    const { order, sweeper } = this;
    const { loops, termCount, isOn } = sweeper.room.enter();
    if (termCount[0] >= sweeper.plan.walkTerms) sweeper.flush();
    const [unknown, sign] = [order[position], position < this.on ? -1 : 1];
    const drift = loops.flipReal(unknown, sign);
    if (pivot) this.readPivot(position, pivot, 1, 0);
    isOn[unknown] ^= 1;
    const border = sign < 0 ? --this.on : this.on++;
    order[position] = order[border];
    order[border] = unknown;
    this.flipsSinceBuild++;
    if (drift <= this.driftLimit) return;
    // What shows so soon is the problem's own rounding, and building again at every step would not lessen it.
    if (this.flipsSinceBuild < FRESH_FLIPS && drift < Infinity) this.driftLimit *= 10;
    this.rebuild(isOn.slice());
  }

  inspect(position: number, pivot: Pivot): void {
    this.readColumns(position, pivot);
  }

  score(): void {
    const { loops, results } = this.sweeper.room.enter();
    const { order, quadraticScores, linearScores } = this;
    loops.scoreReal();
    for (let k = 0; k < quadraticScores.length; k++) gather(quadraticScores[k], results[k].re, order);
    for (let k = 0; k < linearScores.length; k++) {
      gather(linearScores[k].re, results[quadraticScores.length + k].re, order);
      gather(linearScores[k].im, results[quadraticScores.length + k].im, order);
    }
  }

  hasSafePivot(position: number): boolean {
    const pivot = sizeAt(this.sweeper.room.enter().diagonal, this.order[position]);
    return (
      (position < this.on ? pivot * this.largestDiagonal : pivot / this.largestDiagonal) > SINGULAR_PIVOT
    );
  }

  isAccurate(): boolean {
    if (!this.isSound()) return false;
    const { loops } = this.sweeper.room.enter();
    for (let layer = 1; layer < this.system.layers; layer++) {
      this.sweeper.addUnsweptImage(layer, 0);
      const fresh = loops.takeForm();
      if (fresh !== 0 && !(Math.abs(loops.ownForm(layer) / fresh - 1) <= DRIFT_LIMIT)) return false;
    }
    return true;
  }

  column(position: number): ComplexVector {
    const column = complexZeros(this.order.length);
    this.readColumns(position, { column, couplings: [] });
    return column;
  }

  /** Until the next flush, going back only drops terms. After one, the shape is built again. */
  checkpoint(): () => void {
    const { sweeper, on } = this;
    sweeper.flush();
    const order = this.order.slice();
    const [isOn, saved] = [sweeper.room.enter().isOn.slice(), sweeper.room.enter().state.slice()];
    let { epoch } = sweeper;
    return () => {
      this.order.set(order);
      this.on = on;
      if (epoch === sweeper.epoch) return sweeper.room.enter().state.set(saved);
      this.rebuild(isOn);
      saved.set(sweeper.room.enter().state);
      epoch = sweeper.epoch;
    };
  }

  release(): void {
    this.sweeper.room.release();
  }

  private sweepTo(isOn: Uint8Array): void {
    this.sweeper.sweepTo(isOn);
    this.sweeper.room.enter().loops.refreshReal();
    this.flipsSinceBuild = 0;
  }

  private rebuild(isOn: Uint8Array): void {
    this.sweeper.loadEmpty();
    this.sweepTo(isOn);
    if (!this.isSound()) throw singularSystem();
  }

  private isSound(): boolean {
    const { sweeper, order } = this;
    const { loops, diagonal, isOn } = sweeper.room.enter();
    for (let position = 0; position < this.on; position++)
      if (!(sizeAt(diagonal, order[position]) * this.largestDiagonal * SINGULAR_PIVOT < 1)) return false;
    loops.beginCheck(isOn.byteOffset);
    sweeper.addUnsweptImage(0, firstModeOf(this.system));
    loops.radiate();
    sweeper.addUnsweptImage(0, 0);
    return loops.takeResidual(isOn.byteOffset) <= RESIDUAL_LIMIT * this.largestDiagonal;
  }

  private readColumns(position: number, pivot: Pivot): void {
    const { loops } = this.sweeper.room.enter();
    const { unknowns } = this.system;
    const row = position < unknowns ? this.order[position] : 2 * position - unknowns;
    loops.readComplexColumns(row);
    this.readPivot(position, pivot, 1, 0);
    if (position < unknowns) return;
    loops.readComplexColumns(row + 1);
    this.readPivot(position, pivot, 0, 1);
  }

  /**
   * Copies the columns that the loops left into the pivot, by position; those of a source's second row, for
   * which (re, im) is j, are added. The loops sweep Z/j, so each entry is turned by a power of j.
   */
  private readPivot(position: number, { column, couplings }: Pivot, re: number, im: number): void {
    const { results } = this.sweeper.room.enter();
    const [turnRe, turnIm] = position < this.on ? [im, -re] : [re, im];
    this.turnInto(column, results[0], 1, -turnIm, turnRe, im !== 0);
    couplings.forEach((g, k) => this.turnInto(g, results[1 + k], -1, turnRe, turnIm, im !== 0));
  }

  /** Rows that are on take a further factor −j, and a source's second row j; with sign = −1, their conjugates. */
  private turnInto(
    target: ComplexVector,
    { re, im }: ComplexVector,
    sign: number,
    factorRe: number,
    factorIm: number,
    adds: boolean,
  ): void {
    const { order, on } = this;
    const { unknowns } = this.system;
    for (let position = 0; position < order.length; position++) {
      const row = position < unknowns ? order[position] : 2 * position - unknowns;
      let a = position < on ? sign * im[row] : re[row];
      let b = position < on ? -sign * re[row] : im[row];
      if (position >= unknowns) {
        a -= sign * im[row + 1];
        b += sign * re[row + 1];
      }
      target.re[position] = (adds ? target.re[position] : 0) + factorRe * a - factorIm * b;
      target.im[position] = (adds ? target.im[position] : 0) + factorRe * b + factorIm * a;
    }
  }
}

function sizeAt({ re, im }: ComplexVector, i: number): number {
  return Math.sqrt(re[i] * re[i] + im[i] * im[i]);
}

function gather(target: Float64Array, source: Float64Array, order: Int32Array): void {
  for (let position = 0; position < target.length; position++) target[position] = source[order[position]];
}
