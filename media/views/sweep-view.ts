import {
  type SweepFigure,
  sweepCharts,
  sweepSummaries,
  sweepSvg,
} from "../../kernel/figures/kinds/sweep-figure";
import { columnsIn, h, richText } from "../dom";
import { ChartGroup } from "../live-chart";
import type { View } from "../view";

export const sweepView: View<SweepFigure> = {
  reserve: 560,
  mount(container, figure, context) {
    const all = sweepCharts(figure);
    const charts = new ChartGroup(
      columnsIn(container, all.length, all.length % 2 ? "ts-thirds" : ""),
      all,
      context,
      { height: 300 },
    );
    container.append(
      h("div", { class: "ts-notes" }, ...sweepSummaries(figure).map((line) => h("div", {}, richText(line)))),
    );
    return { svg: () => sweepSvg(figure, charts.asShown()) };
  },
};
