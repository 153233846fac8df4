import type { Drawer, FigureKind } from "./kind";
import { builtKind, drawBuilt } from "./kinds/built-figure";
import { drawHamming, hammingKind } from "./kinds/hamming-figure";
import { heatMapKind } from "./kinds/heat-map-figure";
import { drawMatrix } from "./kinds/heat-map-input";
import { histogramKind } from "./kinds/histogram-figure";
import { drawModes, modesKind } from "./kinds/modes-figure";
import { drawOptimum, optimumKind } from "./kinds/optimum-figure";
import { drawPareto, paretoKind } from "./kinds/pareto-figure";
import { drawPattern, patternKind } from "./kinds/pattern-figure";
import { playgroundKind } from "./kinds/playground-figure";
import { plotKind } from "./kinds/plot-figure";
import { progressKind } from "./kinds/progress-figure";
import { drawRun, runKind } from "./kinds/run-figure";
import { drawShape, shapeKind } from "./kinds/shape-figure";
import { drawProgress, drawStudies } from "./kinds/study-figure";
import { drawSweeps, sweepKind } from "./kinds/sweep-figure";
import { tableKind } from "./kinds/table-figure";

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
  modesKind,
  builtKind,
];

/** Tried in order; the first that knows the value draws it. */
// prettier-ignore
export const DRAWERS: readonly Drawer[] = [
  drawPareto,
  drawOptimum,
  drawHamming,
  drawRun,
  drawModes,
  drawBuilt,
  drawShape,
  drawStudies,
  drawProgress,
  drawMatrix,
  drawSweeps,
  drawPattern,
];
