import { ToposenseError } from "./errors";

/** The most RWG functions a problem may have. A search's tableau, 24 bytes an entry, must fit WebAssembly's 4 GiB. */
export const MAX_UNKNOWNS: number = 12_000;

/** The operators (24) and a tableau or the bounds' factors (12 to 24), in bytes per matrix entry. */
const BYTES_PER_ENTRY: number = 48;

export function formatBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(2))} ${units[power]}`;
}

export function requireSolvableSize(unknowns: number): void {
  if (unknowns <= MAX_UNKNOWNS) return;
  throw new ToposenseError(
    `This problem has N = ${unknowns} unknowns and would need about ` +
      `${formatBytes(BYTES_PER_ENTRY * unknowns ** 2)} of memory; the limit is N = ${MAX_UNKNOWNS}. ` +
      "Use a coarser mesh.",
  );
}
