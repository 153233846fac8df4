import type { Matrix } from "ml-matrix";
import { type ComplexVector, complexZeros } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError } from "../common/errors";
import { requireInteger, requireOneOf, requireOptions, requirePositive } from "../common/guards";
import { printable } from "../common/printing";
import type { Finding } from "../geometry/finding";
import type { Mesh } from "../geometry/mesh";
import type { Picture } from "../geometry/pixels";
import { type ComplexMatrix, toMatrix } from "../linalg/complex-matrix";
import type { MediumSpec } from "../media/registry";
import type { PlacedLoad } from "../model/loads";
import { Model, needsMesh, wavenumberOf } from "../model/model";
import type { OperatorParts, Operators } from "../model/operators";
import type { PortMatrices } from "../model/ports";
import { meshWarnings } from "../model/resolution";
import { DesignSpace } from "../space/design-space";
import { type Bound, computeBound } from "./bound";
import { auditEnclosure, auditGap } from "./feed-audit";
import { type FeedPlace, type Port, placeFeed } from "./feeds";
import { type Orbit, orbitsOfEdges } from "../space/mirror";
import type { Settings } from "./settings";
import { Shape } from "./shape";
import { type Solution, portMatrices, solve } from "./solution";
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
  /** The loads as placed. */
  readonly loads: readonly PlacedLoad[];
  /** Free space, a ground, an infinite slab or a board. */
  readonly medium: MediumSpec;
  /** The edges that a search may switch: all but the feeds, loads, junctions and fixed regions. */
  readonly freeEdges: readonly number[];
  /** Doubts about the set-up, such as a mesh too coarse for the frequency. Every result carries them. */
  readonly warnings: readonly string[];
  /** Those of the warnings that come from the audit of the geometry and the feeds, with their places. */
  readonly findings: readonly Finding[];
  /** @internal */ readonly settings: Settings;
  /** @internal */ readonly model: Model;
  /** @internal */ readonly space: DesignSpace;
  /** @internal */ readonly v: ComplexVector;
  /** @internal For each edge. */ readonly orbits: readonly Orbit[];
  /** @internal For each edge; undefined if it is free. */ readonly locked: readonly (0 | 1 | undefined)[];
  /** Shared with the problems that differ from this one only in their feed, on which no bound depends. */
  private bounds: { all?: Bound; TM?: Bound } = {};

  /** @internal Problems that differ only in their feeds or their design space can share a model. */
  constructor(settings: Settings, model?: Model | OperatorParts) {
    const { mesh, mirror, loads } = settings;
    this.settings = settings;
    this.n = settings.size;
    this.ports = settings.ports;
    this.loads = loads;
    this.medium = settings.medium;
    this.findings = [...(settings.findings ?? []), ...(settings.feedFindings ?? [])];
    this.warnings = [...meshWarnings(settings), ...this.findings.map(({ message }) => message)];
    this.model = model instanceof Model ? model : new Model(settings, model);
    this.v = settings.v ?? this.assembleExcitation();
    const fixtures = loads.map((load) => ({
      edges: load.edges,
      value: [load.resistance, load.inductance, load.capacitance].join(),
    }));
    this.space = new DesignSpace(settings, orbitsOfEdges(mesh, mirror, this.v, fixtures));
    ({ orbits: this.orbits, locked: this.locked, freeEdges: this.freeEdges } = this.space);
  }

  /** False for imported operators, for which `mesh`, `frequency`, `ka` and `qLbTm` throw. */
  get hasMesh(): boolean {
    return this.settings.mesh !== undefined;
  }

  /** On a ground this is the mesh that was given, with edges added where it touches the ground. */
  get mesh(): Mesh {
    if (this.settings.mesh) return this.settings.mesh;
    throw needsMesh();
  }

  /** In hertz. */
  get frequency(): number {
    return this.mesh && this.settings.frequency!;
  }

  /** k, in radians per metre. */
  get wavenumber(): number {
    return wavenumberOf(this.frequency);
  }

  /** The electrical size: k times the radius of the smallest sphere around the mesh, and its image on a ground. */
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
    announce(this.warnings);
    const found = (this.bounds[radiation] ??= printable("Bound", computeBound(this, radiation)));
    return found.problem === this ? found : printable("Bound", { ...found, problem: this });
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

  /** The Z and S matrices of a shape's feeds, with S against `impedance` (default 50 Ω). Default: all metal. */
  portMatrices(shape: Shape = this.fullShape(), options: { readonly impedance?: number } = {}): PortMatrices {
    requireOptions("portMatrices", options, ["impedance"]);
    return portMatrices(this.adopt(shape), requirePositive("impedance", options.impedance ?? 50));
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
    const { gap, findings } = auditGap(this.mesh, "feed", placeFeed(this.mesh, { at: feed }), feed);
    const feedFindings = [...findings, ...auditEnclosure(this.mesh, [gap], this.settings.fixedOff)];
    const moved = new Problem({ ...this.settings, ports: [gap], feedFindings }, this.model);
    moved.bounds = this.bounds;
    return moved;
  }

  /** @internal The same problem with more doubts. */
  withFindings(more: readonly Finding[]): Problem {
    return new Problem(
      { ...this.settings, findings: [...(this.settings.findings ?? []), ...more] },
      this.model,
    );
  }

  /** @internal What the result of a search carries. Reading it tells a notebook. */
  get searchWarnings(): readonly string[] {
    return announce([...this.warnings, ...this.space.warnings]);
  }

  /** @internal The same genes as a shape of this problem. */
  adopt(shape: Shape): Shape {
    if (!(shape instanceof Shape)) {
      throw new ToposenseError(
        "A shape is needed here. Make one with problem.randomShape() or problem.shapeFromPixels().",
      );
    }
    if (shape.problem === this) return shape;
    if (shape.problem.n === this.n && !numberedAlike(shape.problem.settings.mesh, this.settings.mesh)) {
      throw new ToposenseError(
        `The shape belongs to another mesh, which also has N = ${this.n} edges but in other places. ` +
          "Make the shape from the problem it is used with.",
      );
    }
    return new Shape(this, shape.genes);
  }

  /** @internal */
  get operators(): Operators {
    return this.model.operators;
  }

  /** @internal Not a copy. */
  get z(): ComplexVector {
    return this.model.z;
  }

  /** @internal Not a copy. */
  operator(name: OperatorName): Float64Array {
    requireOneOf("The operator's name", name, OPERATOR_NAMES);
    if (name === "loss") return this.operators.loss ?? new Float64Array(this.n ** 2);
    return this.operators[name.toLowerCase() as Lowercase<typeof name>];
  }

  private assembleExcitation(): ComplexVector {
    const { planeWave } = this.settings;
    if (!planeWave && this.ports.length === 0)
      throw new ToposenseError("Nothing excites this problem. Give it a feed or a planeWave.");
    if (planeWave && this.model.medium.isHalfSpace && planeWave.direction[2] > 1e-9)
      throw new ToposenseError(
        "The plane wave comes from below the ground. Let it travel downwards, with z ≤ 0.",
      );
    const v = planeWave ? this.model.farField.excitation(planeWave) : complexZeros(this.n);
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

/** Whether each edge joins the same two triangles. A stretched mesh still fits, as do imported operators. */
function numberedAlike(a: Mesh | undefined, b: Mesh | undefined): boolean {
  if (!a || !b || a === b) return true;
  return a.edges.every(({ triangles }, e) => triangles.every((t, side) => t === b.edges[e].triangles[side]));
}

export function requireProblem(problem: Problem): Problem {
  if (problem instanceof Problem) return problem;
  throw new ToposenseError("A problem is needed here. Make one with createProblem({ mesh }).");
}
