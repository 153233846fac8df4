/** A point or direction `[x, y, z]`; points are in metres. */
export type Vec3 = readonly [number, number, number];

/** Shorter than 1, and normal to no direction of a regular grid, so it puts a grid's points in order without ties. */
export const SLANT: Vec3 = [0.7071, 0.5377, 0.3183];

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vec3, b: Vec3): number {
  return norm(subtract(a, b));
}

export function unit(a: Vec3): Vec3 {
  return scale(a, 1 / norm(a));
}

export function midpoint(a: Vec3, b: Vec3): Vec3 {
  return scale(add(a, b), 0.5);
}

/** A point as a message shows it. */
export function formatPoint(point: Vec3): string {
  return `(${point.map((value) => Number(value.toPrecision(5))).join(", ")})`;
}
