import { chartsSvg } from "../../kernel/figures/charts/chart-svg";
import {
  type ProgressFigure,
  progressCharts,
  progressWords,
} from "../../kernel/figures/kinds/progress-figure";
import { h, note, svgNode } from "../dom";
import type { View } from "../view";

// Each update replaces the whole output. Plain SVG is there within the same frame, where plotly would flicker.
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
    const pictures = h("div", { class: "ts-chart" });
    container.append(
      h("div", { class: "ts-progress-words" }, h("b", {}, `Monte Carlo: ${done}`), h("span", {}, left)),
      h("div", bar, h("div", { style: `width:${percent}%` })),
      pictures,
      note(`${effort}. Interrupting keeps the finished runs.`),
    );
    const draw = (): void => {
      const width = Math.max(240, container.clientWidth);
      const ink = { ...context.theme, background: "none" };
      const svg = chartsSvg(progressCharts(figure), {
        width,
        height: 250,
        ink,
        columns: width > 560 ? 2 : 1,
      });
      pictures.replaceChildren(svgNode(svg));
    };
    draw();
    context.onTheme(draw);
    context.onResize(container, draw);
  },
};
