import {
  type OptimumFigure,
  optimumChart,
  optimumReadings,
  optimumSubject,
  optimumSvg,
} from "../../kernel/figures/kinds/optimum-figure";
import { searchLayout } from "../antenna/search-layout";
import { mountChart } from "../live-chart";
import type { View } from "../view";

export const optimumView: View<OptimumFigure> = {
  // Progress replaces this figure many times, and a placeholder would flicker.
  reserve: 0,
  async mount(container, figure, context) {
    const { panel, readout, chartBox } = searchLayout(container, figure, context);
    panel.show(optimumSubject(figure), figure.goal.criterion);
    readout.show(optimumReadings(figure));
    const chart = await mountChart(chartBox, optimumChart(figure), context, { height: 320 });
    return { svg: () => optimumSvg(figure, panel.subject, panel.look, chart.asShown()) };
  },
};
