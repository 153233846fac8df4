import { requireInteger, requireOptions, requirePositive } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import type { Vec3 } from "../common/vec3";
import { Mesh, type Triangle } from "./mesh";

/** The options of {@link disc}. */
export interface DiscOptions {
  /** In metres. Default 1. */
  readonly radius?: number;
  /** Rings of triangles; n rings give 6n² triangles and N = 9n² − 3n. Default 5. */
  readonly rings?: number;
}

/** The centre is vertex 0, and circle k holds the next 6k. */
function vertexIndex(circle: number, step: number): number {
  return circle === 0 ? 0 : 1 + 3 * circle * (circle - 1) + (step % (6 * circle));
}

/** A disc in z = 0, centred on the origin. Edges run along the whole y axis, so a feed there drives x. */
export function disc(options: DiscOptions = {}): Mesh {
  requireOptions("disc", options, ["radius", "rings"]);
  const radius = requirePositive("radius", options.radius ?? 1);
  const rings = requireInteger("rings", options.rings ?? 5, 1);
  requireSolvableSize(9 * rings ** 2 - 3 * rings);

  const vertices: Vec3[] = [[0, 0, 0]];
  const triangles: Triangle[] = [];
  for (let circle = 1; circle <= rings; circle++) {
    const reach = (radius * circle) / rings;
    for (let step = 0; step < 6 * circle; step++) {
      const angle = (Math.PI * step) / (3 * circle);
      vertices.push([0 - reach * Math.sin(angle), reach * Math.cos(angle), 0]);
      const innerStep = step - Math.floor(step / circle);
      const [inner, next] = [vertexIndex(circle - 1, innerStep), vertexIndex(circle, step + 1)];
      triangles.push([inner, vertexIndex(circle, step), next]);
      if ((step + 1) % circle !== 0) triangles.push([inner, next, vertexIndex(circle - 1, innerStep + 1)]);
    }
  }
  return new Mesh({ vertices, triangles });
}
