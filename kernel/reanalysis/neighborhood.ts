import { type ComplexVector, complexZeros } from "../common/complex";
import { ToposenseError } from "../common/errors";
import type { Forms } from "../criteria/forms";
import type { Mesh } from "../geometry/mesh";
import { describeEdge } from "../space/design-space";
import type { Orbit } from "../space/mirror";
import type { Problem } from "../problem/problem";
import { createTableau } from "./choose-tableau";
import { chooseUnknowns } from "./system";
import type { Tableau } from "./tableau";

/**
 * One shape and the forms of all its neighbours, kept up to date in O(N²) a flip. The forms' columns are
 * indexed by position, and `self` is the position that stands for the shape itself.
 */
export class Neighborhood {
  /** The present shape; change it only through the methods. */
  readonly genes: Uint8Array;
  readonly self: number;
  /** The edges behind each unknown. */
  readonly orbits: readonly Orbit[];
  /** The unknown at each position. All tableaus see the same flips, so they agree on it. */
  readonly order: Int32Array;
  /** One for each of the forms' channels. */
  readonly tableaus: readonly Tableau[];
  private readonly problem: Problem;
  private readonly unknownOfEdge: Int32Array;

  /** Every criterion must have asked for its forms by now. A rough one may be faster, and right to six digits. */
  constructor(
    private readonly forms: Forms,
    isRough: boolean = false,
  ) {
    this.problem = forms.problem;
    const unknowns = chooseUnknowns(this.problem);
    this.orbits = unknowns.kept;
    this.self = this.orbits.length;
    this.genes = new Uint8Array(this.problem.n);
    this.unknownOfEdge = new Int32Array(this.problem.n).fill(-1);
    this.orbits.forEach(({ edges }, unknown) =>
      edges.forEach((edge) => (this.unknownOfEdge[edge] = unknown)),
    );
    this.tableaus = (forms.channels.length > 0 ? forms.channels : [forms.channel()]).map((channel) => {
      const tableau = createTableau(channel, unknowns, isRough);
      [...channel.quadratics.values()].forEach((column, k) => (column.values = tableau.quadraticScores[k]));
      [...channel.linears.values()].forEach((column, k) => Object.assign(column, tableau.linearScores[k]));
      return tableau;
    });
    this.order = this.tableaus[0].order;
    if (forms.areaColumn) forms.areaColumn.values = new Float64Array(this.self + 1);
  }

  /** The positions before this one are on. */
  get on(): number {
    return this.tableaus[0].on;
  }

  edgeAt(position: number): number {
    return this.orbits[this.order[position]].edges[0];
  }

  /** −1 for an edge that has no unknown. */
  positionOf(edge: number): number {
    return this.order.indexOf(this.unknownOfEdge[edge]);
  }

  /** The present current, in O(N). Undefined if fixed metal is eliminated or no form is at this frequency. */
  current(): ComplexVector | undefined {
    const index = this.forms.channels.findIndex((channel) => channel.problem === this.problem);
    if (index < 0 || this.problem.settings.fixedOn.length > 0) return undefined;
    const column = this.tableaus[index].column(this.self);
    const current = complexZeros(this.problem.n);
    for (let position = 0; position < this.on; position++) {
      const { edges, signs } = this.orbits[this.order[position]];
      edges.forEach((edge, i) => {
        current.re[edge] = signs[i] * column.re[position];
        current.im[edge] = signs[i] * column.im[position];
      });
    }
    return current;
  }

  reset(genes: ArrayLike<number>): void {
    const lopsided = this.problem.orbits.findIndex((orbit, edge) => genes[edge] !== genes[orbit.edges[0]]);
    if (lopsided >= 0) {
      throw new ToposenseError(
        `The shape is not mirror symmetric at ${describeEdge(this.problem.settings.mesh, lopsided)}. ` +
          "Make both sides alike, or leave out the mirror.",
      );
    }
    this.genes.set(genes);
    const isOn = this.unknownsOn();
    for (const tableau of this.tableaus) tableau.reset(isOn);
    this.score();
  }

  flip(position: number): void {
    this.flipUnscored(position);
    this.score();
  }

  /** For several flips in a row: the forms' columns are stale until `score`. */
  flipUnscored(position: number): void {
    const { edges } = this.orbits[this.order[position]];
    for (let i = 0; i < edges.length; i++) this.genes[edges[i]] ^= 1;
    for (const tableau of this.tableaus) tableau.flip(position);
  }

  hasSafePivot(position: number): boolean {
    return this.tableaus.every((tableau) => tableau.hasSafePivot(position));
  }

  /** Checks the kept numbers against the unswept system and builds them afresh if they have drifted. */
  repairIfDrifted(): boolean {
    if (this.tableaus.every((tableau) => tableau.isAccurate())) return false;
    const isOn = this.unknownsOn();
    for (const tableau of this.tableaus) tableau.resetFromEmpty(isOn);
    this.score();
    return true;
  }

  /** Returns a function that brings the present shape back, for the cost of a copy. */
  checkpoint(): () => void {
    const genes = this.genes.slice();
    const restores = this.tableaus.map((tableau) => tableau.checkpoint());
    return () => {
      this.genes.set(genes);
      for (const restore of restores) restore();
      this.score();
    };
  }

  /** Gives the tableaus' memory back at once, for good. */
  release(): void {
    for (const tableau of this.tableaus) tableau.release();
  }

  private unknownsOn(): Uint8Array {
    return new Uint8Array(this.self).map((_, unknown) => this.genes[this.orbits[unknown].edges[0]]);
  }

  score(): void {
    for (const tableau of this.tableaus) tableau.score();
    if (this.forms.areaColumn) this.scoreArea(this.problem.mesh, this.forms.areaColumn.values);
  }

  /** A triangle is metal while one of its edges is on. */
  private scoreArea(mesh: Mesh, values: Float64Array): void {
    const { genes } = this;
    const edgesOn = new Int32Array(mesh.triangles.length);
    // An edge on the ground names its triangle twice, here as below.
    for (let edge = 0; edge < genes.length; edge++)
      for (const t of mesh.edges[edge].triangles) edgesOn[t] += genes[edge];
    values[this.self] = mesh.areas.reduce((sum, area, t) => (edgesOn[t] > 0 ? sum + area : sum), 0);
    for (let position = 0; position < this.self; position++) {
      const { edges } = this.orbits[this.order[position]];
      const change = genes[edges[0]] ? -1 : 1;
      let area = values[this.self];
      for (const edge of edges) {
        for (const t of mesh.edges[edge].triangles) {
          area += mesh.areas[t] * (Math.sign(edgesOn[t] + change) - Math.sign(edgesOn[t]));
          edgesOn[t] += change;
        }
      }
      for (const edge of edges) for (const t of mesh.edges[edge].triangles) edgesOn[t] -= change;
      values[position] = area;
    }
  }
}
