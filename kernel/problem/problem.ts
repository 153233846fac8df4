// A problem makes shapes and solves them, and each of those names its problem, so the three classes share this file.
// They only check arguments and pass the work on.
import type { Matrix } from "ml-matrix";
import type { Complex, ComplexVector } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError, ifAny, quote } from "../common/errors";
import { requireInteger, requireOneOf, requireOptions, requirePositive } from "../common/guards";
import { printable } from "../common/printing";
import type { Finding } from "../geometry/finding";
import type { Mesh } from "../geometry/mesh";
import { metalTriangles } from "../geometry/metal";
import type { Picture } from "../geometry/pixels";
import { type ComplexMatrix, toMatrix } from "../linalg/complex-matrix";
import type { PortMatrices } from "../model/ports";
import { auditEnclosure, auditGap } from "./feed-audit";
import { type FeedPlace, placeFeed } from "./feeds";
import { FreshSolver } from "./fresh-solve";
import { type QBound, computeBounds } from "./region-bounds";
import { type OperatorName, Setup, firstPort } from "./setup";
import { type RandomShapeOptions, conformed, genesOfPicture, randomGenes } from "./starts";

/** A lower bound on Q over all currents outside the fixed vacuum. */
export interface Bound {
  readonly problem: Problem;
  readonly radiation: "all" | "TM";
  readonly q: number;
  /** A current that attains the bound. */
  readonly current: ComplexVector;
}

/** A region with its frequency, surroundings and feeds. A search chooses among its 2ᴺ shapes. */
export class Problem extends Setup {
  /** Shared with the problems that differ from this one only in their feed, on which no bound depends. */
  private bounds: { all?: QBound; TM?: QBound } = {};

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
    if (!this.bounds[radiation]) {
      // Who asks for Q_lb nearly always asks for Q_lb^TM next.
      const kinds =
        radiation === "all" && this.hasMesh && !this.bounds.TM ? (["TM", "all"] as const) : [radiation];
      for (const found of computeBounds(this, kinds)) this.bounds[found.radiation] = found;
    }
    return printable("Bound", { problem: this, ...this.bounds[radiation]! });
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
    return new Solution(this.adopt(shape));
  }

  /** The Z and S matrices of a shape's feeds, with S against `impedance` (default 50 Ω). Default: all metal. */
  portMatrices(shape: Shape = this.fullShape(), options: { readonly impedance?: number } = {}): PortMatrices {
    requireOptions("portMatrices", options, ["impedance"]);
    firstPort(this);
    announce(this.warnings);
    return solverOf(this.adopt(shape)).portMatrices(requirePositive("impedance", options.impedance ?? 50));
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
}

/** Which RWG functions are on. An edge that is off between two metal triangles is a slit of no width. */
export class Shape {
  readonly problem: Problem;
  /** The paper's g: 1 for each edge that is on and 0 for each that is off. */
  readonly genes: readonly number[];

  /** @internal */
  constructor(problem: Problem, genes: ArrayLike<number>) {
    if (genes?.length !== problem.n) {
      throw new ToposenseError(
        `The shape has the wrong size: ${quote(genes?.length)} genes for a problem with N = ${problem.n} edges. ` +
          "Make the shape from the problem it is used with.",
      );
    }
    const copy: number[] = [];
    for (let edge = 0; edge < problem.n; edge++) {
      const gene = genes[edge];
      if (gene !== 0 && gene !== 1)
        throw new ToposenseError(`Gene ${edge} must be 0 or 1, but it is ${quote(gene)}.`);
      if ((problem.locked[edge] ?? gene) !== gene) throw problem.space.heldEdgeError(edge);
      copy.push(gene);
    }
    this.problem = problem;
    this.genes = Object.freeze(copy);
  }

  /** The paper's set E, ascending. */
  get enabledEdges(): number[] {
    return this.genes.flatMap((gene, edge) => (gene ? [edge] : []));
  }

