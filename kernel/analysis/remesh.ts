// Carries a shape over to a mesh whose triangles each lie in one of the old mesh's.
import type { Gap } from "../basis/gap";
import { requireInteger, requireOptions } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import { type Vec3, add, scale } from "../common/vec3";
import { Mesh, type Triangle } from "../geometry/mesh";
import { Problem, type Shape, requireProblem } from "../problem/problem";

/** A region that would have more edges is refined without its vacuum. */
const MOST_EDGES: number = 50_000;

/** The options of {@link refine}. */
export interface RefineOptions {
  /** Each side is cut into this many parts, so N grows about by its square. Default 2. */
  readonly factor?: number;
}

/** `parents` gives the old triangle for each new one. */
function carryOver(shape: Shape, triangles: Mesh, parents: readonly number[], keepsMirror: boolean): Shape {
  const { mesh: old, settings } = shape.problem;
  const mesh = triangles.withGround(old.isGrounded);
  const parentsOf = (edge: number): number[] => mesh.edges[edge].triangles.map((t) => parents[t]);
  const isInside = (edge: number): boolean => !mesh.edges[edge].grounded && new Set(parentsOf(edge)).size < 2;
  const edges = [...mesh.edges.keys()];
  const sources = edges.map((edge) => {
    const [first, second] = parentsOf(edge).map((t) => old.edgesOfTriangle[t]);
    if (isInside(edge)) return first;
    return first.filter((e) => second.includes(e) && old.edges[e].grounded === mesh.edges[edge].grounded);
  });
  const carried = <T extends Gap>(gap: T): T => {
    const across = edges.filter((edge) => !isInside(edge) && gap.edges.includes(sources[edge][0]));
    const weights = across.map((edge) => {
      const [source] = sources[edge];
      const turn = parentsOf(edge)[0] === old.edges[source].triangles[0] ? 1 : -1;
      return turn * Math.sign(gap.weights[gap.edges.indexOf(source)]) * mesh.edges[edge].length;
    });
    return { ...gap, edges: across, weights };
  };
  const [fixedOn, fixedOff] = [new Set(settings.fixedOn), new Set(settings.fixedOff)];
  const problem = new Problem({
    ...settings,
    size: edges.length,
    mesh,
    ports: settings.ports.map(carried),
    loads: settings.loads.map(carried),
    fixedOn: edges.filter((edge) => sources[edge].some((source) => fixedOn.has(source))),
    fixedOff: edges.filter((edge) => sources[edge].every((source) => fixedOff.has(source))),
    mirror: keepsMirror ? settings.mirror : [],
  });
  return problem.shapeFromEdges(edges.filter((edge) => sources[edge].some((source) => shape.genes[source])));
}

/** The same antenna on a mesh of its metal alone, whose operators cost less. */
function withoutVacuum(shape: Shape): Shape {
  if (!shape.metalTriangles.includes(false)) return shape;
  const { vertices, triangles } = shape.problem.mesh;
  const parents = shape.metalTriangles.flatMap((isMetal, t) => (isMetal ? [t] : []));
  return carryOver(
    shape,
    new Mesh({ vertices, triangles: parents.map((t) => triangles[t]) }),
    parents,
    false,
  );
}

function refineMetal(shape: Shape, factor: number): Shape {
  const metal = withoutVacuum(shape);
  const { fine, parents } = subdivide(metal.problem.mesh, factor);
  return carryOver(metal, fine, parents, false);
}

function subdivide(mesh: Mesh, factor: number): { fine: Mesh; parents: number[] } {
  const vertices: Vec3[] = [];
  const indexOfPoint = new Map<string, number>();
  const triangles = mesh.triangles.flatMap((corners) => {
    const at = (i: number, j: number): number => {
      const shares = [factor - i - j, i, j]
        .map((share, k) => [corners[k], share])
        .filter(([, share]) => share > 0)
        .sort(([a], [b]) => a - b);
      const key = shares.join(" ");
      if (!indexOfPoint.has(key)) {
        indexOfPoint.set(key, vertices.length);
        vertices.push(
          shares.map(([corner, share]) => scale(mesh.vertices[corner], share / factor)).reduce(add),
        );
      }
      return indexOfPoint.get(key)!;
    };
    const children: Triangle[] = [];
    for (let i = 0; i < factor; i++) {
      for (let j = 0; i + j < factor; j++) {
        children.push([at(i, j), at(i + 1, j), at(i, j + 1)]);
        if (i + j < factor - 1) children.push([at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
      }
    }
    return children;
  });
  const childrenOf = (t: number): number[] =>
    Array.from({ length: factor ** 2 }, (_, k) => t * factor ** 2 + k);
  const groups = Object.fromEntries(
    Object.entries(mesh.groups).map(([name, members]) => [name, members.flatMap(childrenOf)]),
  );
  const parents = triangles.map((_, t) => Math.floor(t / factor ** 2));
  return { fine: new Mesh({ vertices, triangles, groups }), parents };
}

/**
 * The same antenna, with its slits, feeds and fixed regions, on a subdivided mesh.
 *
 * @example
 * const fine = refine(problem, shape);
 * fine.problem.solve(fine).q / fine.problem.qLbTm
 */
export function refine(problem: Problem, shape: Shape, options: RefineOptions = {}): Shape {
  requireOptions("refine", options, ["factor"]);
  const factor = requireInteger("factor", options.factor ?? 2, 1);
  const { mesh } = requireProblem(problem);
  const { enabledEdges, metalTriangles } = problem.adopt(shape);
  const unknowns = (edges: number, triangles: number): number =>
    factor * edges + 1.5 * factor * (factor - 1) * triangles;
  // A solve leaves the vacuum out, so the limit is on the metal; the rest only has to be meshed.
  requireSolvableSize(unknowns(enabledEdges.length, metalTriangles.filter(Boolean).length));
  if (unknowns(problem.n, mesh.triangles.length) > MOST_EDGES)
    return refineMetal(problem.adopt(shape), factor);
  const { fine, parents } = subdivide(mesh, factor);
  return carryOver(problem.adopt(shape), fine, parents, true);
}
