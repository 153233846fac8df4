// The library's picture of a chart, with hover, zoom and a keyboard cursor.
import { extent, formatNumber } from "../kernel/common/number-text";
import { type Chart, type Range, axisRange } from "../kernel/figures/charts/chart";
import { type ChartPicture, drawChart } from "../kernel/figures/charts/chart-svg";
import { plainLabel } from "../kernel/figures/labels";
import { type Point, apart, circle, path, rectangle, stroke } from "../kernel/figures/svg-paths";
import { Canvas } from "./canvas";
import { button, onKey } from "./dom";
import { Legend } from "./series-legend";
import type { ViewContext } from "./view";

export interface ChartOptions {
  /** A legend that several charts share. Its owner places it, and the first chart draws it. */
  readonly legend?: Legend;
  readonly height?: number;
  /** A click on a point, or Enter on the point that the arrow keys reached. */
  onPick?(series: number, index: number): void;
}

interface Cursor {
  readonly series: number;
  readonly index: number;
}

/** In pixels: how near the pointer must come to a point, and how far a drag must go to zoom along an axis. */
const REACH: number = 24;
const LEAST_DRAG: number = 12;
const STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: 0,
  ArrowDown: 0,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

function chartName({ form, x, y }: Chart): string {
  return plainLabel(form === "round" ? x.label : `${y.label} against ${x.label}`);
}

function pointLines(chart: Chart, { series, index }: Cursor): string[] {
  const { name, hover, x, y } = chart.series[series];
  const coordinates = hover?.[index]?.split("\n") ?? [
    `${chart.x.label}: ${formatNumber(x[index], 6)}`,
    `${chart.y.label}: ${y[index] === null ? "none" : formatNumber(y[index], 6)}`,
  ];
  return name ? [name, ...coordinates] : coordinates;
}

export class LiveChart {
  private readonly canvas: Canvas;
  private readonly legend: Legend;
  private readonly drawsLegend: boolean;
  private readonly reset: HTMLButtonElement = button("Reset zoom", () => this.zoomTo({}));
  private picture: ChartPicture | undefined;
  private zoom: Partial<Record<"x" | "y", Range>> = {};
  private cursor: Cursor | undefined;

  constructor(
    parent: HTMLElement,
    private chart: Chart,
    private readonly context: ViewContext,
    private readonly options: ChartOptions = {},
  ) {
    this.legend = options.legend ?? new Legend();
    this.drawsLegend = this.legend.listeners.length === 0;
    if (!options.legend) parent.append(this.legend.element);
    this.canvas = new Canvas(parent, "ts-chart", context, {
      height: (width) => options.height ?? Math.max(280, Math.min(420, 0.7 * width)),
      paint: (width, height) => (this.picture = drawChart(this.asShown(), width, height, context.theme)),
    });
    const { element } = this.canvas;
    element.append(this.reset);
    this.legend.listeners.push(() => this.draw());
    context.onTheme(() => this.draw());
    this.followPointer();
    onKey(element, (event) => this.answerKey(event));
    element.addEventListener("blur", () => this.point(undefined));
    element.addEventListener("dblclick", () => this.zoomTo({}));
    this.draw();
  }

  /** Draws another chart. The zoom stays while the axes do. */
  update(next: Chart): void {
    const { chart } = this;
    if (chartName(next) !== chartName(chart) || next.x.log !== chart.x.log || next.y.log !== chart.y.log)
      this.zoom = {};
    if (this.cursor && next.series[this.cursor.series]?.x[this.cursor.index] === undefined)
      this.cursor = undefined;
    this.chart = next;
    this.draw();
  }

  /** The chart with the user's zoom and without the hidden series. */
  asShown(): Chart {
    const [{ chart, zoom }, { hidden }] = [this, this.legend];
    return {
      ...chart,
      x: { ...chart.x, range: zoom.x ?? axisRange(chart, "x") },
      y: { ...chart.y, range: zoom.y ?? axisRange(chart, "y") },
      series: chart.series
        .map((series, color) => ({ color, ...series }))
        .filter(({ name }) => !hidden.has(name)),
      references: chart.references?.filter(({ series }) => !hidden.has(series)),
    };
  }

  /** The positions of the series whose points can be read. */
  private get readable(): number[] {
    return this.chart.series.flatMap(({ name, style }, i) =>
      style === "grid" || style === "ring" || (style === "solid" && !name) || this.legend.hidden.has(name)
        ? []
        : [i],
    );
  }

  private draw(): void {
    if (this.drawsLegend) this.legend.draw(this.chart, this.context.theme);
    this.canvas.element.setAttribute("aria-label", `${chartName(this.chart)}. Arrow keys read the points.`);
    this.reset.hidden = !this.zoom.x && !this.zoom.y;
    this.canvas.draw();
    this.point(this.cursor);
  }

