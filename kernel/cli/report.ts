// What a command prints: the result on standard output, as text or JSON, and all else on standard error.
import type { Option } from "commander";
import type { Complex } from "../common/complex";
import { ToposenseError } from "../common/errors";
import { type Vec3, formatPoint } from "../common/vec3";
import type { MediumSpec } from "../media/registry";
import type { Problem, Shape } from "../problem/problem";
import { flag, under } from "./values";

export interface OutputFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function outputOptions(...more: Option[]): Option[] {
  return under("Output:", [
    flag("--json", "print the result as one JSON value"),
    flag("--quiet", "no progress and no notes"),
    ...more,
  ]);
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function formatNumber(value: number | undefined, digits: number = 5): string {
  if (value === undefined || !Number.isFinite(value)) return "none";
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 1e6 ? rounded.toExponential().replace("+", "") : String(rounded);
}

export function formatImpedance({ re, im }: Complex): string {
  return `${formatNumber(re)} ${im < 0 ? "-" : "+"} j${formatNumber(Math.abs(im))} Ω`;
}

export function formatQ(q: number | undefined, qLbTm: number | undefined): string {
  const ratio = q && Number.isFinite(q) && qLbTm ? ` (${formatNumber(q / qLbTm, 4)} × Q_lb^TM)` : "";
  return formatNumber(q) + ratio;
}

/** Columns padded to their widest cell. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, k) => rows.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, k) => cell.padEnd(widths[k]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

export function midpointOf(problem: Problem, edge: number): Vec3 | undefined {
  return problem.settings.mesh?.edges[edge].midpoint;
}

export function shapeKeys({ problem, enabledEdges }: Shape): Record<string, unknown> {
  return {
    enabled: enabledEdges.length,
    enabledEdges,
    enabledEdgeMidpoints: problem.hasMesh ? enabledEdges.map((edge) => midpointOf(problem, edge)) : undefined,
  };
}

function describeMedium(medium: MediumSpec): string | undefined {
  if (medium.kind === "free") return undefined;
  if (medium.kind === "ground") return "a perfect ground at z = 0";
  const { permittivity, lossTangent, thickness } = medium;
  const sides = medium.kind === "board" && medium.max.map((x, i) => formatNumber(1e3 * (x - medium.min[i])));
  const name = sides ? `a board of ${sides.join(" × ")} mm` : "an infinite slab";
  return `${name}, ${formatNumber(1e3 * thickness)} mm thick, εr = ${permittivity}, tan δ = ${lossTangent}`;
}

export type Line = readonly [label: string, text: string | undefined | false];

/** One command's result on one problem. */
export class Report {
  private readonly warnings: string[] = [];

  /** Prints the problem's warnings now, before any long work. */
  constructor(
    private readonly flags: OutputFlags,
    /** A search that moves the feed replaces it. */
    public problem: Problem,
  ) {
    this.warn(...problem.warnings);
  }

  warn(...warnings: readonly string[]): void {
    for (const warning of warnings) {
      if (this.warnings.includes(warning)) continue;
      this.warnings.push(warning);
      process.stderr.write(`warning: ${printable(warning)}\n`);
    }
  }

  /** A figure that the rest of the result can do without; a warning says why it is missing. */
  optional<T>(compute: () => T): T | undefined {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof ToposenseError)) throw error;
      this.warn(error.message);
    }
  }

  /** A bound that the medium never has is left out without a warning, since no figure is in doubt. */
  qLb(problem: Problem = this.problem): number | undefined {
    return problem.model.medium.isLossless ? this.optional(() => problem.qLb) : undefined;
  }

  qLbTm(problem: Problem = this.problem): number | undefined {
    return problem.hasMesh && problem.model.medium.isLossless
      ? this.optional(() => problem.qLbTm)
      : undefined;
  }

  /** In JSON every key is present, and null where there is no finite value. */
  print(
    keys: Readonly<Record<string, unknown>>,
    lines: readonly Line[],
    table?: readonly (readonly string[])[],
  ): void {
    const { problem, warnings } = this;
    const [ka, frequency] = problem.hasMesh ? [problem.ka, problem.frequency] : [];
    const feeds = problem.ports.map(({ edges, voltage }) => ({
      edges,
      edgeMidpoints: problem.hasMesh ? edges.map((edge) => midpointOf(problem, edge)) : undefined,
      voltage,
    }));
    if (this.flags.json) {
      const result = { n: problem.n, ka, frequency, feeds, ...keys, warnings };
      process.stdout.write(`${JSON.stringify(result, (_, value) => value ?? null)}\n`);
      return;
    }
    const where = (edge: number): string =>
      `edge ${edge}${problem.hasMesh ? ` at ${formatPoint(midpointOf(problem, edge)!)} m` : ""}`;
    const heading: Line[] = [
      [
        "Problem",
        `N = ${problem.n}, ${ka ? `ka = ${formatNumber(ka)}, ${formatNumber(frequency! / 1e6)} MHz` : "imported operators"}`,
      ],
      ["Medium", describeMedium(problem.medium)],
      ...feeds.map(({ edges }): Line => ["Feed", edges.map(where).join(", ")]),
      ...problem.loads.map(({ edges }): Line => ["Load", edges.map(where).join(", ")]),
    ];
    const rows = [...heading, ...lines].flatMap(([label, text]) => (text ? [[label, text]] : []));
    process.stdout.write(printable(formatTable(rows) + (table ? `\n${formatTable(table)}` : "")));
  }
}

export function note(flags: OutputFlags, text: string): void {
  if (!flags.quiet) process.stderr.write(`${printable(text)}\n`);
}
