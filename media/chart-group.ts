import type { Chart } from "../kernel/figures/charts/chart";
import { h } from "./dom";
import { type LiveChart, mountChart } from "./live-chart";
import { Legend } from "./series-legend";
import type { ViewContext } from "./view";

export interface ChartGroupOptions {
  readonly height: number;
  /** The first chart's legend serves all. */
  readonly sharedLegend?: boolean;
  /** The class that lays the charts out. Default: two columns. */
  readonly layout?: string;
}

export interface ChartGroup {
  update(charts: readonly Chart[]): void;
  asShown(): Chart[];
}

/** Appends several charts side by side, or stacked where the figure is narrow. */
export async function mountChartGroup(
  container: HTMLElement,
  initial: readonly Chart[],
  context: ViewContext,
  { height, sharedLegend, layout = "ts-panels" }: ChartGroupOptions,
): Promise<ChartGroup> {
  let charts = initial;
  const legend = sharedLegend ? new Legend() : undefined;
  const drawLegend = (): void => legend?.draw(charts[0], context.theme);
  drawLegend();
  context.onTheme(drawLegend);
  const panels = h("div", { class: layout });
  container.append(h("div", {}, legend?.element, panels));
  const live: LiveChart[] = await Promise.all(
    charts.map((chart) => mountChart(panels, chart, context, { height, legend })),
  );
  return {
    update(next) {
      charts = next;
      drawLegend();
      live.forEach((chart, i) => chart.update(next[i]));
    },
    asShown: () => live.map((chart) => chart.asShown()),
  };
}
