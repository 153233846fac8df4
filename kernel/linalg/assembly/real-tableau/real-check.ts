// The kept current, held against the system that was never swept. A layer of that system comes panel by panel,
// so that a large one need not be stored.
import { PAIR, dotPlus, laneSum } from "../lanes";
import { firstInverse, get, getIm, nth, scratch, setBoth, unknowns, vectorBytes } from "./addresses";
import { applyStacked } from "./border";
import { sourceColumn } from "./real-step";

const CURRENT: usize = 4;
const IMAGE: usize = 5;

/** x ← the current, with the excitation and nothing on the modes. `isOn` has a byte for each unknown. */
export function beginCheck(isOn: usize): void {
  const x = nth(scratch, CURRENT);
  const drive = sourceColumn(0);
  memory.fill(x, 0, 4 * vectorBytes);
  for (let i: usize = 0; i < unknowns; i++)
    if (load<u8>(isOn + i)) setBoth(x, i, get(drive, i), getIm(drive, i));
  setBoth(x, unknowns, -1, 0);
  setBoth(x, unknowns + 1, 0, -1);
}

/** y ← y + A·x for the rows first … first+3 of a real vector and their mirror images. */
function addPanelImage(y: usize, x: usize, panel: usize, first: usize): void {
  const own = first << 3;
  const low = v128.load(x + own);
  const high = v128.load(x + own, 16);
  let sumLow = v128.load(y + own);
  let sumHigh = v128.load(y + own, 16);
  for (let j: usize = 0; j < own + PAIR; j += 16, panel += 2 * PAIR) {
    const low0 = v128.load(panel);
    const high0 = v128.load(panel, 16);
    const low1 = v128.load(panel, 32);
    const high1 = v128.load(panel, 48);
    const x0 = v128.load64_splat(x + j);
    const x1 = v128.load64_splat(x + j, 8);
    sumLow = f64x2.add(sumLow, dotPlus(low0, x0, low1, x1));
    sumHigh = f64x2.add(sumHigh, dotPlus(high0, x0, high1, x1));
    const mirrored = f64x2(
      laneSum(dotPlus(low0, low, high0, high)),
      laneSum(dotPlus(low1, low, high1, high)),
    );
    v128.store(y + j, f64x2.add(v128.load(y + j), mirrored));
  }
  // This overwrites what the diagonal tile, which is stored whole, added a second time.
  v128.store(y + own, sumLow);
  v128.store(y + own, sumHigh, 16);
}

export function addToImage(panel: usize, first: usize): void {
  for (let part: usize = 0; part <= vectorBytes; part += vectorBytes)
    addPanelImage(nth(scratch, IMAGE) + part, nth(scratch, CURRENT) + part, panel, first);
}

/** After the modes' panels of T: gives x what the current radiates into each mode, and clears the image. */
export function radiate(): void {
  applyStacked(firstInverse, 1, nth(scratch, IMAGE), nth(scratch, CURRENT));
  memory.fill(nth(scratch, IMAGE), 0, 2 * vectorBytes);
}

/** After all panels of T: ‖Z_EE·I − V_E‖ / ‖I‖. Clears the image. */
export function takeResidual(isOn: usize): f64 {
  const x = nth(scratch, CURRENT);
  const y = nth(scratch, IMAGE);
  let error: f64 = 0;
  let current: f64 = 0;
  for (let i: usize = 0; i < unknowns; i++) {
    if (!load<u8>(isOn + i)) continue;
    error += get(y, i) * get(y, i) + getIm(y, i) * getIm(y, i);
    current += get(x, i) * get(x, i) + getIm(x, i) * getIm(x, i);
  }
  memory.fill(y, 0, 2 * vectorBytes);
  return error === 0 ? 0 : Math.sqrt(error / current);
}

/** After all panels of a B: the current's quadratic form. Clears the image. */
export function takeForm(): f64 {
  const x = nth(scratch, CURRENT);
  const y = nth(scratch, IMAGE);
  let sum: f64 = 0;
  for (let i: usize = 0; i < vectorBytes >> 2; i++) sum += get(x, i) * get(y, i);
  memory.fill(y, 0, 2 * vectorBytes);
  return sum;
}
