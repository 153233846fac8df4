// The kernels of each matrix at the 36 distances between two triangles' points, for two pairs at a time. Each
// matrix has one kernel for ψ·ψ′ and one for the divergences. `far` is 1 in the lane of a far pair, and 0 where
// the terms in 1/R and R are left to the closed forms.
import { add, both, madd, mul, splat, sub } from "./facet";

export const DISTANCES: usize = 36;
/** For one distance and one matrix. */
export const VALUE_BYTES: usize = 32;
/** For each matrix: the factors of 1/R and R in both kernels, then of the three images in the second. */
export const SINGULAR_BYTES: usize = 56;

/** (sin y/y − 1)/y² for |y| ≤ π/2, given y². */
function sineSeries(s: v128): v128 {
  const s2 = mul(s, s);
  const even = madd(
    s2,
    madd(
      s2,
      madd(
        s2,
        madd(s2, both(-1.0 / 121645100408832000.0), both(-1.0 / 1307674368000.0)),
        both(-1.0 / 39916800),
      ),
      both(-1.0 / 5040),
    ),
    both(-1.0 / 6),
  );
  const odd = madd(
    s2,
    madd(
      s2,
      madd(
        s2,
        madd(s2, both(1.0 / 51090942171709440000.0), both(1.0 / 355687428096000.0)),
        both(1.0 / 6227020800.0),
      ),
      both(1.0 / 362880),
    ),
    both(1.0 / 120),
  );
  return madd(s, odd, even);
}

/** (cos y − 1 + y²/2)/y⁴ likewise. */
function cosineSeries(s: v128): v128 {
  const s2 = mul(s, s);
  const even = madd(
    s2,
    madd(
      s2,
      madd(
        s2,
        madd(s2, both(1.0 / 2432902008176640000.0), both(1.0 / 20922789888000.0)),
        both(1.0 / 479001600),
      ),
      both(1.0 / 40320),
    ),
    both(1.0 / 24),
  );
  const odd = madd(
    s2,
    madd(s2, madd(s2, both(-1.0 / 6402373705728000.0), both(-1.0 / 87178291200.0)), both(-1.0 / 3628800)),
    both(-1.0 / 720),
  );
  return madd(s, odd, even);
}

/** R, X and, if there are three matrices, W, each over η₀/4π. */
export function freeSpaceValues(distances: usize, values: usize, matrices: usize, k: f64, far: v128): void {
  const kSquare = both(k * k);
  for (let i: usize = 0; i < DISTANCES; i++, values += matrices * VALUE_BYTES) {
    const x = mul(both(k), v128.load(distances + 16 * i));
    const square = mul(x, x);
    const inverse = f64x2.div(both(1), x);
    let sinc: v128;
    let cosine: v128;
    // Here sinc is sin x/x − 1, and cosine is cos x/x − 1/x + x/2.
    if (i64x2.all_true(f64x2.le(x, both(Math.PI / 2)))) {
      sinc = mul(square, sineSeries(square));
      cosine = mul(mul(x, square), cosineSeries(square));
    } else {
      const turns = f64x2.nearest(mul(x, both(1 / Math.PI)));
      const y = sub(x, mul(turns, both(Math.PI)));
      const s = mul(y, y);
      const sign = i64x2.shl(add(turns, both(4503599627370496.0)), 63);
      const rest = mul(s, sineSeries(s));
      const quartic = mul(mul(s, s), cosineSeries(s));
      const isSmall = f64x2.eq(turns, both(0));
      const whole = v128.xor(sign, add(madd(s, both(-0.5), both(1)), quartic));
      sinc = v128.bitselect(rest, madd(v128.xor(sign, madd(y, rest, y)), inverse, both(-1)), isSmall);
      cosine = mul(inverse, v128.bitselect(quartic, madd(square, both(0.5), sub(whole, both(1))), isSmall));
    }
    cosine = madd(far, madd(x, both(-0.5), inverse), cosine);
    // The 1 taken out of sin x/x returns with ψ·ψ′ only: with the divergences it meets a total charge of zero.
    v128.store(values, madd(kSquare, sinc, kSquare));
    v128.store(values, f64x2.neg(sinc), 16);
    v128.store(values, mul(kSquare, cosine), 32);
    v128.store(values, f64x2.neg(cosine), 48);
    if (matrices < 3) continue;
    const sine = mul(x, add(sinc, far));
    v128.store(values, mul(kSquare, sub(cosine, sine)), 64);
    v128.store(values, add(cosine, sine), 80);
  }
}

function cubic(coefficients: usize, t: v128): v128 {
  const high = madd(t, v128.load(coefficients, 48), v128.load(coefficients, 32));
  return madd(t, madd(t, high, v128.load(coefficients, 16)), v128.load(coefficients));
}

/** The table has a cubic for each matrix in each of 2^bits intervals of each octave of 1 + R/scale. */
export function tabulatedValues(
  distances: usize,
  values: usize,
  matrices: usize,
  table: usize,
  scale: f64,
  bits: i32,
  singular: usize,
  far: v128,
): void {
  for (let i: usize = 0; i < DISTANCES; i++) {
    const r = v128.load(distances + 16 * i);
    const place = i64x2.sub(madd(r, both(1 / scale), both(1)), both(1));
    const interval = i64x2.shr_u(place, 52 - bits);
    const t = sub(
      v128.or(v128.and(i64x2.shl(place, bits), i64x2.splat(0x000fffffffffffff)), both(1)),
      both(1),
    );
    const firstT = v128.shuffle<f64>(t, t, 0, 0);
    const secondT = v128.shuffle<f64>(t, t, 1, 1);
    const first = table + <usize>i64x2.extract_lane(interval, 0) * matrices * 64;
    const second = table + <usize>i64x2.extract_lane(interval, 1) * matrices * 64;
    const inverse = f64x2.div(far, r);
    const linear = mul(far, r);
    for (let m: usize = 0; m < matrices; m++, values += VALUE_BYTES) {
      const a = cubic(first + 64 * m, firstT);
      const b = cubic(second + 64 * m, secondT);
      const factors = singular + m * SINGULAR_BYTES;
      v128.store(
        values,
        madd(inverse, splat(factors), madd(linear, splat(factors + 8), v128.shuffle<f64>(a, b, 0, 2))),
      );
      v128.store(
        values,
        madd(inverse, splat(factors + 16), madd(linear, splat(factors + 24), v128.shuffle<f64>(a, b, 1, 3))),
        16,
      );
    }
  }
}
