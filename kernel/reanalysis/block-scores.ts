// The block form of the paper's update: switching the set B changes the current by −u_B·c, with M_BB·c = M_Bf.
import { type ComplexVector, complexZeros } from "../common/complex";
import type { Channel, LinearColumn, RealColumn } from "../criteria/forms";
import type { KeptBlocks } from "./kept-blocks";

/** A set B of rows, ascending, with the pair of its rows i ≥ j at `pairs[i·count + j]`. */
export interface Block {
  count: number;
  readonly rows: Int32Array;
  readonly pairs: Int32Array;
}

/** Fills the columns of one frequency's forms, a place at a time, from the kept blocks. */
export class BlockScores {
  private readonly quadratics: readonly RealColumn[];
  private readonly linears: readonly LinearColumn[];
  private readonly matrix: ComplexVector;
  private readonly c: ComplexVector;

  constructor(
    private readonly kept: KeptBlocks,
    channel: Channel,
    places: number,
    largestBlock: number,
  ) {
    this.quadratics = [...channel.quadratics.values()];
    this.linears = [...channel.linears.values()];
    for (const column of this.quadratics) column.values = new Float64Array(places);
    for (const column of this.linears) Object.assign(column, complexZeros(places));
    this.matrix = complexZeros(largestBlock ** 2);
    this.c = complexZeros(largestBlock);
  }

  /** The forms of the shape with this block switched. They are not finite if that shape is singular. */
  scoreSwitch(block: Block, place: number): void {
    this.solve(block);
    const { pairs, m, d } = this.kept;
    const { count, rows } = block;
    const { re: cRe, im: cIm } = this.c;
    const f = pairs.unknowns;
    for (let form = 0; form < d.length; form++) {
      // D_ff − 2·Re(D_fB·c) + cᴴ·D_BB·c.
      const { re, im } = d[form];
      let value = re[pairs.withExcitation(f)];
      for (let i = 0; i < count; i++) {
        const own = re[block.pairs[i * count + i]] / 2;
        let sumRe = own * cRe[i] - re[pairs.withExcitation(rows[i])];
        let sumIm = own * cIm[i] + im[pairs.withExcitation(rows[i])];
        for (let j = 0; j < i; j++) {
          const at = block.pairs[i * count + j];
          sumRe += re[at] * cRe[j] - im[at] * cIm[j];
          sumIm += re[at] * cIm[j] + im[at] * cRe[j];
        }
        value += 2 * (cRe[i] * sumRe + cIm[i] * sumIm);
      }
      this.quadratics[form].values[place] = value;
    }
    for (let form = 0; form < this.linears.length; form++) {
      // M_lB·c − M_lf.
      let re = -m.re[pairs.withLinear(form, f)];
      let im = -m.im[pairs.withLinear(form, f)];
      for (let i = 0; i < count; i++) {
        const at = pairs.withLinear(form, rows[i]);
        re += m.re[at] * cRe[i] - m.im[at] * cIm[i];
        im += m.re[at] * cIm[i] + m.im[at] * cRe[i];
      }
      this.linears[form].re[place] = re;
      this.linears[form].im[place] = im;
    }
  }

  /**
   * The forms of the same shape, fed with 1 V across a row that is on: its current is −weight·u_row.
   * `isOfFeed` tells the linear forms that move with the feed, which are its current and its power.
   */
  scoreFeed(row: number, weight: number, isOfFeed: (column: LinearColumn) => boolean, place: number): void {
    const { pairs, m, d } = this.kept;
    const own = pairs.withItself(row);
    d.forEach(({ re }, form) => (this.quadratics[form].values[place] = weight ** 2 * re[own]));
    this.linears.forEach((column, form) => {
      const [factor, at] = isOfFeed(column) ? [-(weight ** 2), own] : [weight, pairs.withLinear(form, row)];
      [column.re[place], column.im[place]] = [factor * m.re[at], factor * m.im[at]];
    });
  }

  /** Symmetric elimination from the last row up. Its pivots are those of flipping the rows in that order. */
  private solve({ count, rows, pairs }: Block): void {
    const { m } = this.kept;
    const { re, im } = this.matrix;
    const { re: cRe, im: cIm } = this.c;
    for (let i = 0; i < count; i++) {
      for (let at = i * count; at <= i * count + i; at++) {
        re[at] = m.re[pairs[at]];
        im[at] = m.im[pairs[at]];
      }
      cRe[i] = m.re[this.kept.pairs.withExcitation(rows[i])];
      cIm[i] = m.im[this.kept.pairs.withExcitation(rows[i])];
    }
    for (let p = count - 1; p >= 0; p--) {
      const row = p * count;
      const square = re[row + p] * re[row + p] + im[row + p] * im[row + p];
      const inverseRe = (re[row + p] /= square);
      const inverseIm = (im[row + p] /= -square);
      for (let i = 0; i < p; i++) {
        const factorRe = re[row + i] * inverseRe - im[row + i] * inverseIm;
        const factorIm = re[row + i] * inverseIm + im[row + i] * inverseRe;
        for (let j = 0; j <= i; j++) {
          re[i * count + j] -= factorRe * re[row + j] - factorIm * im[row + j];
          im[i * count + j] -= factorRe * im[row + j] + factorIm * re[row + j];
        }
        cRe[i] -= factorRe * cRe[p] - factorIm * cIm[p];
        cIm[i] -= factorRe * cIm[p] + factorIm * cRe[p];
      }
    }
    for (let p = 0; p < count; p++) {
      const row = p * count;
      let restRe = cRe[p];
      let restIm = cIm[p];
      for (let j = 0; j < p; j++) {
        restRe -= re[row + j] * cRe[j] - im[row + j] * cIm[j];
        restIm -= re[row + j] * cIm[j] + im[row + j] * cRe[j];
      }
      cRe[p] = restRe * re[row + p] - restIm * im[row + p];
      cIm[p] = restRe * im[row + p] + restIm * re[row + p];
    }
  }
}
