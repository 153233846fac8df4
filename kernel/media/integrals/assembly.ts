// Fills matrices triangle by triangle: the SIMD loops give a row of 3 × 3 blocks, which is then dealt out.
import type { Basis } from "../../basis/rwg";
import { FREE_SPACE_IMPEDANCE } from "../../common/constants";
import { reportProgress } from "../../common/long-work";
import { addTranspose } from "../../linalg/dense";
import { type Facets, facetsOf } from "./facets";
import type { KernelSet } from "./kernel-set";
import { PairBlocks, type PairJob } from "./pair-blocks";
import { repeatsAmong } from "./repeats";

/** Makes a matrix of this many zeros. */
export type Allocate = (length: number) => Float64Array;

const LABEL: string = "Assembling the matrices";
const MOST_KEYS: number = 2 ** 25;
const MOST_KEPT_PAIRS: number = 150_000;

/** Hands each row's blocks to `deal`, in order. */
export type RowRunner = (
  job: PairJob,
  rows: number,
  deal: (test: number, blocks: Float64Array) => void,
) => void;

export const inOneThread: RowRunner = (job, rows, deal) => {
  const blocks = new PairBlocks(job);
  for (let test = 0; test < rows; test++) deal(test, blocks.row(test));
};

let runRows: RowRunner = inOneThread;

/** Lets a host that has threads lend them, without this code importing it. */
export function runRowsWith(runner: RowRunner): void {
  runRows = runner;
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
  const job = { tests: tests.records, sources: sources.records, kernels, isHalf: extent !== undefined };
  const { starts, origins } = sources;
  const places = new Int32Array(origins.length);
  const place = (t: number, slot: number): void => {
    for (let j = starts[t]; j < starts[t + 1]; j++) places[j] = 9 * count * slot + origins[j];
  };
  const deal = (s: number, blocks: Float64Array): void => {
    reportProgress(LABEL, (s / rows) ** (job.isHalf ? 2 : 1));
    for (let i = tests.starts[s]; i < tests.starts[s + 1]; i++) {
      const factor = (tests.factors[i] * FREE_SPACE_IMPEDANCE) / (4 * Math.PI);
      targets.forEach((target, m) => {
        const [row, shift] = [target.subarray(tests.functions[i] * width), 9 * m + 3 * tests.origins[i]];
        addRow(row, blocks, places, sources, [0, starts[job.isHalf ? s : columns]], shift, factor);
        if (job.isHalf) addRow(row, blocks, places, sources, [starts[s], starts[s + 1]], shift, factor / 2);
      });
    }
  };

  if (repeats) {
    // So few pairs are left to integrate that more threads would gain nothing.
    const room = Math.min(MOST_KEPT_PAIRS, repeats.range, (rows * (rows + 1)) / 2);
    const [blocks, slotOfKey, keys] = [
      new PairBlocks(job, room),
      new Int32Array(repeats.range),
      new Float64Array(rows),
    ];
    for (let s = 0, kept = 0; s < rows; s++) {
      repeats.fill(s, tests === sources ? 0 : rows, keys.subarray(0, s + 1));
      for (let t = 0; t <= s; t++) {
        let slot = slotOfKey[keys[t]];
        if (slot === 0) blocks.ask(t, (slot = kept < room ? (slotOfKey[keys[t]] = columns + kept++) : t));
        place(t, slot);
      }
      deal(s, blocks.answer(s));
    }
  } else {
    for (let t = 0; t < columns; t++) place(t, t);
    runRows(job, rows, deal);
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
  // Fresh memory that is read before it is written costs the system two page faults in place of one.
  const targets = kernels.matrices.map(() => allocate(size * size).fill(0));
  const facets = facetsOf(basis);
  for (const sources of mesh.isGrounded ? [facets, facetsOf(basis, true)] : [facets])
    addPairs(facets, sources, kernels, targets, size, mesh.sphere.radius);
  for (const target of targets) addTranspose(target, size);
  return targets;
}

/** The matrices between two bases, with a row for each function of the first. */
export function assembleBetween(tests: Basis, sources: Basis, kernels: KernelSet): Float64Array[] {
  const targets = kernels.matrices.map(() => new Float64Array(tests.size * sources.size).fill(0));
  addPairs(facetsOf(tests), facetsOf(sources), kernels, targets, sources.size);
  return targets;
}
