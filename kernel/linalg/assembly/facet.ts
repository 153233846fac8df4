// A triangle as media/integrals/facets.ts lays it out, in bytes. Points are taken from the centroid.

export const CENTROID: usize = 0;
export const REACH: usize = 24;
export const AREA: usize = 32;
export const CORNERS: usize = 40;
/** The six-point rule: x, y, z and the weight times the area. */
export const POINTS: usize = 112;
/** All that two lanes need of two far triangles. */
export const FAR_PART: usize = 304;
export const NORMAL: usize = 304;
/** For each side: its unit tangent, its outward normal and its length. */
export const SIDES: usize = 328;
export const FACET_BYTES: usize = 496;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a·b + c */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return madd(ax, bx, madd(ay, by, mul(az, bz)));
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** The double at an address, in both lanes. */
export function splat(address: usize): v128 {
  return v128.load64_splat(address);
}

/** The scalar product of three lanes of vectors with the vector at an address. */
export function along(x: v128, y: v128, z: v128, address: usize): v128 {
  return dot3(x, y, z, splat(address), splat(address + 8), splat(address + 16));
}

export function increase(address: usize, amount: v128): void {
  v128.store(address, add(v128.load(address), amount));
}

/** The eight moments ∬K, ∬Kρ, ∬Kρ′ and ∬Kρ·ρ′ gain an outer point ρ with its inner integrals. */
export function addPoint(
  moments: usize,
  weight: v128,
  x: v128,
  y: v128,
  z: v128,
  scalar: v128,
  innerX: v128,
  innerY: v128,
  innerZ: v128,
): void {
  const weighted = mul(weight, scalar);
  increase(moments, weighted);
  increase(moments + 16, mul(weighted, x));
  increase(moments + 32, mul(weighted, y));
  increase(moments + 48, mul(weighted, z));
  increase(moments + 64, mul(weight, innerX));
  increase(moments + 80, mul(weight, innerY));
  increase(moments + 96, mul(weight, innerZ));
  increase(moments + 112, mul(weight, dot3(x, y, z, innerX, innerY, innerZ)));
}
