import type { Drawer, FigureKind } from "./kind";
import { drawShape, shapeKind } from "./kinds/shape";
import { drawRun, runKind } from "./kinds/run";
import { playgroundKind } from "./kinds/playground";
import { drawHamming, hammingKind } from "./kinds/hamming";
import { drawOptimum, optimumKind } from "./kinds/optimum";
import { drawPareto, paretoKind } from "./kinds/pareto";
import { plotKind } from "./kinds/plot";

// prettier-ignore
export const KINDS: readonly FigureKind[] = [
  shapeKind,
  runKind,
  playgroundKind,
  hammingKind,
  optimumKind,
  paretoKind,
  plotKind,
];

/** Tried in order; the first that knows the value draws it. */
// prettier-ignore
export const DRAWERS: readonly Drawer[] = [
  drawPareto,
  drawOptimum,
  drawHamming,
  drawRun,
  drawShape,
];
