import type { View } from "../view";
import { shapeView } from "./shape";
import { playerView } from "./player";
import { playgroundView } from "./playground";
import { hammingView } from "./hamming";
import { optimumView } from "./optimum";
import { paretoView } from "./pareto";
import { plotView } from "./plot";

/** By the name of the figure's kind. */
export const VIEWS: Readonly<Record<string, View>> = {
  shape: shapeView,
  run: playerView,
  playground: playgroundView,
  hamming: hammingView,
  optimum: optimumView,
  pareto: paretoView,
  plot: plotView,
};
