import { requireInteger, requireOptions, requirePositive } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import { type Vec3, midpoint, scale, unit } from "../common/vec3";
import { Mesh, type Triangle } from "./mesh";

/** The options of {@link sphere}. */
export interface SphereOptions {
  /** In metres. Default 1. */
  readonly radius?: number;
  /** How often each triangle is cut into four: 20·4ⁿ triangles, N = 30·4ⁿ. Default 2. */
  readonly subdivisions?: number;
}

/** On the unit sphere: the two poles, then a zigzag of ten vertices around the equator. */
function icosahedron(): { vertices: Vec3[]; triangles: Triangle[] } {
  const vertices: Vec3[] = [
    [0, 0, 1],
    [0, 0, -1],
  ];
  const triangles: Triangle[] = [];
  for (let i = 0; i < 10; i++) {
    const [a, b, c] = [i, i + 1, i + 2].map((step) => 2 + (step % 10));
    const upper = i % 2 === 0;
    vertices.push(unit([Math.cos((Math.PI * i) / 5), Math.sin((Math.PI * i) / 5), upper ? 0.5 : -0.5]));
    triangles.push(upper ? [0, a, c] : [1, c, a], upper ? [a, b, c] : [c, b, a]);
  }
  return { vertices, triangles };
}

/** A spherical shell about the origin: a subdivided icosahedron with its vertices on the sphere. */
export function sphere(options: SphereOptions = {}): Mesh {
  requireOptions("sphere", options, ["radius", "subdivisions"]);
  const radius = requirePositive("radius", options.radius ?? 1);
  const subdivisions = requireInteger("subdivisions", options.subdivisions ?? 2, 0, 20);
  requireSolvableSize(30 * 4 ** subdivisions);

  const { vertices, triangles: faces } = icosahedron();
  const middles = new Map<string, number>();
  const between = (a: number, b: number): number => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!middles.has(key)) middles.set(key, vertices.push(unit(midpoint(vertices[a], vertices[b]))) - 1);
    return middles.get(key)!;
  };
  let triangles = faces;
  for (let level = 0; level < subdivisions; level++) {
    triangles = triangles.flatMap(([a, b, c]): Triangle[] => {
      const [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)];
      return [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ];
    });
  }
  return new Mesh({ vertices: vertices.map((vertex) => scale(vertex, radius)), triangles });
}
