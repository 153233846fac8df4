import {
  type ProgressFigure,
  progressCharts,
  progressWords,
} from "../../kernel/figures/kinds/progress-figure";
import { columnsIn, h, note } from "../dom";
import { ChartGroup } from "../live-chart";
import type { View } from "../view";

export const progressView: View<ProgressFigure> = {
  reserve: 0,
  mount(container, figure, context) {
    const { done, left, effort } = progressWords(figure);
    const percent = Math.floor((100 * figure.runs) / Math.max(1, figure.plannedRuns));
    const bar = {
      class: "ts-progress",
      role: "progressbar",
      "aria-label": "Monte Carlo",
      "aria-valuenow": percent,
    };
    container.append(
      h("div", { class: "ts-progress-words" }, h("b", {}, `Monte Carlo: ${done}`), h("span", {}, left)),
      h("div", bar, h("div", { style: `width:${percent}%` })),
    );
    const charts = progressCharts(figure);
    if (charts.length > 0)
      new ChartGroup(columnsIn(container, charts.length), charts, context, { height: 230 });
    container.append(note(`${effort}. Interrupting keeps the finished runs.`));
  },
};
