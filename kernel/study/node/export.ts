import { ToposenseError, quote } from "../../common/errors";
import { requireInteger, requireOneOf, requireOptions } from "../../common/guards";
import { Study } from "../study";
import { exportCsv } from "./export-csv";
import { exportNpz } from "./export-npz";

/** The options of {@link exportStudy}. */
export interface ExportOptions {
  /** Also every shape on every run, with its sensitivity vector. This searches again. Default false. */
  readonly visited?: boolean;
  /** Also the mesh, which says where each gene lies. Default: with `visited`, if there is one. */
  readonly mesh?: boolean;
  /** Leaves out this many runs at the start. Default 0. */
  readonly skip?: number;
  /** Exports at most this many runs. Default: all. */
  readonly limit?: number;
}

export const EXPORT_EXTENSIONS: readonly string[] = [".csv", ".npz"];

/**
 * Writes a study's runs as `.csv` or NumPy `.npz`, by the path's extension, in constant memory.
 * Returns the files written: CSV takes one for each table, such as `runs.visited.csv` beside `runs.csv`.
 */
export function exportStudy(path: string, study: Study, options: ExportOptions = {}): string[] {
  const extension = typeof path === "string" ? path.slice(-4).toLowerCase() : "";
  if (!EXPORT_EXTENSIONS.includes(extension))
    throw new ToposenseError(
      `The file name ${quote(path)} gives no format for a study. End it in .csv or .npz.`,
    );
  if (!(study instanceof Study))
    throw new ToposenseError(
      `exportStudy needs a study from monteCarlo or openStudy, but it got ${quote(study)}.`,
    );
  requireOptions("exportStudy", options, ["visited", "mesh", "skip", "limit"]);
  const visited = requireOneOf("visited", options.visited ?? false, [true, false]);
  const mesh = requireOneOf("mesh", options.mesh ?? (visited && study.problem.hasMesh), [true, false]);
  const skip = requireInteger("skip", options.skip ?? 0, 0, Math.max(0, study.runs - 1));
  const count = Math.min(
    study.runs - skip,
    options.limit === undefined ? Infinity : requireInteger("limit", options.limit, 1),
  );
  // Each throws if it is not to be had, and does so before any file is written.
  if (mesh) void study.problem.mesh;
  if (visited) void study.searchOptions;
  const selection = { study, count, records: () => study.rawRecords(skip, count), visited, mesh };
  return (extension === ".csv" ? exportCsv : exportNpz)(path, selection);
}
