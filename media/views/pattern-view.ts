import {
  type PatternFigure,
  patternCharts,
  patternSubject,
  patternSummary,
  patternSvg,
} from "../../kernel/figures/kinds/pattern-figure";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { choice, columnsIn, h, note } from "../dom";
import { ChartGroup } from "../live-chart";
import { Legend } from "../series-legend";
import type { View } from "../view";

const SCALES = [
  [true, "Decibels"],
  [false, "Linear"],
] as const;

export const patternView: View<PatternFigure> = {
  reserve: 500,
  mount(container, figure, context) {
    const { antenna } = figure;
    let shown = figure;
    const legend = new Legend();
    const rescale = (decibels: boolean): void => {
      shown = { ...figure, decibels };
      charts.update(patternCharts(shown));
      panel?.show(patternSubject(shown)!);
    };
    container.append(
      h("div", { class: "ts-controls" }, choice("Scale", SCALES, figure.decibels, rescale), legend.element),
    );
    const cells = columnsIn(
      container,
      figure.cuts.length + (antenna ? 2 : 0),
      antenna ? "ts-pattern" : "ts-thirds",
    );
    const panel =
      antenna &&
      new AntennaPanel(cells.shift()!, context, {
        layers: new LayerBar(antenna.layers),
        viewpoint: antenna.viewpoint,
      });
    panel?.show(patternSubject(figure)!);
    const charts = new ChartGroup(cells, patternCharts(figure), context, {
      legend,
      height: antenna ? 250 : 330,
    });
    (antenna ? cells.at(-1)! : container).append(note(patternSummary(figure)));
    return {
      svg: () => patternSvg(shown, charts.asShown(), panel?.look),
      figure: () => ({ ...shown, antenna: antenna && { ...antenna, ...panel!.look } }),
    };
  },
};
