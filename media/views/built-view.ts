import { type BuiltFigure, builtSvg } from "../../kernel/figures/kinds/built-figure";
import { effortBar } from "../antenna/search-layout";
import { Readout } from "../antenna/widgets";
import { columnsIn } from "../dom";
import { ChartGroup } from "../live-chart";
import type { View } from "../view";

export const builtView: View<BuiltFigure> = {
  // Progress replaces this figure many times, and a placeholder would flicker.
  reserve: 0,
  mount(container, figure, context) {
    const charts = new ChartGroup(columnsIn(container, 2), figure.charts, context);
    const readout = new Readout();
    readout.show(figure.readings);
    container.append(readout.element, effortBar(figure.caption, figure.fraction));
    return { svg: () => builtSvg(figure, charts.asShown()) };
  },
};
