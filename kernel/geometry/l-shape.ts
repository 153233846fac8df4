import { requireInteger, requireOptions } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import type { Mesh } from "./mesh";
import { type PlateOptions, plate } from "./plate";

/** The options of {@link lShape}. */
export interface LShapeOptions extends Omit<PlateOptions, "mask"> {
  /** The width of both arms, in pixels. Default: half the shorter side, rounded down. */
  readonly arm?: number;
}

/** A plate without its upper right corner: one arm runs along the left side, one along the bottom. */
export function lShape(options: LShapeOptions): Mesh {
  requireOptions("lShape", options, ["rows", "columns", "size", "trianglesPerPixel", "arm"]);
  const { arm: wanted, ...whole } = options;
  const rows = requireInteger("The L-shape's number of rows", whole.rows, 2);
  const columns = requireInteger("The L-shape's number of columns", whole.columns, 2);
  const shorter = Math.min(rows, columns);
  const arm = requireInteger("arm", wanted ?? Math.floor(shorter / 2), 1, shorter - 1);
  const pixels = arm * (rows + columns - arm);
  requireSolvableSize((whole.trianglesPerPixel === 2 ? 3 : 6) * pixels - rows - columns);
  const [upper, lower] = ["#".repeat(arm).padEnd(columns, "."), "#".repeat(columns)];
  return plate({ ...whole, mask: Array.from({ length: rows }, (_, r) => (r < rows - arm ? upper : lower)) });
}
