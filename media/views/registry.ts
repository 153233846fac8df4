import type { View } from "../view";
import { plotView } from "./plot";

/** By the name of the figure's kind. */
export const VIEWS: Readonly<Record<string, View>> = {
  plot: plotView,
};
