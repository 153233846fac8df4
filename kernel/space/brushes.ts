// Under a least width of several pixels, one pixel can seldom come or go alone. A brush of that width can.
import { ToposenseError } from "../common/errors";
import { distance } from "../common/vec3";
import { SLACK } from "./hazards";
import type { Pixelation } from "./pixelation";

/** A move's cost grows with the cube of its pixels. */
const MOST_PIXELS: number = 36;

function tooWide(name: string, width: number): ToposenseError {
  return new ToposenseError(
    `A ${name} of ${width} m needs moves of more than ${MOST_PIXELS} pixels, which is the most that one can hold. ` +
      "Check that it is in metres, or use a coarser mesh.",
  );
}

function rectangles(places: readonly (readonly number[])[], high: number, wide: number): number[][] {
  const brushes: number[][] = [];
  // A brush may hang over the rim.
  for (let bottom = 1; bottom < places.length + high; bottom++) {
    const rows = places.slice(Math.max(0, bottom - high), bottom);
    for (let right = 1; right < places[0].length + wide; right++)
      brushes.push(rows.flatMap((row) => row.slice(Math.max(0, right - wide), right)).filter((p) => p >= 0));
  }
  return brushes;
}

/** The sets of pixels that are just `width` metres across: rectangles on a plate, and elsewhere discs. */
export function brushesOf(pixelation: Pixelation, name: string, width: number): number[][] {
  const { grid, vertices, triangles, centroids } = pixelation.mesh;
  if (width === 0) return [];
  if (!grid) {
    const disc = (vertex: number): number[] =>
      [...triangles.keys()].filter(
        (t) => triangles[t].includes(vertex) || distance(centroids[t], vertices[vertex]) <= width / 2,
      );
    const brushes = [...vertices.keys()].map(disc).filter((brush) => brush.length <= MOST_PIXELS);
    // A graded mesh does without brushes where it is finest.
    if (2 * brushes.length >= vertices.length) return brushes;
    throw tooWide(name, width);
  }
  const [wide, high] = [grid.columns, grid.rows].map((count, axis) =>
    Math.ceil(((width * count) / grid.size[axis]) * (1 - SLACK)),
  );
  if (wide * high <= MOST_PIXELS) return rectangles(pixelation.gridRows()!, high, wide);
  throw tooWide(name, width);
}
