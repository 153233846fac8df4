import { type Vec3, add, cross, distance, dot, midpoint, norm, scale, subtract } from "../common/vec3";

export interface Sphere {
  readonly center: Vec3;
  readonly radius: number;
}

const SLACK: number = 1 + 1e-12;

/** Centre of the smallest sphere through one to four points; not finite if they are degenerate. */
function circumcenter(points: readonly Vec3[]): Vec3 {
  if (points.length <= 2) return midpoint(points[0], points[points.length - 1]);
  const [a, b, c] = points.slice(1).map((point) => subtract(point, points[0]));
  const normal = cross(a, b);
  const third = c ?? normal;
  const inPlane = add(scale(cross(b, third), dot(a, a)), scale(cross(third, a), dot(b, b)));
  const offset = add(inPlane, scale(normal, c ? dot(c, c) : 0));
  return add(points[0], scale(offset, 0.5 / dot(normal, third)));
}

/** The smallest sphere around `support` and `outsider`, with the points that hold it. */
function grow(support: readonly Vec3[], outsider: Vec3): Sphere & { support: Vec3[] } {
  let best = { center: outsider, radius: Infinity, support: [outsider] };
  for (let subset = 0; subset < 1 << support.length; subset++) {
    const chosen = [outsider, ...support.filter((_, i) => subset & (1 << i))];
    if (chosen.length > 4) continue;
    const center = circumcenter(chosen);
    const radius = Math.max(...[outsider, ...support].map((point) => distance(point, center)));
    if (radius * SLACK < best.radius) best = { center, radius, support: chosen };
  }
  return best;
}

/** The smallest sphere around the points, by adding the farthest point to the support until none is outside. */
export function enclosingSphere(points: readonly Vec3[]): Sphere {
  let sphere = grow([], points[0]);
  for (;;) {
    let farthest = points[0];
    let reach = 0;
    for (const point of points) {
      const away = norm(subtract(point, sphere.center));
      if (away > reach) [farthest, reach] = [point, away];
    }
    const next = reach > sphere.radius * SLACK ? grow(sphere.support, farthest) : sphere;
    if (!(next.radius > sphere.radius)) return { center: sphere.center, radius: reach };
    sphere = next;
  }
}
