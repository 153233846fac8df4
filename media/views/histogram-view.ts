import {
  type HistogramFigure,
  histogramCharts,
  histogramNotes,
  histogramSvg,
} from "../../kernel/figures/kinds/histogram-figure";
import { choice, columnsIn, h, note } from "../dom";
import { ChartGroup } from "../live-chart";
import { Legend } from "../series-legend";
import { tableElement } from "../table-element";
import type { View } from "../view";

function statistics({ quantities, selected, item, names }: HistogramFigure): HTMLElement {
  const first = names.some(Boolean) ? 0 : 1;
  const [subject, count] = item === "run" ? ["Study", "Runs"] : ["Series", "Values"];
  const rows = quantities[selected].series.map(({ name, total, mean, standardError, min, max }) =>
    [name, total, { mean, standardError }, min, max].slice(first),
  );
  const columns = [subject, count, "Mean ± standard error", "Least", "Greatest"].slice(first);
  return tableElement({ columns, rows, digits: 4 });
}

export const histogramView: View<HistogramFigure> = {
  reserve: 440,
  mount(container, figure, context) {
    let shown = figure;
    const controls = h("div", { class: "ts-controls", hidden: figure.quantities.length === 1 });
    const legend = new Legend();
    container.append(controls, legend.element);
    const charts = new ChartGroup(columnsIn(container, 2), histogramCharts(figure), context, {
      legend,
      height: 300,
    });
    const numbers = container.appendChild(h("div", { class: "ts-notes" }));
    const describe = (): void =>
      numbers.replaceChildren(statistics(shown), ...histogramNotes(shown).map(note));
    describe();
    const options = figure.quantities.map(({ name }, i) => [i, name] as const);
    controls.append(
      choice("Quantity", options, figure.selected, (selected) => {
        shown = { ...figure, selected };
        charts.update(histogramCharts(shown));
        describe();
      }),
    );
    return { svg: () => histogramSvg(shown, charts.asShown()), figure: () => shown };
  },
};
