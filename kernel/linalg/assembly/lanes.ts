// Complex vectors are stored in pairs of 32 bytes, [re₀ re₁ im₀ im₁], so one pointer serves both parts.

export const PAIR: usize = 32;
export const IM: usize = 16;

/** Address of the real part of entry i. */
export function at(vector: usize, i: i32): usize {
  return vector + ((<usize>(i >> 1)) << 5) + ((<usize>(i & 1)) << 3);
}

export function re(address: usize): f64 {
  return load<f64>(address);
}

export function im(address: usize): f64 {
  return load<f64>(address, IM);
}

export function put(address: usize, real: f64, imaginary: f64): void {
  store<f64>(address, real);
  store<f64>(address, imaginary, IM);
}

export function exchange(a: usize, b: usize): void {
  const real = re(a);
  const imaginary = im(a);
  put(a, re(b), im(b));
  put(b, real, imaginary);
}

/** a·b + c·d */
export function dotPlus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** a·b − c·d */
export function dotMinus(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** sum + a·b */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function laneSum(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** target ← target − factor·source, over `bytes` bytes of pairs. */
export function subtractMultiple(
  target: usize,
  source: usize,
  bytes: usize,
  real: f64,
  imaginary: f64,
): void {
  const fr = f64x2.splat(real);
  const fi = f64x2.splat(imaginary);
  for (let j: usize = 0; j < bytes; j += PAIR) {
    const sr = v128.load(source + j);
    const si = v128.load(source + j, IM);
    v128.store(target + j, f64x2.sub(v128.load(target + j), dotMinus(fr, sr, fi, si)));
    v128.store(target + j, f64x2.sub(v128.load(target + j, IM), dotPlus(fr, si, fi, sr)), IM);
  }
}

/** target ← factor·source, over `bytes` bytes of pairs. */
export function scaleInto(target: usize, source: usize, bytes: usize, real: f64, imaginary: f64): void {
  const fr = f64x2.splat(real);
  const fi = f64x2.splat(imaginary);
  for (let j: usize = 0; j < bytes; j += PAIR) {
    const sr = v128.load(source + j);
    const si = v128.load(source + j, IM);
    v128.store(target + j, dotMinus(fr, sr, fi, si));
    v128.store(target + j, dotPlus(fr, si, fi, sr), IM);
  }
}
