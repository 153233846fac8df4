import { storedSubject } from "../../kernel/figures/antenna/stored-parts";
import {
  type OptimumFigure,
  optimumChart,
  optimumReadings,
  optimumSvg,
} from "../../kernel/figures/kinds/optimum-figure";
import { searchLayout } from "../antenna/search-layout";
import { LiveChart } from "../live-chart";
import type { View } from "../view";

export const optimumView: View<OptimumFigure> = {
  // Progress replaces this figure many times, and a placeholder would flicker.
  reserve: 0,
  mount(container, figure, context) {
    const { panel, readout, chartBox } = searchLayout(container, figure, context);
    panel.show(storedSubject(figure), figure.goal.criterion);
    readout.show(optimumReadings(figure));
    const chart = new LiveChart(chartBox, optimumChart(figure), context);
    return { svg: () => optimumSvg(figure, panel, chart.asShown()) };
  },
};
