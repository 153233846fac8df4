import { ToposenseError, quote } from "../common/errors";
import { requireInteger, requireOneOf, requireOptions, requirePositive } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import type { Vec3 } from "../common/vec3";
import { Mesh, type Triangle } from "./mesh";
import { type Picture, metalPixels, pictureFindings } from "./pixels";

/** The options of {@link plate}. */
export interface PlateOptions {
  /** Pixels along y. */
  readonly rows: number;
  /** Pixels along x. */
  readonly columns: number;
  /** Metres along x and y. Default `[2, 1]`, the paper's plate. */
  readonly size?: readonly [number, number];
  /** 4 (default) cuts each pixel by both diagonals, 2 by one. */
  readonly trianglesPerPixel?: 2 | 4;
  /** Only the `#` pixels of this picture are meshed. Default: all. */
  readonly mask?: Picture;
}

/** A rectangle of pixels in z = 0, centred on the origin. */
export function plate(options: PlateOptions): Mesh {
  requireOptions("plate", options, ["rows", "columns", "size", "trianglesPerPixel", "mask"]);
  const rows = requireInteger("The grid's number of rows", options.rows, 1);
  const columns = requireInteger("The grid's number of columns", options.columns, 1);
  const size = checkedSize(options.size ?? [2, 1]);
  const trianglesPerPixel = requireOneOf<2 | 4>("trianglesPerPixel", options.trianglesPerPixel ?? 4, [2, 4]);
  const mask = options.mask === undefined ? undefined : metalPixels(options.mask, { rows, columns });
  const edgesInPixel = trianglesPerPixel === 4 ? 4 : 1;
  // Refused before any triangle is built; with a mask the edges inside pixels are a lower bound.
  requireSolvableSize(
    mask ? edgesInPixel * mask.filter(Boolean).length : (edgesInPixel + 2) * rows * columns - rows - columns,
  );

  const vertices: Vec3[] = [];
  const indexOfPoint = new Map<number, number>();
  const vertexAt = (row: number, column: number): number => {
    const key = 2 * row * (2 * columns + 1) + 2 * column;
    if (!indexOfPoint.has(key)) {
      indexOfPoint.set(key, vertices.length);
      vertices.push([(size[0] * (column - columns / 2)) / columns, (size[1] * (rows / 2 - row)) / rows, 0]);
    }
    return indexOfPoint.get(key)!;
  };

  const triangles: Triangle[] = [];
  const pixelOfTriangle: number[] = [];
  for (let pixel = 0; pixel < rows * columns; pixel++) {
    if (mask && !mask[pixel]) continue;
    const [row, column] = [Math.floor(pixel / columns), pixel % columns];
    const ring = [
      vertexAt(row, column),
      vertexAt(row + 1, column),
      vertexAt(row + 1, column + 1),
      vertexAt(row, column + 1),
    ];
    if (trianglesPerPixel === 2) {
      triangles.push([ring[0], ring[1], ring[3]], [ring[1], ring[2], ring[3]]);
    } else {
      const centre = vertexAt(row + 0.5, column + 0.5);
      ring.forEach((corner, i) => triangles.push([corner, ring[(i + 1) % 4], centre]));
    }
    while (pixelOfTriangle.length < triangles.length) pixelOfTriangle.push(pixel);
  }
  if (triangles.length === 0)
    throw new ToposenseError("The mask leaves the grid empty. Mark some pixels with #.");
  const grid = { rows, columns, size, trianglesPerPixel, pixelOfTriangle };
  return new Mesh({ vertices, triangles }, { grid, notes: mask && pictureFindings(options.mask!) });
}

function checkedSize(size: readonly number[]): [number, number] {
  if (!Array.isArray(size) || size.length !== 2) {
    throw new ToposenseError(`size must be [metres along x, metres along y], but it is ${quote(size)}.`);
  }
  return [requirePositive("The size along x", size[0]), requirePositive("The size along y", size[1])];
}
