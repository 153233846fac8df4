import type { Vec3 } from "../common/vec3";

/** Points as barycentric coordinates, with weights that add up to 1. */
export type Rule = readonly { readonly at: Vec3; readonly weight: number }[];

const CORNERS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function blend(corners: readonly Vec3[], [a, b, c]: Vec3): Vec3 {
  const coordinate = (i: number): number => a * corners[0][i] + b * corners[1][i] + c * corners[2][i];
  return [coordinate(0), coordinate(1), coordinate(2)];
}

function orbit(a: number, weight: number): Rule {
  return CORNERS.map((corner) => ({ at: blend([corner, [1, 1, 1], corner], [1 - 3 * a, a, 0]), weight }));
}

/** Dunavant's rule of degree 4. Like the others here it is symmetric, so the vertex order has no effect. */
export const SIX_POINTS: Rule = [
  ...orbit(0.4459484909159649, 0.22338158967801147),
  ...orbit(0.09157621350977074, 0.10995174365532187),
];

function within(corners: readonly Vec3[], rule: Rule, share: number): Rule {
  return rule.map(({ at, weight }) => ({ at: blend(corners, at), weight: weight * share }));
}

function quartered(rule: Rule): Rule {
  const middles = CORNERS.map((corner) => blend([corner, [1, 1, 1], corner], [-0.5, 0.5, 0]));
  const quarters = [
    middles,
    ...CORNERS.map((corner, i) => [corner, middles[(i + 1) % 3], middles[(i + 2) % 3]]),
  ];
  return quarters.flatMap((corners) => within(corners, rule, 1 / 4));
}

export const QUARTERED: Rule = quartered(SIX_POINTS);

/** Gauss–Legendre nodes and weights on [0, 1]. */
export function gaussLegendre(count: number): [number, number][] {
  return Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= count; n++)
        [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

function graded(order: number): Rule {
  const nodes = gaussLegendre(order);
  const wedge = nodes.flatMap(([u, inward]) =>
    nodes.map(([v, along]) => {
      const [t, s] = [1 - u * u, v * v * (3 - 2 * v)];
      const at: Vec3 = [1 - t, t * (1 - s), t * s];
      return { at, weight: 2 * t * (2 * u * inward) * (6 * v * (1 - v) * along) };
    }),
  );
  return CORNERS.flatMap((corner, i) =>
    within([[1 / 3, 1 / 3, 1 / 3], corner, CORNERS[(i + 1) % 3]], wedge, 1 / 3),
  );
}

/** Crowded towards the sides and corners, where a touching triangle's potential has a singular slope. */
export const GRADED: Rule = graded(6);

/** The rule's points on a triangle, as x, y, z and the weight times the area. */
export function placeRule(rule: Rule, corners: readonly Vec3[], area: number): Float64Array {
  const points = new Float64Array(4 * rule.length);
  rule.forEach(({ at, weight }, i) => {
    points.set(blend(corners, at), 4 * i);
    points[4 * i + 3] = weight * area;
  });
  return points;
}
