import type { Matrix } from "ml-matrix";
import { type ComplexVector, complexZeros } from "../common/complex";
import { SPEED_OF_LIGHT } from "../common/constants";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOneOf, requirePositive } from "../common/guards";
import type { Mesh } from "../geometry/mesh";
import type { Picture } from "../geometry/pixels";
import { type ComplexMatrix, toMatrix } from "../linalg/complex-matrix";
import { added } from "../linalg/dense";
import { assembleOperators } from "../model/assemble";
import type { Operators } from "../model/operators";
import { planeWaveExcitation } from "../model/far-field";
import { type Bound, computeBound } from "./bound";
import { lockedGenes, meshWarnings, seamWarnings } from "./checks";
import { type FeedPlace, type Port, placeFeed } from "./feeds";
import { type Orbit, orbitsOfEdges } from "../space/mirror";
import type { Settings } from "./settings";
import { Shape } from "./shape";
import { type Solution, solve } from "./solution";
import { type RandomShapeOptions, conformed, genesOfPicture, randomGenes } from "./starts";

/** Z = R + loss + jX, X = Xm − Xe, W = Xm + Xe. */
export type OperatorName = "R" | "X" | "Xm" | "Xe" | "W" | "loss";
export const OPERATOR_NAMES: readonly OperatorName[] = ["R", "X", "Xm", "Xe", "W", "loss"];

/** A region with its excitation and frequency: the space of 2ᴺ shapes that searches walk. */
export class Problem {
  /** N, the number of RWG functions. */
  readonly n: number;
  /** The feeds as placed. */
  readonly ports: readonly Port[];
  /** The edges that a search may switch: all but the feeds and the fixed regions. */
  readonly freeEdges: readonly number[];
  /** Doubts about the set-up, such as a mesh too coarse for the frequency. */
  readonly warnings: readonly string[];
  /** @internal */ readonly settings: Settings;
  /** @internal */ readonly v: ComplexVector;
  /** @internal For each edge. */ readonly orbits: readonly Orbit[];
  /** @internal For each edge; undefined if it is free. */ readonly locked: readonly (0 | 1 | undefined)[];
  /** Shared with the problems that differ from this one only in their feed. */
  private readonly cache: { operators?: Operators; all?: Bound; TM?: Bound };

  /** @internal */
  constructor(settings: Settings, operators?: Operators, cache: Problem["cache"] = { operators }) {
    this.settings = settings;
    this.cache = cache;
    this.n = settings.size;
    this.ports = settings.ports;
    this.warnings = [...meshWarnings(settings), ...seamWarnings(settings)];
    this.v = settings.v ?? this.assembleExcitation();
    this.orbits = orbitsOfEdges(settings.mesh, settings.mirror, this.v);
    this.locked = lockedGenes(settings, this.orbits);
    this.freeEdges = this.locked.flatMap((gene, edge) => (gene === undefined ? [edge] : []));
  }

  /** False for imported operators, which have no `mesh`, `frequency`, `ka` or `qLbTm`. */
  get hasMesh(): boolean {
    return this.settings.mesh !== undefined;
  }

  get mesh(): Mesh {
    if (this.settings.mesh) return this.settings.mesh;
    throw new ToposenseError(
      "This needs a mesh and a frequency, and the problem has only imported operators. Create it from a mesh instead.",
    );
  }

  /** In hertz. */
  get frequency(): number {
    return this.mesh && this.settings.frequency!;
  }

  /** k, in radians per metre. */
  get wavenumber(): number {
    return (2 * Math.PI * this.frequency) / SPEED_OF_LIGHT;
  }

  get ka(): number {
    return Number((this.wavenumber * this.mesh.sphere.radius).toPrecision(14));
  }

  /** The edges of all feeds. */
  get feedEdges(): number[] {
    return this.ports.flatMap((port) => port.edges);
  }

  /** V, the right-hand side of Z·I = V. */
  get excitation(): ComplexVector {
    return { re: this.v.re.slice(), im: this.v.im.slice() };
  }

  /** The least Q of any current in the region. */
  get qLb(): number {
    return this.bound("all").q;
  }

  /** The least Q of any current when only TM radiation counts; the paper normalises Q by it. */
  get qLbTm(): number {
    return this.bound("TM").q;
  }

