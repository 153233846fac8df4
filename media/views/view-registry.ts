import type { View } from "../view";
import { builtView } from "./built-view";
import { hammingView } from "./hamming-view";
import { heatMapView } from "./heat-map-view";
import { histogramView } from "./histogram-view";
import { modesView } from "./modes-view";
import { optimumView } from "./optimum-view";
import { paretoView } from "./pareto-view";
import { patternView } from "./pattern-view";
import { playerView } from "./player-view";
import { playgroundView } from "./playground-view";
import { plotView } from "./plot-view";
import { progressView } from "./progress-view";
import { shapeView } from "./shape-view";
import { sweepView } from "./sweep-view";
import { tableView } from "./table-view";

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
  modes: modesView,
  built: builtView,
};
