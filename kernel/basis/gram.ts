import { dot } from "../common/vec3";
import type { Basis } from "./rwg";
import { forEachSample } from "./samples";

/** Adds factor·∫ψₘ·ψₙ dS to a matrix. With a surface resistance as the factor that is the ohmic loss. */
export function addGram(matrix: Float64Array, basis: Basis, factor: number): void {
  forEachSample(basis, (_, weight, functions) => {
    for (const m of functions) {
      for (const n of functions)
        matrix[m.edge * basis.size + n.edge] += factor * weight * dot(m.value, n.value);
    }
  });
}
