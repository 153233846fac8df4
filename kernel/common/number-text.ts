import type { Complex } from "./complex";

/** Rounded to significant digits, which keeps stored figures small. */
export function rounded(value: number, digits: number = 6): number {
  return Number(value.toPrecision(digits));
}

export function roundedAll(values: ArrayLike<number>, digits?: number): number[] {
  return Array.from(values, (value) => rounded(value, digits));
}

/** JSON has no infinity, so null stands for it. */
export function storedValue(value: number, digits: number = 7): number | null {
  return Number.isFinite(value) ? rounded(value, digits) : null;
}

/** For people: few digits, a true minus sign, whole numbers in full. */
export function formatNumber(value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  let text: string;
  if (Number.isInteger(value) && size < 1e12) {
    text = size < 1e4 ? String(value) : value.toLocaleString("en-GB");
  } else if (size >= 1e-3 && size < 1e6) {
    text = size < 10 ** digits ? String(rounded(value, digits)) : formatNumber(Math.round(value));
  } else text = rounded(value, digits).toExponential().replace("e+", "e");
  return text.replaceAll("-", "−");
}

export function formatComplex({ re, im }: Complex, digits: number = 4): string {
  return `${formatNumber(re, digits)} ${im < 0 ? "−" : "+"} j${formatNumber(Math.abs(im), digits)}`;
}

/** The least and greatest value; unlike `Math.min(...values)`, for any number of them. */
export function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The greatest magnitude, or 1 if all are 0: what to divide by. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
}

/** "7.31 ± 0.12": the error to two digits, and the mean to the same place. */
export function formatEstimate(mean: number, standardError: number | null): string {
  if (!standardError || !Number.isFinite(standardError)) return formatNumber(mean);
  const decimals = 1 - Math.floor(Math.log10(rounded(standardError, 2)));
  if (decimals < 0 || decimals > 8)
    return `${formatNumber(mean)} ± ${formatNumber(rounded(standardError, 2))}`;
  return `${mean.toFixed(decimals).replace("-", "−")} ± ${standardError.toFixed(decimals)}`;
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${seconds < 1 ? seconds.toFixed(1) : whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60
    ? `${minutes} min ${whole % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "1 run", "50,000 runs". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "2.44 GHz", "5 nH". */
export function withPrefix(value: number, unit: string, digits: number = 4): string {
  const power = Math.max(-5, Math.min(4, Math.floor(Math.log10(Math.abs(rounded(value, digits) || 1)) / 3)));
  return `${formatNumber(value / 1000 ** power, digits)} ${"fpnµm kMGT"[power + 5].trim()}${unit}`;
}
