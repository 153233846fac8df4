import type { Drawer, FigureKind } from "./kind";
import { drawShape, shapeKind } from "./kinds/shape";
import { drawRun, runKind } from "./kinds/run";
import { plotKind } from "./kinds/plot";

// prettier-ignore
export const KINDS: readonly FigureKind[] = [
  shapeKind,
  runKind,
  plotKind,
];

/** Tried in order; the first that knows the value draws it. */
// prettier-ignore
export const DRAWERS: readonly Drawer[] = [
  drawRun,
  drawShape,
];
