// Random changes to half a picture, of the size that changes an antenna's form: bars, blocks and loops.
import type { Random } from "../../common/random";
import type { Half } from "./rooftops";

/** The metal that is joined to the feed, which has vacuum at both ends of its gap. */
function joinedToFeed({ metal, feedRow, rows, columns }: Half): Uint8Array {
  const joined = new Uint8Array(metal.length);
  const visit = (r: number, c: number): void => {
    if (r < 0 || r >= rows || c < 0 || c >= columns || joined[r * columns + c]) return;
    const distance = c === 0 ? Math.abs(r - feedRow) : Infinity;
    if (distance === 1 || (distance > 1 && !metal[r * columns + c])) return;
    joined[r * columns + c] = 1;
    visit(r - 1, c);
    visit(r + 1, c);
    visit(r, c - 1);
    visit(r, c + 1);
  };
  visit(feedRow, 0);
  return joined;
}

/** The corners of the half's outline. Infinity if two pixels touch at a corner alone. */
export function cornersOf({ metal, rows, columns }: Half): number {
  const at = (r: number, c: number): number =>
    r < 0 || r >= rows || c >= columns ? 0 : metal[r * columns + c];
  let corners = 0;
  for (let r = 0; r <= rows; r++) {
    for (let c = 1; c <= columns; c++) {
      const twist = Math.abs(at(r - 1, c - 1) + at(r, c) - at(r - 1, c) - at(r, c - 1));
      corners += twist === 2 ? Infinity : twist;
    }
  }
  return corners;
}

/** A copy with one stroke made. */
export function stroked(half: Half, random: Random): Half {
  const { rows, columns } = half;
  const metal = half.metal.slice();
  let { feedRow } = half;
  const span = (count: number): [number, number] => {
    const length = random.fraction() < 0.45 ? 1 : random.integer(1, count);
    const first = Math.min(count - 1, Math.max(0, random.integer(1 - length, count - 1)));
    return [first, Math.min(count, first + length)];
  };
  const paint = (
    [top, bottom]: number[],
    [left, right]: number[],
    value: (r: number, c: number) => number,
  ): void => {
    for (let r = top; r < bottom; r++)
      for (let c = left; c < right; c++) metal[r * columns + c] = value(r, c);
  };
  const kind = random.fraction();
  if (kind < 0.5) {
    const value = random.integer(0, 1);
    paint(span(rows), span(columns), () => value);
  } else if (kind < 0.88) {
    // Sliding a block by a pixel moves rims without adding corners.
    const [down, right] = [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ][random.integer(0, 3)];
    const [across, along] = [span(rows), span(columns)];
    paint(
      across,
      along,
      (r, c) => (c - right < columns && half.metal[(r - down) * columns + Math.max(0, c - right)]) || 0,
    );
    if (along[0] === 0 && feedRow + down >= across[0] && feedRow + down < across[1]) feedRow += down;
  } else if (kind < 0.96) {
    // A loop across the feed raises its resistance, but half a loop does nothing, so it is drawn whole.
    const other = Math.min(
      rows - 1,
      Math.max(0, feedRow + (random.integer(0, 1) ? 1 : -1) * random.integer(2, 3)),
    );
    const last = random.integer(0, columns - 1);
    paint([Math.min(feedRow, other), Math.max(feedRow, other) + 1], [0, last + 1], (r, c) =>
      Number(r === feedRow || r === other || c === last),
    );
    if (random.integer(0, 1)) feedRow = other;
  } else feedRow = random.integer(0, rows - 1);
  return { rows, columns, feedRow, metal: joinedToFeed({ rows, columns, feedRow, metal }) };
}
