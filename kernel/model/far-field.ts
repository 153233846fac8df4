// By reciprocity, the far field of a current and its excitation by a plane wave are one and the same integral.
import type { Basis } from "../basis/rwg";
import { type Dipole, dipolesOf, forEachSample } from "../basis/samples";
import { type Complex, type ComplexVector, complexZeros } from "../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { type Vec3, dot, scale } from "../common/vec3";
import { added } from "../linalg/dense";
import type { Medium, Scatterer, Wave } from "../media/medium";
import { type ComplexDirection, type Polarization, polarizationVector } from "../media/polarization";

export interface IncidentWave {
  readonly direction: Vec3;
  readonly polarization: Polarization;
  readonly amplitude: number;
}

/** r·exp(jkr)·ê*·E far away, in volts, for each polarisation ê. */
export type RadiatedField = (direction: Vec3, polarizations: readonly Polarization[]) => Complex[];

/** ∫ψₙ·E dS for each n, where E is the sum of the waves. */
function project(basis: Basis, waves: readonly Wave[]): ComplexVector {
  const result = complexZeros(basis.size);
  forEachSample(basis, (point, weight, functions) => {
    for (const { wavevector, field } of waves) {
      const phase = dot(wavevector, point);
      const [cosine, sine] = [weight * Math.cos(phase), weight * Math.sin(phase)];
      for (const { edge, value } of functions) {
        const [re, im] = [dot(value, field.re), dot(value, field.im)];
        result.re[edge] += re * cosine - im * sine;
        result.im[edge] += re * sine + im * cosine;
      }
    }
  });
  return result;
}

/** Σ dipole·exp(j·wavevector·r). */
function arrayFactor(dipoles: readonly Dipole[], wavevector: Vec3): ComplexDirection {
  const re: [number, number, number] = [0, 0, 0];
  const im: [number, number, number] = [0, 0, 0];
  for (const dipole of dipoles) {
    const phase = dot(wavevector, dipole.point);
    const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
    for (let i = 0; i < 3; i++) {
      re[i] += dipole.re[i] * cosine - dipole.im[i] * sine;
      im[i] += dipole.re[i] * sine + dipole.im[i] * cosine;
    }
  }
  return { re, im };
}

/** Directions are unit vectors. */
export class FarField {
  private body: Scatterer | undefined;

  constructor(
    private readonly basis: Basis,
    private readonly medium: Medium,
    private readonly k: number,
  ) {}

  /** The row F with F·I = r·exp(jkr)·ê*·E far away, in volts. */
  row(direction: Vec3, polarization: Polarization): ComplexVector {
    return this.receive(this.observing(direction, polarization));
  }

  /** The excitation V of a plane wave that travels along its direction, with phase 0 at the origin. */
  excitation({ direction, polarization, amplitude }: IncidentWave): ComplexVector {
    const { re, im } = polarizationVector(direction, polarization);
    return this.receive(
      this.arriving(scale(direction, -1), { re: scale(re, amplitude), im: scale(im, amplitude) }),
    );
  }

  /** For many directions of one current this is much cheaper than a row for each. */
  of(current: ComplexVector): RadiatedField {
    const { scatterer } = this;
    const dipoles = dipolesOf(this.basis, current).concat(
      scatterer ? dipolesOf(scatterer.basis, scatterer.induced(current)) : [],
    );
    return (direction, polarizations) => {
      const waves = polarizations.map((polarization) => this.observing(direction, polarization));
      const sums = waves[0].map(({ wavevector }) => arrayFactor(dipoles, wavevector));
      return waves.map((list) =>
        list.reduce(
          (total, { field }, i) => ({
            re: total.re + dot(field.re, sums[i].re) - dot(field.im, sums[i].im),
            im: total.im + dot(field.re, sums[i].im) + dot(field.im, sums[i].re),
          }),
          { re: 0, im: 0 },
        ),
      );
    };
  }

  private get scatterer(): Scatterer | undefined {
    return (this.body ??= this.medium.scatterer?.(this.basis, this.k));
  }

  private observing(direction: Vec3, polarization: Polarization): Wave[] {
    const { re, im } = polarizationVector(direction, polarization);
    const factor = (-this.k * FREE_SPACE_IMPEDANCE) / (4 * Math.PI);
    // j·factor·ê*
    return this.arriving(direction, { re: scale(im, factor), im: scale(re, factor) });
  }

  private arriving(direction: Vec3, field: ComplexDirection): Wave[] {
    return this.medium.waves(this.k, direction, field);
  }

  private receive(waves: readonly Wave[]): ComplexVector {
    const direct = project(this.basis, waves);
    const scattered = this.scatterer?.pulledBack(project(this.scatterer.basis, waves));
    return scattered ? { re: added(direct.re, scattered.re), im: added(direct.im, scattered.im) } : direct;
  }
}
