import { type StoredEffort, effortCaption } from "../../kernel/figures/antenna/effort";
import type { Look } from "../../kernel/figures/antenna/stored-parts";
import { h } from "../dom";
import type { ViewContext } from "../view";
import { LayerBar } from "./layer-bar";
import { AntennaPanel } from "./panel";
import { Readout, sideBySide } from "./widgets";

/** What the views of the global searches share: a shape beside a chart, numbers, and how far the search is. */
export function searchLayout(
  container: HTMLElement,
  { layers: initial, viewpoint, effort }: Look & { readonly effort: StoredEffort },
  context: ViewContext,
): { panel: AntennaPanel; readout: Readout; chartBox: HTMLElement } {
  const isRunning = effort.status === "running";
  const [layers, readout] = [new LayerBar(initial), new Readout()];
  // The next report would undo the choice.
  layers.element.hidden = isRunning;
  const { element, left, right } = sideBySide();
  const bar =
    isRunning && h("progress", { class: "ts-effort", value: effort.fraction, "aria-label": "Progress" });
  const status = h("div", { class: "ts-controls" }, bar, effortCaption(effort));
  container.append(element, readout.element, status, layers.element);
  const panel = new AntennaPanel(left, context, { layers, viewpoint, height: 300, isSteady: true });
  return { panel, readout, chartBox: right };
}
