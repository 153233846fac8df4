// The real tableau's memory. linalg/assembly/real-tableau/addresses.ts says what each part holds.
import type { ComplexVector } from "../common/complex";
import { Room } from "../linalg/room";
import { Layout } from "../linalg/wasm";
import { type RealSystem, firstModeOf } from "./real-system";

export interface RealLoops {
  configureReal(...countsAndAddresses: number[]): void;
  beginSweeps(): void;
  sweepReal(row: number, sign: number): void;
  flushTerms(): void;
  readBorders(): void;
  refreshReal(): void;
  flipReal(row: number, sign: number): number;
  readComplexColumns(row: number): void;
  scoreReal(): void;
  ownForm(layer: number): number;
  beginCheck(isOn: number): void;
  addToImage(panel: number, firstRow: number): void;
  radiate(): void;
  takeResidual(isOn: number): number;
  takeForm(): number;
}

export interface RealViews {
  readonly loops: RealLoops;
  /** All layers as at the last flush, and copies with nothing and with everything on, which may be empty. */
  readonly matrices: Float64Array;
  readonly unswept: Float64Array;
  readonly full: Float64Array;
  /** Room for one panel. */
  readonly panel: Float64Array;
  readonly termCount: Int32Array;
  readonly isOn: Uint8Array;
  readonly inverse: Float64Array;
  readonly firstInverse: Float64Array;
  readonly diagonal: ComplexVector;
  /** Where the loops leave columns and scores. */
  readonly results: readonly ComplexVector[];
  /** All that a flip changes until the next flush, in one block. */
  readonly state: Uint8Array;
}

export interface RealPlan {
  /** Whether a reset starts from a stored copy, with nothing or everything on. The copies treble the memory. */
  readonly keepsCopies: boolean;
  /** Pivots to a flush, at a start and in a walk. */
  readonly startTerms: number;
  readonly walkTerms: number;
}

const MOST_UNKNOWNS_WITH_COPIES: number = 2048;
/** A pivot may first turn seven modes, and columns are read into the term after the last. */
const SPARE_TERMS: number = 9;
const SCRATCH_VECTORS: number = 6;

/**
 * A column costs more with every term, but a descent has about N/2 steps and is quickest with no flush at all.
 * Where the terms would leave the cache, it pays to flush sooner.
 */
export function planOf({ unknowns }: RealSystem, isWalked: boolean): RealPlan {
  const keepsCopies = isWalked && unknowns <= MOST_UNKNOWNS_WITH_COPIES;
  const startTerms = unknowns < 500 ? 16 : unknowns < 1500 ? 32 : 64;
  const walkTerms = keepsCopies ? Math.min(512, Math.ceil(0.7 * unknowns)) : isWalked ? 128 : 0;
  return { keepsCopies, startTerms, walkTerms: Math.max(startTerms, walkTerms) };
}

/** Where the panel that starts at this row lies in its layer, in doubles. */
export function panelStart(firstRow: number): number {
  return (firstRow * (firstRow + 4)) / 2;
}

export function createRealRoom(system: RealSystem, plan: RealPlan): Room<RealLoops, RealViews> {
  const { unknowns, sources, modes, layers } = system;
  const firstMode = firstModeOf(system);
  const size = firstMode + modes;
  const [entries, vectorBytes, termSlots] = [
    layers * panelStart(size),
    8 * size,
    plan.walkTerms + SPARE_TERMS,
  ];
  const copied = plan.keepsCopies ? entries : 0;
  const layout = new Layout();
  const [matrices, unswept, full] = [entries, copied, copied].map((length) => layout.reserve(8 * length));
  const terms = layout.reserve(termSlots * layers * (vectorBytes + 64));
  const packed = layout.reserve(16 * plan.startTerms * (size + 4));
  const [termCount, isOn, modeDiagonal] = [4, unknowns, 8 * modes].map((bytes) => layout.reserve(bytes));
  const [borders, inverse] = [
    layout.reserve(layers * modes * vectorBytes),
    layout.reserve(16 * modes * modes),
  ];
  const kept = layout.reserve((sources + 2 * layers - 1) * 2 * vectorBytes);
  const stateEnd = layout.bytes;
  const firstInverse = layout.reserve(16 * modes * modes);
  const scratch = layout.reserve((SCRATCH_VECTORS + layers + sources) * 2 * vectorBytes);

  return new Room<RealLoops, RealViews>(layout, ({ loops, buffer, base }) => {
    const parts = [
      matrices,
      terms,
      packed,
      termCount,
      modeDiagonal,
      borders,
      inverse,
      firstInverse,
      kept,
      scratch,
    ];
    loops.configureReal(
      unknowns,
      sources,
      layers,
      firstMode,
      size,
      plan.startTerms,
      ...parts.map((address) => base + address),
    );
    const view = (address: number, length: number): Float64Array =>
      new Float64Array(buffer, base + address, length);
    const vector = (address: number): ComplexVector => ({
      re: view(address, size),
      im: view(address + vectorBytes, size),
    });
    return {
      loops,
      matrices: view(matrices, entries),
      unswept: view(unswept, copied),
      full: view(full, copied),
      panel: view(packed, 4 * size),
      termCount: new Int32Array(buffer, base + termCount, 1),
      isOn: new Uint8Array(buffer, base + isOn, unknowns),
      inverse: view(inverse, 2 * modes * modes),
      firstInverse: view(firstInverse, 2 * modes * modes),
      diagonal: vector(kept),
      results: Array.from({ length: layers + sources }, (_, k) =>
        vector(scratch + (SCRATCH_VECTORS + k) * 2 * vectorBytes),
      ),
      state: new Uint8Array(buffer, base + termCount, stateEnd - termCount),
    };
  });
}
