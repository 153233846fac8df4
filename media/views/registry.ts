import type { View } from "../view";
import { shapeView } from "./shape";
import { playerView } from "./player";
import { playgroundView } from "./playground";
import { hammingView } from "./hamming";
import { optimumView } from "./optimum";
import { paretoView } from "./pareto";
import { heatMapView } from "./heat-map";
import { histogramView } from "./histogram";
import { patternView } from "./pattern";
import { plotView } from "./plot";
import { progressView } from "./progress";
import { sweepView } from "./sweep";
import { tableView } from "./table";

/** By the name of the figure's kind. */
export const VIEWS: Readonly<Record<string, View>> = {
  shape: shapeView,
  run: playerView,
  playground: playgroundView,
  hamming: hammingView,
  optimum: optimumView,
  pareto: paretoView,
  plot: plotView,
  histogram: histogramView,
  "study-progress": progressView,
  table: tableView,
  "heat-map": heatMapView,
  sweep: sweepView,
  pattern: patternView,
};
