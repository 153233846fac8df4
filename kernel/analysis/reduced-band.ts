// A small model of one shape over a band. The operators are interpolated between a few frequencies, the nodes,
// and the current is sought among the solutions at a few others.
import type { ComplexVector } from "../common/complex";
import { largestMagnitude } from "../linalg/dense";
import { packed, packedTimes, unpacked } from "../linalg/packed";
import { addScaled, combination, dotProduct, projections, scaled } from "../linalg/vectors";
import { type FedSystem, currentsOf } from "./port-response";

const NAMES = ["r", "x", "w", "loss"] as const;
type Name = (typeof NAMES)[number];

/** A residual is added up into this many sums, whose length estimates its own. */
const BUCKETS: number = 16;
/** What is left of a solution outside the basis, below this share of it, is rounding noise. */
const NOISE: number = 1e-13;

/** One operator at one node. */
interface Term {
  readonly full: Float64Array;
  /** On the basis. Both matrices are packed. */
  small: Float64Array;
  /** The sketch of its product with each vector of the basis. */
  readonly sketches: Float64Array[];
}

interface Node {
  readonly frequency: number;
  readonly terms: Partial<Record<Name, Term>>;
  /** The real and imaginary part of each column in turn: whole, on the basis, and sketched. */
  readonly parts: readonly Float64Array[];
  smallParts: Float64Array[];
  readonly sketchedParts: readonly Float64Array[];
}

