// The most that WebAssembly's two-lane arithmetic gives on this machine: ten products and ten sums that touch no
// memory, and of which none waits for more than one other. Each round is 40 operations.
export function spin(rounds: i32, one: f64): f64 {
  const unit = f64x2.splat(one);
  let w = f64x2.splat(2);
  let x = f64x2.splat(3);
  let y = f64x2.splat(4);
  let z = f64x2.splat(5);
  let a = w;
  let b = w;
  let c = w;
  let d = w;
  let e = w;
  let f = w;
  let g = w;
  let h = w;
  for (let round = 0; round < rounds; round++) {
    a = f64x2.add(a, f64x2.mul(w, x));
    b = f64x2.add(b, f64x2.mul(w, y));
    c = f64x2.add(c, f64x2.mul(w, z));
    d = f64x2.add(d, f64x2.mul(x, y));
    e = f64x2.add(e, f64x2.mul(x, z));
    f = f64x2.add(f, f64x2.mul(y, z));
    g = f64x2.add(g, f64x2.mul(y, y));
    h = f64x2.add(h, f64x2.mul(z, z));
    w = f64x2.mul(w, unit);
    x = f64x2.mul(x, unit);
    y = f64x2.add(y, unit);
    z = f64x2.add(z, unit);
  }
  const first = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  return f64x2.extract_lane(f64x2.add(first, f64x2.add(f64x2.add(e, f), f64x2.add(g, h))), 0);
}
