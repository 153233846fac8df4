// Closed forms for ∫ Rⁿ dS′ and ∫ (r′ − centroid)·Rⁿ dS′ over a flat triangle, for n = −1 and 1.
import { type Vec3, cross, distance, dot, subtract, unit } from "../../common/vec3";

export class TrianglePotential {
  /** After `evaluate`: the scalar and three vector components for 1/R, then the same for R. */
  readonly values: Float64Array = new Float64Array(8);
  private readonly normal: Vec3;
  /** For each side: start (3), unit tangent (3), outward normal (3), length. */
  private readonly sides: Float64Array;

  /** The corners are given relative to the centroid, as are the points of `evaluate`. */
  constructor(corners: readonly Vec3[]) {
    this.normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    this.sides = Float64Array.from(
      corners.flatMap((start, i) => {
        const end = corners[(i + 1) % 3];
        const tangent = unit(subtract(end, start));
        return [...start, ...tangent, ...cross(tangent, this.normal), distance(start, end)];
      }),
    );
  }

  evaluate(x: number, y: number, z: number): void {
    const { sides, normal, values } = this;
    const height = dot(normal, [x, y, z]);
    const above = Math.abs(height);
    let inverse = 0;
    let linear = 0;
    values.fill(0);
    for (let s = 0; s < 30; s += 10) {
      const dx = sides[s] - x;
      const dy = sides[s + 1] - y;
      const dz = sides[s + 2] - z;
      const from = dx * sides[s + 3] + dy * sides[s + 4] + dz * sides[s + 5];
      const to = from + sides[s + 9];
      const inside = dx * sides[s + 6] + dy * sides[s + 7] + dz * sides[s + 8];
      const square = inside * inside + height * height;
      const rFrom = Math.sqrt(square + from * from);
      const rTo = Math.sqrt(square + to * to);

      // The line integrals of 1/R, R and R³ along this side.
      const logarithm = lineLogarithm(from, to, rFrom, rTo, square);
      const first = (to * rTo - from * rFrom + square * logarithm) / 2;
      const third = (to * rTo * rTo * rTo - from * rFrom * rFrom * rFrom + 3 * square * first) / 4;

      inverse += inside * logarithm;
      if (above > 0) {
        const angle =
          Math.atan2(inside * to, square + above * rTo) - Math.atan2(inside * from, square + above * rFrom);
        inverse -= above * angle;
      }
      linear += inside * first;
      for (let i = 0; i < 3; i++) {
        values[1 + i] += sides[s + 6 + i] * first;
        values[5 + i] += (sides[s + 6 + i] * third) / 3;
      }
    }
    values[0] = inverse;
    values[4] = (height * height * inverse + linear) / 3;
    // So far the vectors are taken from the point's projection on the plane.
    for (let v = 0; v <= 4; v += 4) {
      values[v + 1] += (x - height * normal[0]) * values[v];
      values[v + 2] += (y - height * normal[1]) * values[v];
      values[v + 3] += (z - height * normal[2]) * values[v];
    }
  }
}

/** ln((rTo + to)/(rFrom + from)), in the form that does not cancel. On the side itself its factors are 0. */
function lineLogarithm(from: number, to: number, rFrom: number, rTo: number, square: number): number {
  let ratio: number;
  if (from >= 0) ratio = (rTo + to) / (rFrom + from);
  else if (to <= 0) ratio = (rFrom - from) / (rTo - to);
  else ratio = ((rTo + to) * (rFrom - from)) / square;
  return ratio < Infinity ? Math.log(ratio) : 0;
}
