import { dot } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { forEachSample } from "./samples";

/** factor·∫ψₘ·ψₙ dS. With a surface resistance as the factor it is the ohmic loss matrix. */
export function gramMatrix(mesh: Mesh, factor: number): Float64Array {
  const size = mesh.edges.length;
  const gram = new Float64Array(size * size);
  forEachSample(mesh, (_, weight, functions) => {
    for (const m of functions) {
      for (const n of functions) gram[m.edge * size + n.edge] += factor * weight * dot(m.value, n.value);
    }
  });
  return gram;
}
