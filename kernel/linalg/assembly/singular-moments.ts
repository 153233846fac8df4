// The closed forms of media/integrals/potential.ts, for two points at a time.
import { AREA, CENTROID, CORNERS, NORMAL, SIDES } from "./facet";
import { add, addPoint, along, both, dot3, madd, mul, splat, sub } from "./facet";

/** For a positive, normal number. */
function logarithm(value: v128): v128 {
  // The shift puts the mantissa between √½ and √2, where the series of artanh is short.
  const shifted = i64x2.add(value, i64x2.splat(0x00095f619980c433));
  const exponent = sub(v128.or(i64x2.shr_u(shifted, 52), both(4503599627370496.0)), both(4503599627371519.0));
  const mantissa = i64x2.add(v128.and(shifted, i64x2.splat(0x000fffffffffffff)), both(Math.SQRT1_2));
  const s = f64x2.div(sub(mantissa, both(1)), add(mantissa, both(1)));
  const z = mul(s, s);
  const z2 = mul(z, z);
  const even = madd(
    z2,
    madd(z2, madd(z2, madd(z2, both(2.0 / 17), both(2.0 / 13)), both(2.0 / 9)), both(2.0 / 5)),
    both(2),
  );
  const odd = madd(
    z2,
    madd(z2, madd(z2, madd(z2, both(2.0 / 19), both(2.0 / 15)), both(2.0 / 11)), both(2.0 / 7)),
    both(2.0 / 3),
  );
  return madd(exponent, both(Math.LN2), mul(s, madd(z, odd, even)));
}

/** ln((rTo + to)/(rFrom + from)), in the form that does not cancel. On the side itself its factors are 0. */
function lineLogarithm(from: v128, to: v128, rFrom: v128, rTo: v128, square: v128): v128 {
  const isAhead = f64x2.ge(from, both(0));
  const isBehind = f64x2.le(to, both(0));
  const forward = add(rTo, to);
  const backward = sub(rFrom, from);
  const top = v128.bitselect(forward, v128.bitselect(backward, mul(forward, backward), isBehind), isAhead);
  const bottom = v128.bitselect(add(rFrom, from), v128.bitselect(sub(rTo, to), square, isBehind), isAhead);
  return logarithm(f64x2.div(f64x2.pmax(top, both(1e-100)), f64x2.pmax(bottom, both(1e-100))));
}

/**
 * Fills 16 pairs of partial sums at `moments`: the eight moments of 1/R, then those of R, with a rule on the
 * outer triangle raised by `lift`. The rule holds pairs of three barycentric coordinates and a weight.
 */
export function singularMoments(
  outer: usize,
  inner: usize,
  rule: usize,
  ruleEnd: usize,
  lift: f64,
  moments: usize,
): void {
  memory.fill(moments, 0, 256);
  const offsetX = sub(splat(outer + CENTROID), splat(inner + CENTROID));
  const offsetY = sub(splat(outer + CENTROID + 8), splat(inner + CENTROID + 8));
  const offsetZ = add(sub(splat(outer + CENTROID + 16), splat(inner + CENTROID + 16)), both(lift));
  for (let at = rule; at < ruleEnd; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const own = outer + CORNERS;
    const px = dot3(a, b, c, splat(own), splat(own + 24), splat(own + 48));
    const py = dot3(a, b, c, splat(own + 8), splat(own + 32), splat(own + 56));
    const pz = dot3(a, b, c, splat(own + 16), splat(own + 40), splat(own + 64));
    const x = add(px, offsetX);
    const y = add(py, offsetY);
    const z = add(pz, offsetZ);
    const height = along(x, y, z, inner + NORMAL);
    const heightSquare = mul(height, height);
    let inverse = both(0);
    let linear = both(0);
    let inverseX = both(0),
      inverseY = both(0),
      inverseZ = both(0);
    let linearX = both(0),
      linearY = both(0),
      linearZ = both(0);
    // Van Oosterom and Strackee's denominator is product·(1 + cosines).
    let product = both(1);
    let cosines = both(1);
    const isAbove = v128.any_true(f64x2.gt(heightSquare, mul(both(1e-30), splat(inner + AREA))));
    for (let s: usize = 0; s < 3; s++) {
      const start = inner + CORNERS + 24 * s;
      const side = inner + SIDES + 56 * s;
      const dx = sub(splat(start), x);
      const dy = sub(splat(start + 8), y);
      const dz = sub(splat(start + 16), z);
      const from = along(dx, dy, dz, side);
      const to = add(from, splat(side + 48));
      const inside = along(dx, dy, dz, side + 24);
      const square = madd(inside, inside, heightSquare);
      const rFrom = f64x2.sqrt(madd(from, from, square));
      const rTo = f64x2.sqrt(madd(to, to, square));
      // The line integrals of 1/R, R and R³/3 along this side.
      const zeroth = lineLogarithm(from, to, rFrom, rTo, square);
      const head = mul(to, rTo);
      const tail = mul(from, rFrom);
      const first = mul(both(0.5), madd(square, zeroth, sub(head, tail)));
      const ends = sub(mul(head, mul(rTo, rTo)), mul(tail, mul(rFrom, rFrom)));
      const third = madd(ends, both(1.0 / 12), mul(both(0.25), mul(square, first)));
      inverse = madd(inside, zeroth, inverse);
      linear = madd(inside, first, linear);
      inverseX = madd(splat(side + 24), first, inverseX);
      inverseY = madd(splat(side + 32), first, inverseY);
      inverseZ = madd(splat(side + 40), first, inverseZ);
      linearX = madd(splat(side + 24), third, linearX);
      linearY = madd(splat(side + 32), third, linearY);
      linearZ = madd(splat(side + 40), third, linearZ);
      if (isAbove) {
        product = mul(product, rFrom);
        cosines = add(cosines, f64x2.div(madd(from, to, square), f64x2.pmax(mul(rFrom, rTo), both(1e-100))));
      }
    }
    if (isAbove) {
      const above = f64x2.abs(height);
      const top = mul(add(above, above), splat(inner + AREA));
      const bottom = mul(product, cosines);
      const halfAngle = f64x2(
        Math.atan2(f64x2.extract_lane(top, 0), f64x2.extract_lane(bottom, 0)),
        Math.atan2(f64x2.extract_lane(top, 1), f64x2.extract_lane(bottom, 1)),
      );
      inverse = sub(inverse, mul(add(above, above), halfAngle));
    }
    linear = mul(both(1.0 / 3), madd(heightSquare, inverse, linear));
    // So far the vectors are taken from the point's projection on the plane.
    const footX = sub(x, mul(height, splat(inner + NORMAL)));
    const footY = sub(y, mul(height, splat(inner + NORMAL + 8)));
    const footZ = sub(z, mul(height, splat(inner + NORMAL + 16)));
    const weight = mul(v128.load(at, 48), splat(outer + AREA));
    addPoint(
      moments,
      weight,
      px,
      py,
      pz,
      inverse,
      madd(footX, inverse, inverseX),
      madd(footY, inverse, inverseY),
      madd(footZ, inverse, inverseZ),
    );
    addPoint(
      moments + 128,
      weight,
      px,
      py,
      pz,
      linear,
      madd(footX, linear, linearX),
      madd(footY, linear, linearY),
      madd(footZ, linear, linearZ),
    );
  }
}
