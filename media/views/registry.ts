import type { View } from "../view";
import { shapeView } from "./shape";
import { playerView } from "./player";
import { plotView } from "./plot";

/** By the name of the figure's kind. */
export const VIEWS: Readonly<Record<string, View>> = {
  shape: shapeView,
  run: playerView,
  plot: plotView,
};