  /** A bound with the current that attains it. */
  bound(radiation: "all" | "TM" = "all"): Bound {
    requireOneOf("The bound's radiation", radiation, ["all", "TM"]);
    return (this.cache[radiation] ??= computeBound(this, radiation));
  }

  /** A copy of an N × N operator. */
  matrix(name: OperatorName): Matrix {
    return toMatrix(this.operator(name), this.n);
  }

  /** A copy of Z. */
  impedanceMatrix(): ComplexMatrix {
    return { re: toMatrix(this.z.re, this.n), im: toMatrix(this.z.im, this.n) };
  }

  /** The current, Zin and Q of a shape, by a fresh solve. Default: all metal. */
  solve(shape: Shape = this.fullShape()): Solution {
    return solve(this.adopt(shape));
  }

  /** Every edge on, except in fixed vacuum. */
  fullShape(): Shape {
    return new Shape(this, conformed(this, new Uint8Array(this.n).fill(1)));
  }

  /** Only the feeds and the fixed metal. */
  feedShape(): Shape {
    return new Shape(this, conformed(this, new Uint8Array(this.n)));
  }

  /** A seeded start; by default drawn as in the paper's Monte Carlo study. */
  randomShape(options: RandomShapeOptions = {}): Shape {
    return new Shape(this, randomGenes(this, options));
  }

  /** The edges between `#` pixels. Fixed regions override the picture. */
  shapeFromPixels(picture: Picture): Shape {
    return new Shape(this, genesOfPicture(this, picture));
  }

  /** The shape with exactly these edges on. */
  shapeFromEdges(edges: Iterable<number>): Shape {
    const genes = new Uint8Array(this.n);
    for (const edge of edges) genes[requireInteger("An edge index", edge, 0, this.n - 1)] = 1;
    return new Shape(this, genes);
  }

  /** The shape with these genes: one 0 or 1 for each edge. */
  shapeFromGenes(genes: ArrayLike<number>): Shape {
    return new Shape(this, genes);
  }

  /** The same problem at another frequency, in hertz. */
  atFrequency(frequency: number): Problem {
    if (requirePositive("frequency", frequency) === this.frequency) return this;
    return new Problem({ ...this.settings, frequency });
  }

  /** The same problem with one 1 V feed in another place. The operators are not computed again. */
  withFeed(feed: FeedPlace): Problem {
    return new Problem(
      { ...this.settings, ports: [placeFeed(this.mesh, { at: feed })] },
      undefined,
      this.cache,
    );
  }

  /** @internal The same genes as a shape of this problem. */
  adopt(shape: Shape): Shape {
    if (shape instanceof Shape) return shape.problem === this ? shape : new Shape(this, shape.genes);
    throw new ToposenseError(
      "A shape is needed here. Make one with problem.randomShape() or problem.shapeFromPixels().",
    );
  }

  /** @internal */
  get operators(): Operators {
    return (this.cache.operators ??= assembleOperators(
      this.mesh,
      this.wavenumber,
      this.settings.surfaceResistance,
    ));
  }

  /** @internal Not a copy. */
  get z(): ComplexVector {
    const { r, x, loss } = this.operators;
    return { re: loss ? added(r, loss) : r, im: x };
  }

  /** @internal Not a copy. */
  operator(name: OperatorName): Float64Array {
    requireOneOf("The operator's name", name, OPERATOR_NAMES);
    const { r, x, xm, xe, loss } = this.operators;
    if (name === "W") return added(xm, xe);
    if (name === "loss") return loss ?? new Float64Array(r.length);
    return { R: r, X: x, Xm: xm, Xe: xe }[name];
  }

  private assembleExcitation(): ComplexVector {
    const { planeWave } = this.settings;
    const v = planeWave ? planeWaveExcitation(this.mesh, this.wavenumber, planeWave) : complexZeros(this.n);
    for (const { edges, weights, voltage } of this.ports) {
      edges.forEach((edge, i) => {
        v.re[edge] += weights[i] * voltage.re;
        v.im[edge] += weights[i] * voltage.im;
      });
    }
    if (v.re.some(Boolean) || v.im.some(Boolean) || !planeWave) return v;
    throw new ToposenseError(
      "The plane wave's field is normal to the whole surface. Change its polarization.",
    );
  }
}

export function requireProblem(problem: Problem): Problem {
  if (problem instanceof Problem) return problem;
  throw new ToposenseError("A problem is needed here. Make one with createProblem({ mesh }).");
}
