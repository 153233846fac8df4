import { drawMatrix } from "./draw/heat-map";
import { drawPattern } from "./draw/pattern";
import { drawProgress, drawStudies } from "./draw/study";
import { drawSweeps } from "./draw/sweep";
import type { Drawer, FigureKind } from "./kind";
import { drawShape, shapeKind } from "./kinds/shape";
import { drawRun, runKind } from "./kinds/run";
import { playgroundKind } from "./kinds/playground";
import { drawHamming, hammingKind } from "./kinds/hamming";
import { drawOptimum, optimumKind } from "./kinds/optimum";
import { drawPareto, paretoKind } from "./kinds/pareto";
import { heatMapKind } from "./kinds/heat-map";
import { histogramKind } from "./kinds/histogram";
import { patternKind } from "./kinds/pattern";
import { plotKind } from "./kinds/plot";
import { progressKind } from "./kinds/progress";
import { sweepKind } from "./kinds/sweep";
import { tableKind } from "./kinds/table";

// prettier-ignore
export const KINDS: readonly FigureKind[] = [
  shapeKind,
  runKind,
  playgroundKind,
  hammingKind,
  optimumKind,
  paretoKind,
  plotKind,
  histogramKind,
  progressKind,
  tableKind,
  heatMapKind,
  sweepKind,
  patternKind,
];

/** Tried in order; the first that knows the value draws it. */
// prettier-ignore
export const DRAWERS: readonly Drawer[] = [
  drawPareto,
  drawOptimum,
  drawHamming,
  drawRun,
  drawShape,
  drawStudies,
  drawProgress,
  drawMatrix,
  drawSweeps,
  drawPattern,
];
