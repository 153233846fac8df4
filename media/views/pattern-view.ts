import {
  type PatternFigure,
  patternCharts,
  patternSummary,
  patternSvg,
} from "../../kernel/figures/kinds/pattern-figure";
import { mountChartGroup } from "../chart-group";
import { choice, h, note } from "../dom";
import type { View } from "../view";

export const patternView: View<PatternFigure> = {
  reserve: 420,
  async mount(container, figure, context) {
    const controls = container.appendChild(h("div", { class: "ts-controls" }));
    const options = { height: 330, sharedLegend: true, layout: "ts-polar-panels" };
    const charts = await mountChartGroup(container, patternCharts(figure), context, options);
    const scales = [
      [true, "Decibels"],
      [false, "Linear"],
    ] as const;
    controls.append(
      choice("Scale", scales, figure.decibels, (decibels) =>
        charts.update(patternCharts({ ...figure, decibels })),
      ),
    );
    container.append(note(patternSummary(figure)));
    return { svg: () => patternSvg(figure, charts.asShown()) };
  },
};
