import { chartsSvg } from "../../kernel/figures/charts/chart-svg";
import type { PlotFigure } from "../../kernel/figures/kinds/plot-figure";
import { mountChart } from "../live-chart";
import type { View } from "../view";

export const plotView: View<PlotFigure> = {
  async mount(container, figure, context) {
    const chart = await mountChart(container, figure, context);
    return { svg: () => chartsSvg([chart.asShown()], { title: figure.title }) };
  },
};
