import { chartRows } from "../../kernel/figures/charts/chart-svg";
import type { PlotFigure } from "../../kernel/figures/kinds/plot-figure";
import { sheetSvg } from "../../kernel/figures/figure-sheet";
import { columnsIn } from "../dom";
import { LiveChart } from "../live-chart";
import type { View } from "../view";

export const plotView: View<PlotFigure> = {
  mount(container, figure, context) {
    const chart = new LiveChart(columnsIn(container, 1)[0], figure, context, { height: 360 });
    return { svg: () => sheetSvg(figure, chartRows([chart.asShown()])) };
  },
};
