// Pivots that keep the real tableau as well conditioned as the complex one.
//
// X alone is singular at a resonance, where Z is not, and a search for a small Q heads for resonance. There T_ss
// grows without bound, and M = T − U·H·Uᵀ would lose its digits. But a mode can be turned: a pivot on it, with
// T_ss + κ for T_ss, takes the angle whose tangent is T_ss round by 45° for κ = ±1, and leaves M as it is.
import { firstMode, get, modeDiagonal, modes, size } from "./addresses";
import { advanceBorders, invertModes, readColumnsInWalk } from "./border";
import { addTerm, readColumns } from "./delayed-sweep";

const LARGEST_TANGENT: f64 = 4;
/** reanalysis/real-layout.ts leaves space for this many more terms. */
const MOST_TURNS: i32 = 7;

/** The mode whose diagonal entry a pivot on p would make too large, or −1. */
function steepestMode(column: usize, p: usize): i32 {
  const reciprocal = 1 / get(column, p);
  let largest = LARGEST_TANGENT;
  let steepest = -1;
  for (let s: usize = 0; s < modes; s++) {
    const entry = get(column, firstMode + s);
    const after = abs(get(modeDiagonal, s) - entry * entry * reciprocal);
    if (after > largest) {
      largest = after;
      steepest = <i32>s;
    }
  }
  return steepest;
}

function read(p: usize, keepsBorders: bool): usize {
  return keepsBorders ? readColumnsInWalk(p) : readColumns(p, size);
}

function turnMode(row: usize, keepsBorders: bool): void {
  const tangent = get(read(row, keepsBorders), row);
  const kappa: f64 = tangent < 0 ? -1 : 1;
  addTerm(row, tangent + kappa, Math.SQRT2, kappa - 2 / (tangent + kappa));
}

/** Turns modes until p is a good pivot, reads every layer's column p, and returns T_pp. */
export function preparePivot(p: usize, keepsBorders: bool): f64 {
  let column = read(p, keepsBorders);
  let turns = 0;
  for (; turns < MOST_TURNS; turns++) {
    const mode = steepestMode(column, p);
    if (mode < 0) break;
    turnMode(firstMode + mode, keepsBorders);
    if (keepsBorders) advanceBorders(firstMode + mode);
    column = read(p, keepsBorders);
  }
  if (keepsBorders && turns > 0) invertModes();
  return get(column, p);
}

/** Sweeps T and each B alone, for a start: on for sign = 1 and off for −1. */
export function sweepReal(p: usize, sign: f64): void {
  const pivot = preparePivot(p, false);
  addTerm(p, pivot, sign, -1 / pivot);
}
