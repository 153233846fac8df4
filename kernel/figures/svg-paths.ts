// Short SVG paths: lessons are committed with their pictures.
import { labelParts } from "./labels";
import { type Attributes, Markup, el } from "./markup";

/** In pixels, y downwards. */
export type Point = readonly [number, number];

export function tenth(value: number): number {
  return Math.round(value * 10) / 10;
}

export function between(a: Point, b: Point, share: number = 0.5): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function apart(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Twice the signed area. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function liesOnLine(before: Point, point: Point, after: Point): boolean {
  return apart(before, point) + apart(point, after) - apart(before, after) < 1e-6;
}

export function polyline(points: readonly Point[]): string {
  const corners = points
    .filter(
      (point, i) => i === 0 || i === points.length - 1 || !liesOnLine(points[i - 1], point, points[i + 1]),
    )
    .map(([x, y]) => [tenth(x), tenth(y)]);
  const commands = corners.map(([x, y], i) => {
    if (i === 0) return `M${x} ${y}`;
    const [dx, dy] = [tenth(x - corners[i - 1][0]), tenth(y - corners[i - 1][1])];
    return dy === 0 ? `h${dx}` : dx === 0 ? `v${dy}` : `l${dx}${dy < 0 ? "" : " "}${dy}`;
  });
  return commands.join("");
}

export function polygon(points: readonly Point[]): string {
  return `${polyline(points)}z`;
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${tenth(x)} ${tenth(y)}h${tenth(width)}v${tenth(height)}h${tenth(-width)}z`;
}

export function circle([x, y]: Point, radius: number): string {
  const r = tenth(radius);
  return `M${tenth(x - r)} ${tenth(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** Centred on `at`; to be stroked. */
export function arrow(at: Point, [dx, dy]: Point): string {
  const tip: Point = [at[0] + dx / 2, at[1] + dy / 2];
  const head = Math.min(0.42, 7 / Math.hypot(dx, dy));
  const barb = (side: number): Point => [
    tip[0] - head * (dx + 0.55 * side * dy),
    tip[1] - head * (dy - 0.55 * side * dx),
  ];
  return polyline([[at[0] - dx / 2, at[1] - dy / 2], tip]) + polyline([barb(1), tip, barb(-1)]);
}

/** Points up for an addition and down for a removal, as moves do in the Hamming graph. */
export function wedge([x, y]: Point, radius: number, up: boolean): string {
  const r = Math.round(radius * 2) / 2;
  const rise = up ? r : -r;
  return `M${tenth(x - r)} ${tenth(y + 0.8 * rise)}h${2 * r}l${-r} ${tenth(-1.8 * rise)}z`;
}

/** Joins segments between numbered points into long lines, as straight as they can be. */
export function joinedLines(
  points: readonly Point[],
  segments: readonly (readonly number[])[],
  directed: boolean = false,
): string[] {
  const onward = new Map<number, Set<number>>();
  const link = (from: number, to: number): unknown =>
    onward.set(from, (onward.get(from) ?? new Set()).add(to));
  for (const [a, b] of segments) {
    link(a, b);
    if (!directed) link(b, a);
  }
  const lines: string[] = [];
  // Open lines are begun at an end, or they would fall in two.
  for (const [start, first] of [...onward].sort(([, a], [, b]) => (b.size % 2) - (a.size % 2))) {
    while (first.size > 0) {
      const line = [points[start]];
      for (let at = start; onward.get(at)?.size;) {
        const choices = [...onward.get(at)!];
        const before = line.at(-2);
        const next =
          (before && choices.find((to) => liesOnLine(before, points[at], points[to]))) ?? choices[0];
        onward.get(at)!.delete(next);
        if (!directed) onward.get(next)!.delete(at);
        line.push(points[(at = next)]);
      }
      lines.push(polyline(line));
    }
  }
  return lines;
}

/** The union of triangles as closed outlines, which is shorter than the triangles and shows no seams. */
export function region(points: readonly Point[], triangles: readonly (readonly number[])[]): string {
  const sides = new Map<number, readonly number[]>();
  for (const [a, b, c] of triangles) {
    const ring = turn(points[a], points[b], points[c]) > 0 ? [a, b, c] : [a, c, b];
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % 3];
      if (!sides.delete(to * points.length + from)) sides.set(from * points.length + to, [from, to]);
    });
  }
  return joinedLines(points, [...sides.values()], true)
    .map((loop) => `${loop}z`)
    .join("");
}

/** Nothing for an empty path. `part` names it for styles and tests. */
export function path(d: string | readonly string[], attributes: Attributes, part?: string): string {
  const data = typeof d === "string" ? d : d.join("");
  return data && el("path", { class: part, ...attributes, d: data }).xml;
}

export const PEN: Attributes = {
  fill: "none",
  "font-size": 13,
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
};

export function stroke(color: string, width: number): Attributes {
  return { stroke: color, "stroke-width": width };
}

export function group(content: string, attributes: Attributes): string {
  return content && el("g", attributes, new Markup(content)).xml;
}

export function moved(content: string, [x, y]: Point): string {
  return x || y ? group(content, { transform: `translate(${tenth(x)} ${tenth(y)})` }) : content;
}

export function label([x, y]: Point, text: string, attributes: Attributes = {}): string {
  // Scripts move by dy, as not every viewer knows baseline-shift.
  const size = Number(attributes["font-size"] ?? 14);
  let level = 0;
  const parts = labelParts(text).map(({ text, script }) => {
    const dy = (script === "sub" ? 0.25 : script === "sup" ? -0.4 : 0) * size - level;
    level += dy;
    return dy === 0 && !script ? text : el("tspan", { dy, "font-size": script && 0.75 * size }, text);
  });
  return el("text", { x: tenth(x), y: tenth(y), ...attributes }, parts).xml;
}

/** The name of an upright axis. */
export function sideLabel([x, y]: Point, text: string): string {
  return label([-y, x], text, { transform: "rotate(-90)", "text-anchor": "middle" });
}
