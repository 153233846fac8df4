// Keys and colour bars, flowed into the width there is.
import { labelWidth } from "./labels";
import { type Drawn, joined } from "./figure-sheet";
import { PEN, group, label, moved, path, rectangle, stroke } from "./svg-paths";

export interface Key {
  /** Drawn about the origin, within 9 pixels. */
  readonly symbol: string;
  readonly text: string;
}

export interface ColorBar {
  readonly title: string;
  readonly ramp: readonly string[];
  /** Each with its place along the bar, from 0 to 1. */
  readonly ticks: readonly (readonly [number, string])[];
}

const ROW_HEIGHT: number = 23;
const BAR_WIDTH: number = 280;
const BAR_HEIGHT: number = 54;

/** Closer than `labelWidth`, whose slack would space the keys unevenly. */
function textWidth(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return labelWidth(text, 13) + 4 * count(/[mw]/g) - 3.4 * count(/[fijlrt ,]/g);
}

export function swatch(fill: string, content: string = ""): string {
  return path("M-9-8h18v16h-18z", { fill, ...stroke("currentColor", 0.5) }) + content;
}

function drawBar({ title, ramp, ticks }: ColorBar, width: number): Drawn {
  const step = width / ramp.length;
  const cells = ramp.map((fill, i) => path(rectangle(i * step, 8, step + 0.3, 12), { fill }));
  const names = ticks.map(([share, text]) => {
    const anchor = share === 0 ? "start" : share === 1 ? "end" : "middle";
    const outwards = /^\p{L}/u.test(text) ? 8 * (2 * share - 1) : 0;
    return label([share * width + outwards, 34], text, { "text-anchor": anchor, "font-size": 12 });
  });
  const frame = path(rectangle(0, 8, width, 12), stroke("currentColor", 0.5));
  const texts = group(label([0, 2], title) + names.join(""), { fill: "currentColor" });
  return { markup: moved(cells.join("") + frame + texts, [18, 16]), width: width + 36, height: BAR_HEIGHT };
}

function drawKey({ symbol, text }: Key): Drawn {
  const markup = moved(symbol + label([15, 4.5], text, { fill: "currentColor" }), [16, 12]);
  return { markup, width: 38 + textWidth(text), height: ROW_HEIGHT };
}

export function drawLegend(keys: readonly Key[], bars: readonly ColorBar[], width: number): Drawn {
  const barWidth = Math.min(BAR_WIDTH, (bars.length > 1 && width > 540 ? width / 2 : width) - 38);
  const filled: Drawn[][] = [];
  let used = Infinity;
  for (const item of [...keys.map(drawKey), ...bars.map((bar) => drawBar(bar, barWidth))]) {
    if (used + item.width > width) used = 0;
    if (used === 0) filled.push([]);
    filled.at(-1)!.push(item);
    used += item.width;
  }
  const rows = filled.map((row) => joined(row, "width"));
  const { markup, height } = joined([{ markup: "", width, height: 0 }, ...rows], "height");
  return { markup: group(markup, { class: "legend", ...PEN }), width, height };
}
