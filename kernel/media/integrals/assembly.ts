// Fills matrices triangle by triangle: the SIMD loops give a row of 3 × 3 blocks, which is then dealt out.
import { GRADED, QUARTERED } from "../../basis/quadrature";
import type { Basis } from "../../basis/rwg";
import { FREE_SPACE_IMPEDANCE } from "../../common/constants";
import { reportProgress } from "../../common/long-work";
import { addTranspose } from "../../linalg/dense";
import { Layout, borrowWorkspace } from "../../linalg/wasm";
import { FACET_LENGTH, type Facets, facetsOf } from "./facets";
import type { KernelSet } from "./kernel-set";
import { repeatsAmong } from "./repeats";

interface PairLoops {
  pairBlocks(
    base: number,
    table: number,
    matrices: number,
    test: number,
    sources: number,
    jobs: number,
    count: number,
  ): void;
}

/** Makes a matrix of this many zeros. */
export type Allocate = (length: number) => Float64Array;

const LABEL: string = "Assembling the matrices";
/** For the settings and the scratch of linalg/assembly/pairs.ts. */
const BASE_BYTES: number = 12_288;
const RULES_START: number = 64;
const MOST_KEYS: number = 2 ** 25;
const MOST_KEPT_PAIRS: number = 150_000;

function writeSettings(target: Float64Array, { k, matrices, table, depths = [] }: KernelSet): void {
  target.set([k, table?.scale ?? 0, table?.bits ?? 0, ...depths]);
  matrices.forEach(({ inverse, linear, images = [] }, m) =>
    target.set([inverse[0], linear[0], inverse[1], linear[1], ...images], 6 + 7 * m),
  );
  [...QUARTERED, ...GRADED].forEach(({ at, weight }, i) =>
    [...at, weight].forEach(
      (value, part) => (target[RULES_START + 8 * (i >> 1) + 2 * part + (i & 1)] = value),
    ),
  );
}

/** Adds one half function's row of entries. `places` says where each source's entry is among the blocks. */
function addRow(
  row: Float64Array,
  blocks: Float64Array,
  places: Int32Array,
  { functions, factors }: Facets,
  [from, to]: readonly [number, number],
  shift: number,
  factor: number,
): void {
  for (let j = from; j < to; j++) row[functions[j]] += factor * factors[j] * blocks[places[j] + shift];
}

/** With an `extent` the two are one mesh, or it and its image, and only half the pairs are added. */
function addPairs(
  tests: Facets,
  sources: Facets,
  kernels: KernelSet,
  targets: Float64Array[],
  width: number,
  extent?: number,
): void {
  const [rows, columns, count] = [tests.centroids.length, sources.centroids.length, targets.length];
  const all = tests === sources ? [tests] : [tests, sources];
  const found =
    extent &&
    repeatsAmong(
      all.flatMap((each) => each.centroids),
      all.flatMap((each) => each.corners),
      extent,
    );
  const repeats = found && found.range <= MOST_KEYS ? found : undefined;
  const room = repeats ? Math.min(MOST_KEPT_PAIRS, repeats.range, (rows * (rows + 1)) / 2) : 0;

  const layout = new Layout();
  const base = layout.reserve(BASE_BYTES);
  const inputs = [tests.records, sources.records, kernels.table?.coefficients];
  const [testsAt, sourcesAt, tableAt] = inputs.map((input) => (input ? layout.reserve(input.byteLength) : 0));
  const [jobsAt, blocksAt] = [layout.reserve(8 * columns), layout.reserve(72 * count * (columns + room))];
  const { loops, buffer } = borrowWorkspace<PairLoops>(layout);
  writeSettings(new Float64Array(buffer, base, BASE_BYTES / 8), kernels);
  [testsAt, sourcesAt, tableAt].forEach(
    (address, i) => address && new Float64Array(buffer, address).set(inputs[i]!),
  );
  const [jobs, blocks] = [new Uint32Array(buffer, jobsAt, 2 * columns), new Float64Array(buffer, blocksAt)];

  // The first slots serve the present row, and the others are kept for their keys.
  const [slotOfKey, keys] = [new Int32Array(repeats?.range ?? 0), new Float64Array(columns)];
  const { starts, origins } = sources;
  const places = new Int32Array(origins.length);
  let kept = 0;
  for (let s = 0; s < rows; s++) {
    reportProgress(LABEL, (s / rows) ** (extent ? 2 : 1));
    const end = extent ? s + 1 : columns;
    repeats?.fill(s, tests === sources ? 0 : rows, keys.subarray(0, end));
    let waiting = 0;
    for (let t = 0; t < end; t++) {
      let slot = repeats ? slotOfKey[keys[t]] : 0;
      if (slot === 0) {
        slot = kept < room ? (slotOfKey[keys[t]] = columns + kept++) : t;
        jobs[2 * waiting] = t;
        jobs[2 * waiting++ + 1] = blocksAt + 72 * count * slot;
      }
      for (let j = starts[t]; j < starts[t + 1]; j++) places[j] = 9 * count * slot + origins[j];
    }
    loops.pairBlocks(base, tableAt, count, testsAt + 8 * FACET_LENGTH * s, sourcesAt, jobsAt, waiting);
    for (let i = tests.starts[s]; i < tests.starts[s + 1]; i++) {
      const factor = (tests.factors[i] * FREE_SPACE_IMPEDANCE) / (4 * Math.PI);
      targets.forEach((target, m) => {
        const [row, shift] = [target.subarray(tests.functions[i] * width), 9 * m + 3 * tests.origins[i]];
        addRow(row, blocks, places, sources, [0, starts[extent ? s : end]], shift, factor);
        if (extent) addRow(row, blocks, places, sources, [starts[s], starts[end]], shift, factor / 2);
      });
    }
  }
  reportProgress(LABEL, 1);
}

/** The symmetric matrices of a basis. On a grounded mesh the image acts too. */
export function assemble(
  basis: Basis,
  kernels: KernelSet,
  allocate: Allocate = (length) => new Float64Array(length),
): Float64Array[] {
  const { mesh, size } = basis;
  const targets = kernels.matrices.map(() => allocate(size * size));
  const facets = facetsOf(basis);
  for (const sources of mesh.isGrounded ? [facets, facetsOf(basis, true)] : [facets])
    addPairs(facets, sources, kernels, targets, size, mesh.sphere.radius);
  for (const target of targets) addTranspose(target, size);
  return targets;
}

/** The matrices between two bases, with a row for each function of the first. */
export function assembleBetween(tests: Basis, sources: Basis, kernels: KernelSet): Float64Array[] {
  const targets = kernels.matrices.map(() => new Float64Array(tests.size * sources.size));
  addPairs(facetsOf(tests), facetsOf(sources), kernels, targets, sources.size);
  return targets;
}
