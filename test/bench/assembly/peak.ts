// The most that WebAssembly's two-lane arithmetic gives on this machine: independent products and sums that
// touch no memory. Each round is 24 operations.
export function spin(rounds: i32, one: f64, zero: f64): f64 {
  const factor = f64x2.splat(one);
  const term = f64x2.splat(zero);
  let a = f64x2.splat(1);
  let b = f64x2.splat(2);
  let c = f64x2.splat(3);
  let d = f64x2.splat(4);
  let e = f64x2.splat(5);
  let f = f64x2.splat(6);
  let g = f64x2.splat(7);
  let h = f64x2.splat(8);
  let i = f64x2.splat(9);
  let j = f64x2.splat(10);
  let k = f64x2.splat(11);
  let l = f64x2.splat(12);
  for (let round = 0; round < rounds; round++) {
    a = f64x2.mul(a, factor);
    b = f64x2.add(b, term);
    c = f64x2.mul(c, factor);
    d = f64x2.add(d, term);
    e = f64x2.mul(e, factor);
    f = f64x2.add(f, term);
    g = f64x2.mul(g, factor);
    h = f64x2.add(h, term);
    i = f64x2.mul(i, factor);
    j = f64x2.add(j, term);
    k = f64x2.mul(k, factor);
    l = f64x2.add(l, term);
  }
  const first = f64x2.add(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)), f64x2.add(e, f));
  const second = f64x2.add(f64x2.add(f64x2.add(g, h), f64x2.add(i, j)), f64x2.add(k, l));
  return f64x2.extract_lane(f64x2.add(first, second), 0);
}
