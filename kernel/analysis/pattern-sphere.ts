// A pattern over the whole sphere: a row for each θ from 0° to 180°, of every φ from 0°, in equal steps.
import { rounded } from "../common/number-text";
import type { Vec3 } from "../common/vec3";
import type { RadiationPattern } from "./pattern";

/** `steps` is the number of steps in 180°. */
export function gridDirection(row: number, column: number, steps: number): Vec3 {
  const [theta, phi] = [row, column].map((index) => (Math.PI * index) / steps);
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
}

/** A larger antenna has narrower lobes, and gets finer steps. */
export function sampledSphere(pattern: RadiationPattern): number[][] {
  const steps = 6 * Math.min(8, 3 + Math.floor(pattern.shape.problem.ka / 2));
  return Array.from({ length: steps + 1 }, (_, row) =>
    Array.from({ length: 2 * steps }, (_, column) =>
      rounded(pattern.directivity(gridDirection(row, column, steps)), 3),
    ),
  );
}
