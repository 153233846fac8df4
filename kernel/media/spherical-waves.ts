// Regular spherical waves, written with solid harmonics H = xˡ·Y so that no axis is singular.
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { type Vec3, add, cross, dot, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { belowGround, imageCurrent, rwgBasis } from "../basis/rwg";
import { type FunctionSample, forEachSample } from "../basis/samples";

/** A polynomial's value and gradient at one point. */
interface Jet {
  readonly value: number;
  readonly gradient: Vec3;
}

const ZERO: Jet = { value: 0, gradient: [0, 0, 0] };

/** α·a·b + β·c·d */
function combine(alpha: number, a: Jet, b: Jet, beta: number, c: Jet, d: Jet): Jet {
  const first = add(scale(a.gradient, alpha * b.value), scale(b.gradient, alpha * a.value));
  const second = add(scale(c.gradient, beta * d.value), scale(d.gradient, beta * c.value));
  return { value: alpha * a.value * b.value + beta * c.value * d.value, gradient: add(first, second) };
}

/** The real solid harmonics of degrees 1 … maxDegree, each normalised to 4π/(2l + 1) on the unit sphere. */
function solidHarmonics(point: Vec3, maxDegree: number): { degree: number; harmonic: Jet }[] {
  const x: Jet = { value: point[0], gradient: [1, 0, 0] };
  const y: Jet = { value: point[1], gradient: [0, 1, 0] };
  const z: Jet = { value: point[2], gradient: [0, 0, 1] };
  const square: Jet = { value: dot(point, point), gradient: scale(point, 2) };
  const result: { degree: number; harmonic: Jet }[] = [];
  let [cosine, sine]: Jet[] = [{ ...ZERO, value: 1 }, ZERO];
  for (let m = 0; m <= maxDegree; m++) {
    for (const start of m === 0 ? [cosine] : [cosine, sine]) {
      let [previous, harmonic] = [ZERO, start];
      for (let l = m; l <= maxDegree; l++) {
        if (l > 0) result.push({ degree: l, harmonic });
        const divisor = Math.sqrt((l + 1) ** 2 - m * m);
        const next = combine(
          (2 * l + 1) / divisor,
          z,
          harmonic,
          -Math.sqrt(l * l - m * m) / divisor,
          square,
          previous,
        );
        [previous, harmonic] = [harmonic, next];
      }
    }
    const factor = m === 0 ? 1 : Math.sqrt((2 * m + 1) / (2 * m + 2));
    [cosine, sine] = [
      combine(factor, x, cosine, -factor, y, sine),
      combine(factor, y, cosine, factor, x, sine),
    ];
  }
  return result;
}

/** jₗ(x)/xˡ from its power series, given x². */
function reducedBessel(l: number, square: number): number {
  let term = 1;
  for (let i = 1; i <= l; i++) term /= 2 * i + 1;
  let sum = term;
  for (let n = 1; Math.abs(term) > 1e-17 * Math.abs(sum); n++)
    sum += term *= -square / (2 * n * (2 * (l + n) + 1));
  return sum;
}

/** Rows S for which SᵀS is the part of R that TM or TE waves about the enclosing sphere's centre carry. */
export function sphericalWaveRows(mesh: Mesh, k: number, kind: "TM" | "TE"): Float64Array[] {
  const ka = k * mesh.sphere.radius;
  const maxDegree = Math.ceil(ka + 2 * Math.cbrt(ka) + 1.5);
  const rows = Array.from({ length: maxDegree * (maxDegree + 2) }, () => new Float64Array(mesh.edges.length));
  const project = (point: Vec3, weight: number, functions: readonly FunctionSample[]): void => {
    const x = scale(subtract(point, mesh.sphere.center), k);
    const square = dot(x, x);
    const bessel = Array.from({ length: maxDegree + 2 }, (_, l) => reducedBessel(l, square));
    solidHarmonics(x, maxDegree).forEach(({ degree: l, harmonic: { value, gradient } }, row) => {
      const wave =
        kind === "TE"
          ? scale(cross(gradient, x), bessel[l])
          : add(
              scale(gradient, (l + 1) * bessel[l] - square * bessel[l + 1]),
              scale(x, l * bessel[l + 1] * value),
            );
      const factor =
        weight * k * Math.sqrt((FREE_SPACE_IMPEDANCE * (2 * l + 1)) / (4 * Math.PI * l * (l + 1)));
      for (const sample of functions) rows[row][sample.edge] += factor * dot(sample.value, wave);
    });
  };
  forEachSample(rwgBasis(mesh), (point, weight, functions) => {
    if (!mesh.isGrounded) return project(point, weight, functions);
    // The half space takes half the power of the current and its image together.
    const images = functions.map(({ edge, value }) => ({ edge, value: imageCurrent(value) }));
    project(point, weight * Math.SQRT1_2, functions);
    project(belowGround(point), weight * Math.SQRT1_2, images);
  });
  return rows;
}
