// The 3 × 3 block that a pair of triangles gives each matrix, for two pairs at a time.
import { CENTROID, CORNERS, FACET_BYTES, FAR_PART, POINTS, REACH } from "./facet";
import { add, addPoint, along, both, dot3, madd, mul, splat, sub } from "./facet";
import { DISTANCES, SINGULAR_BYTES, VALUE_BYTES, freeSpaceValues, tabulatedValues } from "./green-values";
import { singularMoments } from "./singular-moments";

// Not round numbers, so that no pair of a regular grid sits on a threshold and falls to rounding.
const NEAR: f64 = 1.5317;
const TOUCHING: f64 = 0.2113;
/** Points on the larger triangle would miss a neighbour this many times smaller. */
const UNEQUAL: f64 = 2.513;
/** The six-point rule misses an image that lies less deep than this many reaches. */
const SHALLOW: f64 = 3.317;

// The settings as doubles, which media/integrals/assembly.ts writes, and then the scratch.
const WAVENUMBER: usize = 0;
const TABLE_SCALE: usize = 8;
const TABLE_BITS: usize = 16;
const DEPTHS: usize = 24;
const SINGULAR: usize = 48;
const QUARTERED: usize = 512;
const GRADED: usize = QUARTERED + 24 * 32;
const RULES_END: usize = GRADED + 108 * 32;
const LANES: usize = RULES_END;
const RADII: usize = LANES + 2 * FAR_PART;
/** For both lanes: the moments of 1/R and R, and what each image adds to the six-point rule. */
const NEAR_PARTS: usize = RADII + 16 * DISTANCES;
const SUMS: usize = NEAR_PARTS + 19 * 16;
const VALUES: usize = SUMS + 256;

/** Between a point of each triangle; the same point twice gives the centroids. */
function separation(a: usize, b: usize, pointA: usize, pointB: usize): f64 {
  let square: f64 = 0;
  for (let i: usize = 0; i < 24; i += 8) {
    const d =
      load<f64>(a + CENTROID + i) -
      load<f64>(b + CENTROID + i) +
      (load<f64>(pointA + i) - load<f64>(pointB + i));
    square += d * d;
  }
  return sqrt(square);
}

function total(address: usize): f64 {
  return load<f64>(address) + load<f64>(address, 8);
}

function addNearMoments(
  base: usize,
  outer: usize,
  inner: usize,
  touching: bool,
  isTurned: bool,
  share: f64,
  target: usize,
): void {
  singularMoments(
    outer,
    inner,
    base + (touching ? GRADED : QUARTERED),
    base + (touching ? RULES_END : GRADED),
    0,
    base + SUMS,
  );
  for (let i: usize = 0; i < 16; i++) {
    const own = i & 7;
    const place = target + 16 * (!isTurned || own === 0 || own === 7 ? i : own < 4 ? i + 3 : i - 3);
    store<f64>(place, load<f64>(place) + share * total(base + SUMS + 16 * i));
  }
}

/** ∬ 1/√(R² + depth²) by the closed form, less the same by the six-point rule. */
function imageCorrection(base: usize, outer: usize, inner: usize, touching: bool, depth: f64): f64 {
  const isSharp = touching && SHALLOW * depth < load<f64>(outer + REACH);
  singularMoments(
    outer,
    inner,
    base + (isSharp ? GRADED : QUARTERED),
    base + (isSharp ? RULES_END : GRADED),
    depth,
    base + SUMS,
  );
  let sum = total(base + SUMS);
  for (let p = outer + POINTS; p < outer + FAR_PART; p += 32) {
    for (let q = inner + POINTS; q < inner + FAR_PART; q += 32) {
      const r = separation(outer, inner, p, q);
      sum -= (load<f64>(p, 24) * load<f64>(q, 24)) / sqrt(r * r + depth * depth);
    }
  }
  return sum;
}

/** Fills one lane of the near parts, and returns false for a far pair. */
function integrateNear(base: usize, test: usize, source: usize, target: usize): bool {
  const testReach = load<f64>(test + REACH);
  const sourceReach = load<f64>(source + REACH);
  const reach = testReach + sourceReach;
  if (separation(test, source, base, base) >= NEAR * reach) return false;
  let touching = false;
  for (let a = test + CORNERS; a < test + POINTS; a += 24)
    for (let b = source + CORNERS; b < source + POINTS; b += 24)
      if (separation(test, source, a, b) < TOUCHING * reach) touching = true;
  // The mean of both ways round does not depend on which triangle comes first in the mesh.
  const testShare: f64 = testReach > UNEQUAL * sourceReach ? 0 : sourceReach > UNEQUAL * testReach ? 1 : 0.5;
  if (testShare > 0) addNearMoments(base, test, source, touching, false, testShare, target);
  if (testShare < 1) addNearMoments(base, source, test, touching, true, 1 - testShare, target);
  for (let i: usize = 0; i < 3; i++) {
    const depth = load<f64>(base + DEPTHS + 8 * i);
    if (depth === 0 || depth > SHALLOW * max(testReach, sourceReach)) break;
    const forward = testShare > 0 ? imageCorrection(base, test, source, touching, depth) : 0;
    const backward = testShare < 1 ? imageCorrection(base, source, test, touching, depth) : 0;
    store<f64>(target + 16 * (16 + i), testShare * forward + (1 - testShare) * backward);
  }
  return true;
}

