// Regular spherical waves, written with solid harmonics H = xˡ·Y so that no axis is singular.
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { type Vec3, cross, dot, scale, subtract } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { belowGround, imageCurrent, rwgBasis } from "../basis/rwg";
import { type FunctionSample, forEachSample } from "../basis/samples";

/** A polynomial's value and gradient at one point. Jets are written in place, as there are millions. */
type Jet = Float64Array;

const jet = (...entries: number[]): Jet => Float64Array.from({ length: 4 }, (_, i) => entries[i] ?? 0);

/** target ← α·a·b + β·c·d. */
function combine(target: Jet, alpha: number, a: Jet, b: Jet, beta: number, c: Jet, d: Jet): void {
  for (let i = 1; i < 4; i++)
    target[i] = alpha * (a[i] * b[0] + a[0] * b[i]) + beta * (c[i] * d[0] + c[0] * d[i]);
  target[0] = alpha * a[0] * b[0] + beta * c[0] * d[0];
}

/** The real solid harmonics of degrees 1 … maxDegree, each normalised to 4π/(2l + 1) on the unit sphere. */
class SolidHarmonics {
  readonly degrees: number[] = [];
  readonly jets: Jet[];
  private readonly x: Jet = jet(0, 1, 0, 0);
  private readonly y: Jet = jet(0, 0, 1, 0);
  private readonly z: Jet = jet(0, 0, 0, 1);
  private readonly square: Jet = jet();
  private readonly one: Jet = jet(1);
  private readonly zero: Jet = jet();

  /** They are listed by order m, then cosine before sine, then by degree. */
  constructor(private readonly maxDegree: number) {
    for (let m = 0; m <= maxDegree; m++) {
      const degrees = Array.from({ length: maxDegree + 1 - m }, (_, i) => m + i);
      this.degrees.push(...(m === 0 ? degrees.slice(1) : [...degrees, ...degrees]));
    }
    this.jets = this.degrees.map(() => jet());
  }

  evaluateAt(point: Vec3): void {
    const { x, y, z, square, jets, maxDegree } = this;
    x[0] = point[0];
    y[0] = point[1];
    z[0] = point[2];
    square[0] = dot(point, point);
    for (let i = 0; i < 3; i++) square[i + 1] = 2 * point[i];
    let cosine = this.one;
    let sine = this.zero;
    this.raiseDegree(cosine, 0, 0);
    for (let m = 1, first = maxDegree; m <= maxDegree; m++) {
      const count = maxDegree + 1 - m;
      const factor = m === 1 ? 1 : Math.sqrt((2 * m - 1) / (2 * m));
      combine(jets[first], factor, x, cosine, -factor, y, sine);
      combine(jets[first + count], factor, y, cosine, factor, x, sine);
      cosine = jets[first];
      sine = jets[first + count];
      this.raiseDegree(cosine, m, first + 1);
      this.raiseDegree(sine, m, first + count + 1);
      first += 2 * count;
    }
  }

  /** From the harmonic of degree and order m to those of higher degree, which are listed from `next` on. */
  private raiseDegree(start: Jet, m: number, next: number): void {
    for (let l = m, previous = this.zero, harmonic = start; l < this.maxDegree; l++) {
      const divisor = Math.sqrt((l + 1) * (l + 1) - m * m);
      const [target, back] = [this.jets[next++], -Math.sqrt(l * l - m * m) / divisor];
      combine(target, (2 * l + 1) / divisor, this.z, harmonic, back, this.square, previous);
      previous = harmonic;
      harmonic = target;
    }
  }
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
  const harmonics = new SolidHarmonics(maxDegree);
  const { degrees, jets } = harmonics;
  const rows = degrees.map(() => new Float64Array(mesh.edges.length));
  const norms = degrees.map(
    (l) => k * Math.sqrt((FREE_SPACE_IMPEDANCE * (2 * l + 1)) / (4 * Math.PI * l * (l + 1))),
  );
  const bessel = new Float64Array(maxDegree + 2);
  const project = (point: Vec3, weight: number, functions: readonly FunctionSample[]): void => {
    const x = scale(subtract(point, mesh.sphere.center), k);
    const square = dot(x, x);
    for (let l = 1; l < bessel.length; l++) bessel[l] = reducedBessel(l, square);
    harmonics.evaluateAt(x);
    for (const { edge, value } of functions) {
      // The TE wave is jₗ·∇H × x, and the TM wave has a part along ∇H and one along x.
      const along = kind === "TE" ? cross(x, value) : value;
      const radial = dot(x, value);
      for (let row = 0; row < rows.length; row++) {
        const l = degrees[row];
        const h = jets[row];
        const slope = h[1] * along[0] + h[2] * along[1] + h[3] * along[2];
        const wave =
          kind === "TE"
            ? bessel[l] * slope
            : ((l + 1) * bessel[l] - square * bessel[l + 1]) * slope + l * bessel[l + 1] * h[0] * radial;
        rows[row][edge] += weight * norms[row] * wave;
      }
    }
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