  /** The paper's set B₋: the free edges that are on. */
  get removableEdges(): number[] {
    return this.problem.freeEdges.filter((edge) => this.genes[edge]);
  }

  /** The paper's set B₊: the free edges that are off. */
  get addableEdges(): number[] {
    return this.problem.freeEdges.filter((edge) => !this.genes[edge]);
  }

  /** For each triangle, whether it is metal: whether any of its edges is on. */
  get metalTriangles(): boolean[] {
    return metalTriangles(this.problem.mesh, this.genes);
  }

  /** The edges that are off although both their triangles are metal. */
  get slits(): number[] {
    const metal = this.metalTriangles;
    return this.problem.mesh.edges.flatMap(({ triangles: [a, b] }, edge) =>
      !this.genes[edge] && metal[a] && metal[b] ? [edge] : [],
    );
  }

  /** Of the metal, in square metres. */
  get area(): number {
    return this.metalTriangles.reduce((sum, metal, t) => (metal ? sum + this.problem.mesh.areas[t] : sum), 0);
  }

  /** A new shape with these edges, and their mirror images, switched in turn. */
  flip(...edges: number[]): Shape {
    const genes = [...this.genes];
    for (const edge of edges) {
      const gene = 1 - genes[requireInteger("The edge to flip", edge, 0, genes.length - 1)];
      for (const partner of this.problem.orbits[edge].edges) genes[partner] = gene;
    }
    return new Shape(this.problem, genes);
  }
}

/** A shape with its current, and what follows from it. */
export class Solution {
  readonly shape: Shape;
  /** The RWG coefficients I in amperes per metre, zero on the edges that are off. */
  readonly current: ComplexVector;
  /** The problem's doubts, which hold for every figure here. */
  readonly warnings: readonly string[];
  readonly #solver: FreshSolver;

  /** @internal Without a current it solves for one. */
  constructor(shape: Shape, current?: ComplexVector) {
    this.shape = shape;
    this.warnings = announce(shape.problem.warnings);
    this.#solver = solverOf(shape);
    this.current = current ?? this.#solver.currents([shape.problem.v])[0];
  }

  /** max(IᴴXmI, IᴴXeI) / IᴴRI. */
  get q(): number {
    return this.#solver.q(this.current);
  }

  /** The input impedance at the first feed, in ohms, with all feeds driven. */
  get zin(): Complex {
    return this.#solver.impedance(firstPort(this.shape.problem), this.current);
  }

  /** The same for every feed. */
  get impedances(): Complex[] {
    return this.shape.problem.ports.map((port) => this.#solver.impedance(port, this.current));
  }

  /** ½·IᴴRI, in watts. */
  get radiatedPower(): number {
    return this.#solver.form("r", this.current) / 2;
  }

  /** What the metal, the loads and the substrate take, in watts. On an infinite slab that includes surface waves. */
  get lostPower(): number {
    return this.#solver.form("loss", this.current) / 2;
  }

  /** Radiated over accepted power. */
  get efficiency(): number {
    const radiated = this.radiatedPower;
    return radiated > 0 ? radiated / (radiated + Math.max(0, this.lostPower)) : 0;
  }
}

/** A solver may hold its shape's own operators, which a second solve should find again. */
const solvers: WeakMap<Shape, FreshSolver> = new WeakMap();

function solverOf(shape: Shape): FreshSolver {
  if (!solvers.has(shape)) solvers.set(shape, new FreshSolver(shape.problem, shape.enabledEdges));
  return solvers.get(shape)!;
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

/** For a report that should go on without it: undefined where the shape has no Q. */
export function qIfAny(solution: Solution): number | undefined {
  return ifAny(() => solution.q);
}

/** The same for a bound. */
export function boundIfAny(problem: Problem, radiation: "all" | "TM" = "TM"): number | undefined {
  return ifAny(() => problem.bound(radiation).q);
}