function fillDistances(base: usize, test: usize): void {
  const lanes = base + LANES;
  let target = base + RADII;
  for (let p = test + POINTS; p < test + FAR_PART; p += 32) {
    const x = add(sub(splat(test), v128.load(lanes)), splat(p));
    const y = add(sub(splat(test + 8), v128.load(lanes, 16)), splat(p + 8));
    const z = add(sub(splat(test + 16), v128.load(lanes, 32)), splat(p + 16));
    for (let q = lanes + 2 * POINTS; q < lanes + 2 * FAR_PART; q += 64, target += 16) {
      const dx = sub(x, v128.load(q));
      const dy = sub(y, v128.load(q, 16));
      const dz = sub(z, v128.load(q, 32));
      // A point meets itself on its own triangle, where 1/R is not used but must stay finite.
      v128.store(target, f64x2.sqrt(add(dot3(dx, dy, dz, dx, dy, dz), both(1e-60))));
    }
  }
}

function writeBlock(
  base: usize,
  test: usize,
  matrix: usize,
  matrices: usize,
  hasNear: bool,
  first: usize,
  second: usize,
): void {
  const lanes = base + LANES;
  const sums = base + SUMS;
  for (let i: usize = 0; i < 128; i += 16) v128.store(sums + i, both(0));
  let charges = both(0);
  let value = base + VALUES + matrix * VALUE_BYTES;
  for (let p = test + POINTS; p < test + FAR_PART; p += 32) {
    let scalar = both(0),
      x = both(0),
      y = both(0),
      z = both(0),
      charge = both(0);
    for (let q = lanes + 2 * POINTS; q < lanes + 2 * FAR_PART; q += 64, value += matrices * VALUE_BYTES) {
      const weighted = mul(v128.load(q, 48), v128.load(value));
      scalar = add(scalar, weighted);
      x = madd(weighted, v128.load(q), x);
      y = madd(weighted, v128.load(q, 16), y);
      z = madd(weighted, v128.load(q, 32), z);
      charge = madd(v128.load(q, 48), v128.load(value, 16), charge);
    }
    addPoint(sums, splat(p + 24), splat(p), splat(p + 8), splat(p + 16), scalar, x, y, z);
    charges = madd(splat(p + 24), charge, charges);
  }
  if (hasNear) {
    const near = base + NEAR_PARTS;
    const factors = base + SINGULAR + matrix * SINGULAR_BYTES;
    for (let i: usize = 0; i < 128; i += 16) {
      const linear = madd(splat(factors + 8), v128.load(near + 128 + i), v128.load(sums + i));
      v128.store(sums + i, madd(splat(factors), v128.load(near + i), linear));
    }
    charges = madd(
      splat(factors + 16),
      v128.load(near),
      madd(splat(factors + 24), v128.load(near, 128), charges),
    );
    charges = add(
      charges,
      along(v128.load(near, 256), v128.load(near, 272), v128.load(near, 288), factors + 32),
    );
  }
  // ∬K·(ρ − a)·(ρ′ − b) for the corners a and b; each divergence is 2.
  const common = madd(both(4), charges, v128.load(sums, 112));
  for (let i: usize = 0; i < 3; i++) {
    const a = test + CORNERS + 24 * i;
    const own = sub(common, along(v128.load(sums, 64), v128.load(sums, 80), v128.load(sums, 96), a));
    const x = sub(mul(splat(a), v128.load(sums)), v128.load(sums, 16));
    const y = sub(mul(splat(a + 8), v128.load(sums)), v128.load(sums, 32));
    const z = sub(mul(splat(a + 16), v128.load(sums)), v128.load(sums, 48));
    for (let j: usize = 0; j < 3; j++) {
      const b = lanes + 2 * (CORNERS + 24 * j);
      const entry = add(own, dot3(x, y, z, v128.load(b), v128.load(b, 16), v128.load(b, 32)));
      const place = (matrix * 9 + i * 3 + j) * 8;
      store<f64>(first + place, f64x2.extract_lane(entry, 0));
      store<f64>(second + place, f64x2.extract_lane(entry, 1));
    }
  }
}

/** Each job is a source triangle's number and the address for its blocks. Without a table, space is free. */
export function pairBlocks(
  base: usize,
  table: usize,
  matrices: usize,
  test: usize,
  sources: usize,
  jobs: usize,
  count: usize,
): void {
  for (let job: usize = 0; job < count; job += 2) {
    const first = jobs + 8 * job;
    const second = job + 1 < count ? first + 8 : first;
    const a = sources + FACET_BYTES * load<u32>(first);
    const b = sources + FACET_BYTES * load<u32>(second);
    for (let i: usize = 0; i < FAR_PART; i += 16) {
      const left = v128.load(a + i);
      const right = v128.load(b + i);
      v128.store(base + LANES + 2 * i, v128.shuffle<f64>(left, right, 0, 2));
      v128.store(base + LANES + 2 * i, v128.shuffle<f64>(left, right, 1, 3), 16);
    }
    const isFirstNear = integrateNear(base, test, a, base + NEAR_PARTS);
    const isSecondNear = integrateNear(base, test, b, base + NEAR_PARTS + 8);
    const far = f64x2(isFirstNear ? 0 : 1, isSecondNear ? 0 : 1);
    fillDistances(base, test);
    if (table) {
      const bits = <i32>load<f64>(base + TABLE_BITS);
      tabulatedValues(
        base + RADII,
        base + VALUES,
        matrices,
        table,
        load<f64>(base + TABLE_SCALE),
        bits,
        base + SINGULAR,
        far,
      );
    } else freeSpaceValues(base + RADII, base + VALUES, matrices, load<f64>(base + WAVENUMBER), far);
    for (let matrix: usize = 0; matrix < matrices; matrix++)
      writeBlock(
        base,
        test,
        matrix,
        matrices,
        isFirstNear || isSecondNear,
        load<u32>(first, 4),
        load<u32>(second, 4),
      );
    if (isFirstNear || isSecondNear) memory.fill(base + NEAR_PARTS, 0, SUMS - NEAR_PARTS);
  }
}