  private zoomTo(zoom: LiveChart["zoom"]): void {
    [this.zoom, this.cursor] = [zoom, undefined];
    this.canvas.element.focus({ preventScroll: true });
    this.draw();
  }

  private placeOf({ series, index }: Cursor): Point {
    const [{ origin, x, y }, data] = [this.picture!, this.chart.series[series]];
    return [origin[0] + x(data.x[index]), origin[1] + y(data.y[index] ?? NaN)];
  }

  private nearest(place: Point): Cursor | undefined {
    let [best, least]: [Cursor | undefined, number] = [undefined, REACH];
    for (const series of this.readable) {
      for (const index of this.chart.series[series].x.keys()) {
        const distance = apart(place, this.placeOf({ series, index }));
        if (distance < least) [best, least] = [{ series, index }, distance];
      }
    }
    return best;
  }

  private point(cursor: Cursor | undefined): void {
    this.cursor = cursor;
    const place = cursor && this.picture && this.placeOf(cursor);
    const isDrawn = place?.every(Number.isFinite);
    this.canvas.mark(isDrawn ? path(circle(place!, 5), stroke("currentColor", 2)) : "");
    this.canvas.tell(isDrawn ? pointLines(this.chart, cursor!) : [], place);
  }

  /** Zooms along each axis that the drag spans; along both if they have equal scales. */
  private zoomToBox(from: Point, to: Point): void {
    const [picture, zoom] = [this.picture!, { ...this.zoom }];
    const spans = [0, 1].map((i) => Math.abs(to[i] - from[i]) > LEAST_DRAG);
    if (this.chart.form && spans.includes(false)) return this.point(undefined);
    (["x", "y"] as const).forEach((side, i) => {
      const [low, high] = extent([from, to].map((end) => picture[side].invert(end[i] - picture.origin[i])));
      if (spans[i] && high - low > 1e-10 * Math.abs(high)) zoom[side] = [low, high];
    });
    this.zoomTo(zoom);
  }

  private followPointer(): void {
    const { canvas, options } = this;
    const { element } = canvas;
    let start: Point | undefined;
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || this.reset.contains(event.target as Node)) return;
      start = canvas.placeOf(event);
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("pointermove", (event) => {
      const [x, y] = canvas.placeOf(event);
      if (!start || apart(start, [x, y]) <= LEAST_DRAG) return this.point(this.nearest([x, y]));
      canvas.tell([]);
      canvas.mark(
        path(rectangle(...start, x - start[0], y - start[1]), { fill: "currentColor", opacity: 0.15 }),
      );
    });
    element.addEventListener("pointerup", (event) => {
      const [from, to] = [start, canvas.placeOf(event)];
      start = undefined;
      if (!from) return;
      if (apart(from, to) > LEAST_DRAG) return this.zoomToBox(from, to);
      this.point(this.nearest(to));
      if (this.cursor) options.onPick?.(this.cursor.series, this.cursor.index);
    });
    // On a touch screen a drag scrolls the page, which cancels the pointer.
    element.addEventListener("pointercancel", () => (start = undefined));
    element.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.point(undefined),
    );
  }

  private answerKey({ key, shiftKey, target }: KeyboardEvent): boolean {
    const { readable, cursor } = this;
    if (shiftKey || target === this.reset || readable.length === 0) return false;
    if (key === "Enter" && cursor) this.options.onPick?.(cursor.series, cursor.index);
    else if (key in STEPS) {
      const turn = { ArrowUp: readable.length - 1, ArrowDown: 1 }[key] ?? 0;
      const series = readable[(Math.max(0, readable.indexOf(cursor?.series ?? -1)) + turn) % readable.length];
      const index = Math.max(
        0,
        Math.min(this.chart.series[series].x.length - 1, (cursor?.index ?? -1) + STEPS[key]),
      );
      this.point({ series, index });
      this.canvas.say(pointLines(this.chart, { series, index }));
    } else return false;
    return true;
  }
}

/** Several charts, each in its cell, handled as one. */
export class ChartGroup {
  private readonly charts: readonly LiveChart[];

  constructor(
    cells: readonly HTMLElement[],
    charts: readonly Chart[],
    context: ViewContext,
    options?: ChartOptions,
  ) {
    this.charts = charts.map((chart, i) => new LiveChart(cells[i], chart, context, options));
  }

  update(charts: readonly Chart[]): void {
    this.charts.forEach((chart, i) => chart.update(charts[i]));
  }

  asShown(): Chart[] {
    return this.charts.map((chart) => chart.asShown());
  }
}
