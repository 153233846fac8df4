import {
  type SweepFigure,
  sweepCharts,
  sweepSummaries,
  sweepSvg,
} from "../../kernel/figures/kinds/sweep-figure";
import { mountChartGroup } from "../chart-group";
import { note } from "../dom";
import type { View } from "../view";

export const sweepView: View<SweepFigure> = {
  reserve: 750,
  async mount(container, figure, context) {
    const charts = await mountChartGroup(container, sweepCharts(figure), context, { height: 330 });
    container.append(...[...sweepSummaries(figure), ...figure.notes].map(note));
    return { svg: () => sweepSvg(figure, charts.asShown()) };
  },
};
