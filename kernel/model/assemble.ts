import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { type Vec3, dot, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { halfFunctions } from "../basis/rwg";
import { added } from "../linalg/dense";
import { gramMatrix } from "../basis/gram";
import { COSINE, Patch, SINC, SINE } from "../media/integrals/pair-integrals";
import { pairMoments } from "../media/integrals/pair-moments";
import type { Operators } from "./operators";

/** ∬K·(ρ + a)·(ρ′ + b) from a kernel's moments. */
function vectorPart(m: Float64Array, k: number, a: Vec3, b: Vec3): number {
  const first = m[k + 1] * b[0] + m[k + 2] * b[1] + m[k + 3] * b[2];
  const second = m[k + 4] * a[0] + m[k + 5] * a[1] + m[k + 6] * a[2];
  return m[k + 7] + first + second + dot(a, b) * m[k];
}

/** A ← A + Aᵀ, which is exactly symmetric. */
function addTranspose(a: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) a[i * size + j] = a[j * size + i] = a[i * size + j] + a[j * size + i];
  }
}

/** The electric-field integral equation's operators at wavenumber k; docs/method.md has the formulas. */
export function assembleOperators(mesh: Mesh, k: number, surfaceResistance: number = 0): Operators {
  const size = mesh.edges.length;
  const [r, xm, xe] = [0, 1, 2].map(() => new Float64Array(size * size));
  const carrying = mesh.triangles.map((_, t) => t).filter((t) => mesh.edgesOfTriangle[t].length > 0);
  const patches = carrying.map((t) => new Patch(mesh, t));
  const halves = carrying.map((t) =>
    halfFunctions(mesh, t).map(({ edge, factor, origin }) => ({
      edge,
      factor,
      lever: subtract(mesh.centroids[t], origin),
    })),
  );
  const momentsOf = pairMoments(patches, mesh.sphere.radius, k);
  for (let s = 0; s < carrying.length; s++) {
    for (let t = 0; t <= s; t++) {
      const moments = momentsOf(s, t);
      const share = (s === t ? 0.5 : 1) * (FREE_SPACE_IMPEDANCE / (4 * Math.PI));
      const areas = mesh.areas[carrying[s]] * mesh.areas[carrying[t]];
      for (const m of halves[s]) {
        for (const n of halves[t]) {
          const factor = share * m.factor * n.factor;
          const index = m.edge * size + n.edge;
          // The 1 taken out of sin(kr)/(kr) returns in P only: in D it meets a total charge of zero.
          const radiating = vectorPart(moments, SINC, m.lever, n.lever) + areas * dot(m.lever, n.lever);
          const shared = (k * k * vectorPart(moments, SINE, m.lever, n.lever) - 4 * moments[SINE]) / 2;
          r[index] += factor * (k * k * radiating - 4 * moments[SINC]);
          xe[index] += factor * (4 * moments[COSINE] - shared);
          xm[index] += factor * (k * k * vectorPart(moments, COSINE, m.lever, n.lever) - shared);
        }
      }
    }
  }
  for (const matrix of [r, xm, xe]) addTranspose(matrix, size);
  const loss = surfaceResistance > 0 ? gramMatrix(mesh, surfaceResistance) : undefined;
  return { r, x: added(xm, xe, -1), xm, xe, loss, splitsReactance: true };
}
