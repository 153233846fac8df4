import {
  type ParetoFigure,
  paretoChart,
  paretoSvg,
  pointClasses,
  pointReadings,
  pointSubject,
} from "../../kernel/figures/kinds/pareto-figure";
import { problemFromSpec } from "../../kernel/problem/spec";
import { searchLayout } from "../antenna/search-layout";
import { button, choice, h } from "../dom";
import { LiveChart } from "../live-chart";
import type { View } from "../view";

export const paretoView: View<ParetoFigure> = {
  // Progress replaces this figure many times, and a placeholder would flicker.
  reserve: 0,
  mount(container, figure, context) {
    const { goals, points } = figure;
    const problem = problemFromSpec(figure.problem);
    let [chosen, colored] = [0, 2];

    const choose = (point: number): void => {
      chosen = Math.max(0, Math.min(points.length - 1, point));
      panel.show(pointSubject(figure, problem, chosen), goals[0].criterion);
      readout.show(pointReadings(figure, chosen));
      place.textContent = `Shape ${chosen + 1} of ${points.length}`;
      chart.update(paretoChart(figure, chosen, colored));
    };
    const recolor = (criterion: number): void => {
      colored = criterion;
      choose(chosen);
    };
    const place = h("span", { class: "ts-headline", "aria-live": "polite" });
    const browse = h(
      "div",
      { class: "ts-choice" },
      button("‹", () => choose(chosen - 1), "Previous shape"),
      button("›", () => choose(chosen + 1), "Next shape"),
    );
    const colors = choice(
      "Colour",
      goals.map(({ name }, i) => [i, name] as const),
      colored,
      recolor,
    );
    const hint = h("span", { class: "ts-note" }, "Click a point to see its shape.");
    container.append(
      h(
        "div",
        { class: "ts-controls" },
        browse,
        place,
        hint,
        goals.length > 2 && h("span", {}, "Colour by ", colors),
      ),
    );
    const { panel, readout, chartBox } = searchLayout(container, figure, context);
    const chart = new LiveChart(chartBox, paretoChart(figure, chosen, colored), context, {
      onPick: (series, index) => choose(pointClasses(figure, colored)[series]?.[index] ?? chosen),
    });
    choose(0);
    return { svg: () => paretoSvg(figure, chosen, panel, chart.asShown()) };
  },
};
