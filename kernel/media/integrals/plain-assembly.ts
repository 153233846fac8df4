// The free-space operators written plainly: the oracle for the fast assembly. Studies of format 1 replay their
// runs on these very numbers, so not one rounding here may change.
import { FREE_SPACE_IMPEDANCE } from "../../common/constants";
import { type Vec3, dot, subtract } from "../../common/vec3";
import { type Basis, belowGround } from "../../basis/rwg";
import { addTranspose } from "../../linalg/dense";
import { COSINE, Patch, SINC, SINE } from "./pair-integrals";
import { pairMoments } from "./pair-moments";

/** ∬K·(ρ + a)·(ρ′ + b) from a kernel's moments. */
function vectorPart(m: Float64Array, k: number, a: Vec3, b: Vec3): number {
  const first = m[k + 1] * b[0] + m[k + 2] * b[1] + m[k + 3] * b[2];
  const second = m[k + 4] * a[0] + m[k + 5] * a[1] + m[k + 6] * a[2];
  return m[k + 7] + first + second + dot(a, b) * m[k];
}

/** R, Xm and Xe at wavenumber k; with `ofImage`, between the functions and their mirror images in z = 0. */
export function plainOperators(
  { mesh, size, supports }: Basis,
  k: number,
  ofImage: boolean = false,
): Record<"r" | "xm" | "xe", Float64Array> {
  const [r, xm, xe] = [0, 1, 2].map(() => new Float64Array(size * size));
  const carrying = supports.map(({ triangle }) => triangle);
  const patches = carrying.map((t) => new Patch(mesh.corners(t), mesh.areas[t]));
  const halves = supports.map(({ triangle, halves }) =>
    halves.map(({ edge, factor, origin }) => ({
      edge,
      factor,
      lever: subtract(mesh.centroids[triangle], origin),
    })),
  );
  const images = ofImage
    ? carrying.map((t) => new Patch(mesh.corners(t).map(belowGround), mesh.areas[t]))
    : [];
  const sources = ofImage
    ? halves.map((list) => list.map((n) => ({ ...n, lever: belowGround(n.lever) })))
    : halves;
  const momentsOf = pairMoments([...patches, ...images], mesh.sphere.radius, k);
  for (let s = 0; s < carrying.length; s++) {
    for (let t = 0; t <= s; t++) {
      const moments = momentsOf(s, t + images.length);
      const share = (s === t ? 0.5 : 1) * (FREE_SPACE_IMPEDANCE / (4 * Math.PI));
      const areas = mesh.areas[carrying[s]] * mesh.areas[carrying[t]];
      for (const m of halves[s]) {
        for (const n of sources[t]) {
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
  return { r, xm, xe };
}
