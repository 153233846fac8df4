// The paper's layered Hamming graph: each row has one more edge on than the row below.
import { formatNumber } from "../../common/number-text";
import { greedyPath } from "../../search/hamming-graph";
import { type Key, drawLegend } from "../legend-layout";
import { type Attributes, el } from "../markup";
import type { Drawn } from "../figure-sheet";
import {
  PEN,
  type Point,
  apart,
  between,
  group,
  label,
  moved,
  path,
  polygon,
  polyline,
  stroke,
} from "../svg-paths";
import { COLORS } from "./antenna-colors";

/** A node's number, written in binary, is its genes, with the first edge in the highest bit. */
interface Landscape {
  readonly q: readonly (number | null)[];
  /** For each node, where a greedy step leads; null at a local minimum. */
  readonly next: readonly (number | null)[];
}

interface GraphPicture extends Drawn {
  readonly centres: readonly Point[];
}

const NODE_HEIGHT: number = 38;
const PATH_COLOR: string = "#e8590c";
const NEIGHBOR_COLOR: string = "#3b93e0";
const FILLS = { current: "#7ddc9a", neighbor: "#c4e2ff", other: "#f4f5f7" } as const;

function edgeCount({ q }: Landscape): number {
  return Math.log2(q.length);
}

export function bitsOf(landscape: Landscape, node: number): string {
  return node.toString(2).padStart(edgeCount(landscape), "0");
}

function neighborsOf(landscape: Landscape, node: number): number[] {
  return Array.from({ length: edgeCount(landscape) }, (_, bit) => node ^ (1 << bit));
}

export function isLocalMinimum({ q, next }: Landscape, node: number): boolean {
  return next[node] === null && q[node] !== null;
}

/** With as many digits, up to six, as it takes to see that each greedy step gains. */
export function qText({ q, next }: Landscape, node: number): string {
  const showsGains = (digits: number): boolean =>
    next.every((to, from) => to === null || q[to]?.toPrecision(digits) !== q[from]?.toPrecision(digits));
  return q[node] === null ? "no Q" : formatNumber(q[node], [4, 5].find(showsGains) ?? 6);
}

/** A row too long for the width is staggered over several lines. */
function layOut(
  landscape: Landscape,
  width: number,
  nodeWidth: number,
): { centres: Point[]; bottom: number } {
  const centres: Point[] = [];
  const room = width - nodeWidth - 16;
  let y = 10 + NODE_HEIGHT / 2;
  for (let on = edgeCount(landscape); on >= 0; on--) {
    const row = [...landscape.q.keys()].filter(
      (node) => bitsOf(landscape, node).replaceAll("0", "").length === on,
    );
    const pitch = Math.min(1.7 * nodeWidth, room / Math.max(1, row.length - 1));
    const lines = Math.ceil((nodeWidth + 6) / pitch);
    row.reverse().forEach((node, i) => {
      const x = Math.round(width / 2 + (i - (row.length - 1) / 2) * pitch);
      centres[node] = [x, y + (i % lines) * (NODE_HEIGHT + 6)];
    });
    y += lines * (NODE_HEIGHT + 6) + 36;
  }
  return { centres, bottom: y - 36 - NODE_HEIGHT / 2 + 6 };
}

function box(width: number, height: number, attributes: Attributes): string {
  return el("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6, ...attributes }).xml;
}

function star([x, y]: Point): string {
  const corners = Array.from({ length: 10 }, (_, i): Point => {
    const radius = i % 2 ? 4.2 : 9.5;
    return [x + radius * Math.sin((i * Math.PI) / 5), y - radius * Math.cos((i * Math.PI) / 5)];
  });
  return path(polygon(corners), { fill: COLORS.metal, ...stroke(COLORS.line, 1) }, "minimum");
}

function pathArrow(from: Point, to: Point, gap: number): string {
  const length = apart(from, to);
  const [tip, base] = [gap, gap + 12].map((back) => between(to, from, back / length));
  const [dx, dy] = [(tip[0] - base[0]) / 2, (tip[1] - base[1]) / 2];
  const head = polygon([tip, [base[0] + dy, base[1] - dx], [base[0] - dy, base[1] + dx]]);
  return path(polyline([from, base]), stroke(PATH_COLOR, 4), "step") + path(head, { fill: PATH_COLOR });
}

function nodeStyle(role: keyof typeof FILLS): Attributes {
  const outline = {
    current: stroke("#0b6b33", 3.5),
    neighbor: stroke(NEIGHBOR_COLOR, 2),
    other: stroke("#7b818a", 1),
  };
  return { fill: FILLS[role], ...outline[role] };
}

const KEYS: readonly Key[] = [
  { symbol: box(18, 16, nodeStyle("current")), text: "current node" },
  { symbol: box(18, 16, nodeStyle("neighbor")), text: "neighbours" },
  { symbol: pathArrow([-8, 0], [10, 0], 0), text: "greedy path" },
  { symbol: star([0, 0]), text: "local minimum" },
];

/** `start` is where the greedy path begins, and `current` the node on it that is shown. */
export function drawHammingGraph(
  landscape: Landscape,
  start: number,
  current: number,
  width: number,
): GraphPicture {
  const nodes = [...landscape.q.keys()];
  const texts = nodes.map((node) => qText(landscape, node));
  const longest = Math.max(edgeCount(landscape), ...texts.map((text) => text.length));
  const nodeWidth = Math.max(48, 8 * longest + 10);
  const { centres, bottom } = layOut(landscape, width, nodeWidth);
  const neighbors = neighborsOf(landscape, current);
  const links = (node: number, others: number[]): string[] =>
    others.map((to) => polyline([centres[node], centres[to]]));
  const allLinks = nodes.flatMap((node) =>
    links(
      node,
      neighborsOf(landscape, node).filter((other) => other > node),
    ),
  );
  const arrows = greedyPath(landscape.next, start).flatMap((node, i, all) => {
    if (i === 0) return [];
    const [from, to] = [centres[all[i - 1]], centres[node]];
    const share =
      Math.min(nodeWidth / Math.abs(to[0] - from[0]), NODE_HEIGHT / Math.abs(to[1] - from[1])) / 2;
    return [pathArrow(from, to, share * apart(from, to) + 2)];
  });
  const boxes = nodes.map((node) => {
    const role = node === current ? "current" : neighbors.includes(node) ? "neighbor" : "other";
    const content =
      box(nodeWidth, NODE_HEIGHT, nodeStyle(role)) +
      label([0, -3], bitsOf(landscape, node), { "font-weight": 700 }) +
      label([0, 13], texts[node]) +
      (isLocalMinimum(landscape, node) ? star([nodeWidth / 2 - 1, 2 - NODE_HEIGHT / 2]) : "");
    return moved(group(content, { class: role, "data-node": node }), centres[node]);
  });
  const legend = drawLegend(KEYS, [], width);
  const note = label(
    [width / 2, bottom + legend.height + 14],
    "Each node: genes and Q. Up adds, down removes.",
  );
  const markup = [
    path(allLinks, { ...stroke("currentColor", 1), opacity: nodes.length > 16 ? 0.18 : 0.35 }),
    path(links(current, neighbors), stroke(NEIGHBOR_COLOR, 2.5)),
    ...arrows,
    group(boxes.join(""), { fill: COLORS.line, "text-anchor": "middle" }),
    moved(legend.markup, [0, bottom]),
    group(note, { fill: "currentColor", "text-anchor": "middle", "font-size": 12 }),
  ];
  return { markup: group(markup.join(""), PEN), width, height: bottom + legend.height + 22, centres };
}
