import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { ToposenseError } from "../common/errors";
import { requireDirection, requireInteger, requireOptions } from "../common/guards";
import { type Vec3, add, scale, unit } from "../common/vec3";
import { type Polarization, polarizationVector } from "../media/polarization";
import { gaussLegendre } from "../basis/quadrature";
import type { RadiatedField } from "../model/far-field";
import { type Problem, type Shape, type Solution, requireProblem } from "../problem/problem";

/** The options of {@link radiationPattern}. */
export interface PatternOptions {
  /** In each cut, from 0° to 360° with both included. Default 181. */
  readonly points?: number;
}

/** Directivity, as a ratio, around one coordinate plane. */
export interface PatternCut {
  readonly plane: "xy" | "xz" | "yz";
  /** In xy this is φ, from +x towards +y. In the others it is θ, from +z towards +x or +y. */
  readonly degrees: readonly number[];
  /** The parts in the two polarisations, and their sum. */
  readonly theta: readonly number[];
  readonly phi: readonly number[];
  readonly total: readonly number[];
}

const CUTS: Readonly<Record<PatternCut["plane"], (cosine: number, sine: number) => Vec3>> = {
  xy: (cosine, sine) => [cosine, sine, 0],
  xz: (cosine, sine) => [sine, 0, cosine],
  yz: (cosine, sine) => [0, sine, cosine],
};

/** Where z = cos θ is cut into panels. A slab's field falls to zero within a few degrees of its plane. */
const PANELS: readonly number[] = [0, 0.003, 0.02, 0.15, 1];

/** Directions and solid angles that integrate a pattern of spherical harmonics below degree 2·order. */
function sphereRule(order: number, isSmooth: boolean): { direction: Vec3; weight: number }[] {
  const cuts = isSmooth ? [0, 1] : PANELS;
  const rings = cuts
    .slice(1)
    .flatMap((top, i) =>
      gaussLegendre(top === 1 ? order : 6).flatMap(([node, weight]) =>
        [1, -1].map((side) => [side * (cuts[i] + node * (top - cuts[i])), weight * (top - cuts[i])]),
      ),
    );
  return rings.flatMap(([z, weight]) =>
    Array.from({ length: 2 * order }, (_, i) => {
      const [phi, radius] = [(Math.PI * i) / order, Math.sqrt(1 - z * z)];
      const direction: Vec3 = [radius * Math.cos(phi), radius * Math.sin(phi), z];
      return { direction, weight: (Math.PI * weight) / order };
    }),
  );
}

/** Where a shape radiates. */
export class RadiationPattern {
  readonly shape: Shape;
  /** The planes xy, xz and yz. */
  readonly cuts: readonly PatternCut[];
  /** ½·IᴴRI, in watts. */
  readonly radiatedPower: number;
  /** The far field's power over the whole sphere, in watts: a check on `radiatedPower`. */
  readonly integratedPower: number;
  /** Radiated over accepted power. Gain is directivity times this. */
  readonly efficiency: number;
  /** The greatest directivity over the whole sphere, and a unit vector towards it. */
  readonly peak: { readonly directivity: number; readonly direction: Vec3 };
  /** The problem's doubts. */
  readonly warnings: readonly string[];
  private readonly field: RadiatedField;

  /** @internal */
  constructor(solution: Solution, points: number) {
    this.shape = solution.shape;
    this.radiatedPower = solution.radiatedPower;
    if (!(this.radiatedPower > 0)) {
      throw new ToposenseError(
        "This shape radiates nothing, so it has no pattern. Add metal that the excitation reaches.",
      );
    }
    this.efficiency = solution.efficiency;
    this.warnings = solution.warnings;
    const { model, ka, medium, wavenumber } = this.shape.problem;
    this.field = model.farField.of(solution.current);
    const degrees = Array.from({ length: points }, (_, i) => (360 * i) / (points - 1));
    this.cuts = (["xy", "xz", "yz"] as const).map((plane) => this.cut(plane, degrees));
    const boardSize =
      medium.kind === "board" ? Math.hypot(medium.max[0] - medium.min[0], medium.max[1] - medium.min[1]) : 0;
    const order = Math.ceil(1.2 * Math.max(ka, (wavenumber * boardSize) / 2)) + 10;
    const samples = sphereRule(order, medium.kind !== "slab").map((sample) => ({
      ...sample,
      directivity: this.directivity(sample.direction),
    }));
    const mean = samples.reduce((sum, each) => sum + each.weight * each.directivity, 0) / (4 * Math.PI);
    this.integratedPower = mean * this.radiatedPower;
    this.peak = this.climb(samples.reduce((a, b) => (b.directivity > a.directivity ? b : a)).direction);
  }

  /** In any direction, as a ratio. Default: both polarisations together. */
  directivity(direction: Vec3, polarization: Polarization | "total" = "total"): number {
    const parts = polarization === "total" ? (["theta", "phi"] as const) : [polarization];
    return this.partial(requireDirection("direction", direction), parts).reduce((a, b) => a + b);
  }

  private partial(direction: Vec3, polarizations: readonly Polarization[]): number[] {
    // 4π·U/P with U = |r·E|²/(2η₀).
    const factor = (2 * Math.PI) / (FREE_SPACE_IMPEDANCE * this.radiatedPower);
    return this.field(direction, polarizations).map(({ re, im }) => factor * (re * re + im * im));
  }

  private cut(plane: PatternCut["plane"], degrees: readonly number[]): PatternCut {
    const parts = degrees.map((degree) => {
      // Just off the z axis θ̂ and φ̂ are those of this cut; on it they would be those of xz.
      const angle = (degree * Math.PI) / 180 + (degree % 180 === 0 && plane === "yz" ? 1e-10 : 0);
      return this.partial(CUTS[plane](Math.cos(angle), Math.sin(angle)), ["theta", "phi"]);
    });
    const [theta, phi] = [0, 1].map((i) => parts.map((part) => part[i]));
    return { plane, degrees, theta, phi, total: parts.map(([a, b]) => a + b) };
  }

  /** Compass search on the sphere. */
  private climb(start: Vec3): RadiationPattern["peak"] {
    let best = { directivity: this.directivity(start), direction: start };
    for (let step = 0.2; step > 1e-4;) {
      const from = best;
      for (const axis of ["theta", "phi"] as const) {
        for (const length of [step, -step]) {
          const direction = unit(
            add(from.direction, scale(polarizationVector(from.direction, axis).re, length)),
          );
          const directivity = this.directivity(direction);
          if (directivity > best.directivity * (1 + 1e-7)) best = { directivity, direction };
        }
      }
      if (best === from) step /= 2;
    }
    return best;
  }
}

/** The far field of a shape, by a fresh solve. Default shape: all metal. */
export function radiationPattern(
  problem: Problem,
  shape: Shape = requireProblem(problem).fullShape(),
  options: PatternOptions = {},
): RadiationPattern {
  requireOptions("radiationPattern", options, ["points"]);
  const points = requireInteger("points", options.points ?? 181, 5, 3601);
  return new RadiationPattern(requireProblem(problem).solve(shape), points);
}
