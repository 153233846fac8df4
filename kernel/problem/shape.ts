import { ToposenseError, quote } from "../common/errors";
import { requireInteger } from "../common/guards";
import { metalTriangles } from "../geometry/metal";
import type { Problem } from "./problem";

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
      if ((problem.locked[edge] ?? gene) !== gene) throw lockedEdgeError(problem, edge);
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

export function lockedEdgeError(problem: Problem, edge: number): ToposenseError {
  return problem.space.heldEdgeError(edge);
}