function sketch(vector: Float64Array): Float64Array {
  const sums = new Float64Array(BUCKETS);
  for (let i = 0; i < vector.length; i++) {
    // The signs and buckets must follow no symmetry of the mesh.
    let hash = Math.imul(i + 1, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    sums[(hash >>> 20) % BUCKETS] += hash < 0 ? -vector[i] : vector[i];
  }
  return sums;
}

const lengthOf = (...parts: Float64Array[]): number =>
  Math.sqrt(parts.reduce((sum, part) => sum + dotProduct(part, part), 0));

function paired(parts: readonly Float64Array[]): ComplexVector[] {
  return parts.flatMap((re, i) => (i % 2 === 0 ? [{ re, im: parts[i + 1] }] : []));
}

export class ReducedBand {
  private readonly nodes: Node[] = [];
  /** Real and orthonormal, so that the small model is symmetric and passive like the large. */
  private readonly basis: Float64Array[] = [];
  /** The power of k that each operator is divided by, which leaves it nearest to a polynomial. */
  private readonly powers: Readonly<Record<Name, number>>;
  private largest: number = 0;

  /** In air k·X and R/k² are even in k, with loads too, and a polynomial in k² needs fewer nodes. */
  constructor(private readonly isEven: boolean) {
    this.powers = { r: 2, x: -1, w: -1, loss: isEven ? 0 : -1 };
  }

  get nodeCount(): number {
    return this.nodes.length;
  }

  addNode(frequency: number, system: FedSystem): void {
    const terms: Node["terms"] = {};
    for (const name of NAMES) {
      const matrix = system[name];
      if (matrix) terms[name] = { full: packed(matrix), small: new Float64Array(0), sketches: [] };
    }
    this.largest ||= Math.max(...Object.values(terms).map(({ full }) => largestMagnitude(full)));
    const parts = system.columns.flatMap(({ re, im }) => [re, im]);
    this.nodes.push({ frequency, terms, parts, smallParts: [], sketchedParts: parts.map(sketch) });
    this.project(this.nodes.at(-1)!);
  }

  /** Solves the large interpolated system and adds its currents to the basis. False if it is singular. */
  addSolution(frequency: number): boolean {
    const [r, x, loss] = (["r", "x", "loss"] as const).map((name) => this.matrix(name, "full", frequency));
    const currents = currentsOf({ r: r!, x: x!, loss, columns: paired(this.parts("parts", frequency)) });
    for (const part of currents?.flatMap(({ re, im }) => [im, re]) ?? []) {
      const before = lengthOf(part);
      for (const vector of [...this.basis, ...this.basis]) addScaled(part, vector, -dotProduct(vector, part));
      if (lengthOf(part) > NOISE * before) this.basis.push(scaled(part, 1 / lengthOf(part)));
    }
    this.nodes.forEach((node) => this.project(node));
    return currents !== undefined;
  }

  /** The small system, from the first `count` nodes. */
  systemAt(frequency: number, count: number = this.nodes.length): FedSystem {
    const [r, x, w, loss] = NAMES.map((name) => this.matrix(name, "small", frequency, count));
    return { r: r!, x: x!, w: w!, loss, columns: paired(this.parts("smallParts", frequency, count)) };
  }

  /** The worst |V − Z·I| / |V| of the small system's currents in the large one, less what rounding explains. */
  residual(frequency: number, currents: readonly ComplexVector[]): number {
    const images = (name: Name): Float64Array[] => {
      const weights = this.weights(frequency, this.powers[name]);
      const terms = this.nodes.flatMap(({ terms }) => terms[name] ?? []);
      if (terms.length === 0) return this.basis.map(() => new Float64Array(BUCKETS));
      return this.basis.map((_, j) =>
        combination(
          terms.map(({ sketches }) => sketches[j]),
          weights,
        ),
      );
    };
    const [losses, x] = [images("loss"), images("x")];
    const r = images("r").map((image, j) => addScaled(image, losses[j], 1));
    const errors = paired(this.parts("sketchedParts", frequency)).map((v, k) => {
      const { re, im } = currents[k];
      const restRe = combination([v.re, combination(r, re), combination(x, im)], [1, -1, 1]);
      const restIm = combination([v.im, combination(r, im), combination(x, re)], [1, -1, -1]);
      const rounding = NOISE * this.largest * lengthOf(re, im);
      return (lengthOf(restRe, restIm) - rounding) / lengthOf(...this.nodes[0].parts.slice(2 * k, 2 * k + 2));
    });
    return Math.max(...errors);
  }

  /** Brings a node up to date with the basis. */
  private project(node: Node): void {
    const { basis } = this;
    for (const term of Object.values(node.terms)) {
      const small = new Float64Array((basis.length * (basis.length + 1)) / 2);
      small.set(term.small);
      for (let j = term.sketches.length; j < basis.length; j++) {
        const image = packedTimes(term.full, basis[j]);
        term.sketches.push(sketch(image));
        small.set(projections(basis.slice(0, j + 1), image), (j * (j + 1)) / 2);
      }
      term.small = small;
    }
    node.smallParts = node.parts.map((part) => projections(basis, part));
  }

  /** Lagrange's weights for the first `count` nodes. */
  private weights(frequency: number, power: number, count: number = this.nodes.length): number[] {
    const places = this.nodes.slice(0, count).map((node) => node.frequency);
    const apart = (a: number, b: number): number => (a - b) * (this.isEven ? a + b : 1);
    return places.map((place) =>
      places.reduce(
        (weight, other) =>
          other === place ? weight : (weight * apart(frequency, other)) / apart(place, other),
        (frequency / place) ** power,
      ),
    );
  }

  private matrix(
    name: Name,
    which: "full" | "small",
    frequency: number,
    count?: number,
  ): Float64Array | undefined {
    const matrices = this.nodes.slice(0, count).flatMap(({ terms }) => terms[name]?.[which] ?? []);
    if (matrices.length === 0) return undefined;
    return unpacked(combination(matrices, this.weights(frequency, this.powers[name], count)));
  }

  private parts(
    which: "parts" | "smallParts" | "sketchedParts",
    frequency: number,
    count?: number,
  ): Float64Array[] {
    const [nodes, weights] = [this.nodes.slice(0, count), this.weights(frequency, 0, count)];
    return nodes[0][which].map((_, i) =>
      combination(
        nodes.map((node) => node[which][i]),
        weights,
      ),
    );
  }
}
