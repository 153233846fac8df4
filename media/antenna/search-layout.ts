import { type StoredEffort, effortCaption } from "../../kernel/figures/antenna/search-progress";
import type { Look } from "../../kernel/figures/antenna/stored-parts";
import { columnsIn, h, richText } from "../dom";
import type { ViewContext } from "../view";
import { LayerBar } from "./layer-bar";
import { AntennaPanel } from "./panel";
import { Readout } from "./widgets";

/** What the views of the global searches share: a shape beside a chart, numbers, and how far the search is. */
export function searchLayout(
  container: HTMLElement,
  { layers: initial, viewpoint, effort }: Look & { readonly effort: StoredEffort },
  context: ViewContext,
): { panel: AntennaPanel; readout: Readout; chartBox: HTMLElement } {
  const isRunning = effort.status === "running";
  // The next report of a running search would undo a choice of layers.
  const layers = new LayerBar(initial, isRunning ? undefined : context.footer);
  const [left, chartBox] = columnsIn(container, 2);
  const readout = new Readout();
  container.append(
    readout.element,
    effortBar(effortCaption(effort), isRunning ? effort.fraction : undefined),
  );
  return { panel: new AntennaPanel(left, context, { layers, viewpoint, isSteady: true }), readout, chartBox };
}

/** A line on how far some work is, behind a bar while it runs. */
export function effortBar(caption: string, value: number | undefined): HTMLElement {
  const bar = value !== undefined && h("progress", { class: "ts-effort", value, "aria-label": "Progress" });
  return h("div", { class: "ts-controls" }, bar, richText(caption));
}
