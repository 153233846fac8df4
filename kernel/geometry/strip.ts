import { requireInteger, requireOptions, requirePositive } from "../common/guards";
import type { Mesh } from "./mesh";
import { plate } from "./plate";

/** The options of {@link strip}. */
export interface StripOptions {
  /** Metres along x. */
  readonly length: number;
  /** Metres along y. */
  readonly width: number;
  /** Pixels along the strip. Default 40; an even number puts an edge at the centre. */
  readonly segments?: number;
  /** Pixels across the strip. Default 1. */
  readonly rows?: number;
}

/** A narrow plate along x, centred on the origin, with two triangles per pixel. */
export function strip(options: StripOptions): Mesh {
  requireOptions("strip", options, ["length", "width", "segments", "rows"]);
  return plate({
    rows: options.rows ?? 1,
    columns: requireInteger("segments", options.segments ?? 40, 1),
    size: [requirePositive("length", options.length), requirePositive("width", options.width)],
    trianglesPerPixel: 2,
  });
}
