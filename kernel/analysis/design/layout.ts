// A design while it is tuned: pixels that are mirrored in x = 0, in rows and columns of any width.
import { outlineOfBoxes } from "../../geometry/box-outline";
import { Mesh } from "../../geometry/mesh";
import { MILLIMETRES_PER_METRE } from "../../geometry/outline";
import { plate } from "../../geometry/plate";
import { type Box, type Point, boxAround } from "../../geometry/polygon";
import { createProblem } from "../../problem/create";
import type { Vec3 } from "../../common/vec3";
import type { Drawing } from "../built/drawing";
import type { Half } from "./rooftops";
import { type Wish, mediumOptions } from "./wish";

/** Rows or columns of pixels that are alike, and lie side by side. */
export interface Stripe {
  readonly pixels: number;
  /** Of them all, in millimetres. */
  readonly width: number;
}

export interface Layout {
  /** Rows of `#` and `.`, top row first. */
  readonly picture: readonly string[];
  /** The feed crosses x = 0 in this row of the picture. */
  readonly feedRow: number;
  /** From the top down. */
  readonly rows: readonly Stripe[];
  /** From x = 0 outwards. */
  readonly columns: readonly Stripe[];
  /** The width of the feed gap, in millimetres. */
  readonly gap: number;
  /** The least width of a stripe, in millimetres. */
  readonly least: number;
}

/** Widths are whole hundredths of a millimetre. */
export function roundedDown(millimetres: number): number {
  return Math.floor(100 * millimetres + 1e-6) / 100;
}

function stripesOf(lines: readonly string[], pixel: number): Stripe[] {
  const starts = [...lines.keys()].filter((i) => lines[i] !== lines[i - 1]);
  return starts.map((start, k) => {
    const pixels = (starts[k + 1] ?? lines.length) - start;
    return { pixels, width: roundedDown(pixels * pixel) };
  });
}

/** The picture spread evenly over the wish's room. */
export function layoutOf({ metal, rows, columns: half, feedRow }: Half, { room, minFeature }: Wish): Layout {
  const picture = Array.from({ length: rows }, (_, r) => {
    const right = Array.from(metal.subarray(r * half, (r + 1) * half), (pixel) => (pixel ? "#" : "."));
    return [...right.toReversed(), ...right].join("");
  });
  const [width, height] = [room[0] / (2 * half), room[1] / picture.length];
  const columns = Array.from({ length: half }, (_, c) => picture.map((row) => row[half + c]).join(""));
  const gap = Math.max(minFeature, roundedDown(Math.min(room[0] / 70, height / 2)));
  return {
    picture,
    feedRow,
    rows: stripesOf(
      picture.map((row, r) => row + (r === feedRow)),
      height,
    ),
    columns: stripesOf(columns, width),
    gap,
    // Thinner lines would be lossy, and at the mercy of the etching.
    least: Math.max(minFeature, 0.4 * Math.min(width, height)),
  };
}

/** The borders of the stripes, or of every pixel: rising for x, and falling for y. */
export function bordersOf({ rows, columns }: Layout, of: "stripes" | "pixels"): [x: number[], y: number[]] {
  const running = (stripes: readonly Stripe[]): number[] =>
    stripes
      .flatMap(({ pixels, width }) =>
        of === "stripes" ? [width] : Array<number>(pixels).fill(width / pixels),
      )
      .reduce((sums, width) => [...sums, sums.at(-1)! + width], [0]);
  const [right, down] = [running(columns), running(rows)];
  return [
    [
      ...right
        .slice(1)
        .reverse()
        .map((x) => -x),
      ...right,
    ],
    down.map((y) => down.at(-1)! / 2 - y),
  ];
}

/** The picture as the user sees it. */
export function pictureOf({ picture }: Layout, isTurned: boolean): readonly string[] {
  return isTurned
    ? Array.from(picture[0], (_, c) =>
        picture
          .map((row) => row[c])
          .reverse()
          .join(""),
      )
    : picture;
}

export interface Variant {
  /** Swaps x and y. Default false. */
  readonly isTurned?: boolean;
  /** How far every rim lies beyond its place, in millimetres. Default 0. */
  readonly excess?: number;
  /** Default 1. */
  readonly permittivityFactor?: number;
}

/** The copper's outline, with a problem on the pixels' own mesh. */
export function drawingOf(layout: Layout, wish: Wish, variant: Variant = {}): Drawing {
  const { isTurned = false, excess = 0, permittivityFactor = 1 } = variant;
  const { picture, feedRow, gap } = layout;
  const [xs, ys] = bordersOf(layout, "pixels");
  const placed = ([x, y]: Point): Point => (isTurned ? [y, x] : [x, y]);
  const between = (borders: readonly number[], at: number): number =>
    (borders[Math.floor(at)] + borders[Math.ceil(at)]) / 2;
  const node = (column: number, row: number): Vec3 => {
    const [x, y] = placed([between(xs, column), between(ys, row)]);
    return [x / MILLIMETRES_PER_METRE, y / MILLIMETRES_PER_METRE, 0];
  };
  const [rows, columns] = [picture.length, picture[0].length];
  const { vertices, triangles } = plate({ rows, columns, size: [columns, rows], mask: picture });
  const laminate = wish.laminate && {
    ...wish.laminate,
    permittivity: Math.max(1, permittivityFactor * wish.laminate.permittivity),
  };
  const problem = createProblem({
    mesh: new Mesh({ vertices: vertices.map(([x, y]) => node(x + columns / 2, rows / 2 - y)), triangles }),
    frequency: wish.centre,
    feed: { from: node(columns / 2, feedRow), to: node(columns / 2, feedRow + 1) },
    ...mediumOptions({ laminate, size: placed(wish.size) }),
  });
  const boxes = picture.flatMap((row, r) =>
    [...row].flatMap((pixel, c): Box[] =>
      pixel === "#" ? [boxAround([placed([xs[c], ys[r]]), placed([xs[c + 1], ys[r + 1]])])] : [],
    ),
  );
  const feed = {
    edge: problem.feedEdges[0],
    centre: placed([0, between(ys, feedRow + 0.5)]),
    across: placed([1, 0]),
    width: gap,
    length: ys[feedRow] - ys[feedRow + 1],
  };
  return { problem, outline: outlineOfBoxes(boxes, feed, excess) };
}
