// What the searches print about a shape of pixels.
import type { Shape } from "../problem/problem";
import { checkRules, pixelsOf } from "../problem/shape-rules";
import { searchSettings } from "../search/walker";
import { moveSetOf } from "../space/flips";
import type { Line, Report } from "./report";
import { type SearchFlags, flipFrom, rulesFrom } from "./search-flags";

/** A search by pixels mends its start, which a user who drew that start must be told. */
export function warnIfMended(report: Report, flags: SearchFlags, start: Shape | undefined): void {
  if (!start || flags.flip !== "pixels") return;
  const { problem, genes } = start;
  const mended = moveSetOf(problem, searchSettings(flipFrom(flags))).fit(genes);
  const changed = mended.filter((gene, edge) => gene !== genes[edge]).length;
  if (changed === 0) return;
  const causes = checkRules(start, rulesFrom(flags)).map(({ message }) => ` ${message}`);
  report.warn(
    `The start was changed in ${changed} edges, to be made of whole pixels and obey the rules.${causes.join("")}`,
  );
}

export function pixelReport(
  flags: SearchFlags,
  shape: Shape,
): { keys: { pixels?: string[] }; lines: Line[] } {
  if (flags.flip !== "pixels") return { keys: {}, lines: [] };
  const pixels = pixelsOf(shape);
  return { keys: { pixels }, lines: (pixels ?? []).map((row, r) => [r === 0 ? "Pixels" : "", row]) };
}
