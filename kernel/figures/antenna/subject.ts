// What one picture of an antenna shows, and the numbers derived from it.
import { type Coefficients, type Fields, surfaceFields } from "../../basis/surface-fields";
import type { Mesh } from "../../geometry/mesh";
import { metalTriangles } from "../../geometry/metal";
import type { Problem } from "../../problem/problem";
import type { Slopes } from "../../search/shape-follower";
import { formatNumber } from "../numbers";
import type { Hit } from "./scene";

export const LAYERS = [
  "mesh",
  "graph",
  "current",
  "arrows",
  "charge",
  "sensitivity",
  "sets",
  "numbers",
] as const;

/**
 * `"graph"` is the connectivity graph, `"current"` the current's magnitude and `"arrows"` its direction,
 * `"sets"` the paper's B₋ and B₊, and `"numbers"` each edge's index.
 */
export type Layer = (typeof LAYERS)[number];

/** Layers that would paint over each other. */
export const RIVALS: Readonly<Partial<Record<Layer, Layer>>> = {
  current: "charge",
  charge: "current",
  sensitivity: "sets",
  sets: "sensitivity",
};

export const CURRENT_LAYERS: readonly Layer[] = ["current", "arrows", "charge"];

export interface Subject {
  /** Absent for imported operators. */
  readonly mesh?: Mesh;
  /** Absent for a bare mesh. */
  readonly problem?: Problem;
  readonly genes: ArrayLike<number>;
  readonly current?: Coefficients;
  /** The current has no unit, as that of a bound. */
  readonly relative?: boolean;
  readonly slopes?: Slopes;
  /** Edges that were just flipped. */
  readonly changed?: readonly number[];
  /** The edge whose RWG function is drawn. */
  readonly rwg?: number;
  /** The genes of an earlier shape, whose metal shows pale where it is gone. */
  readonly before?: ArrayLike<number>;
  /** Edges to mark 1, 2, … */
  readonly named?: readonly number[];
}

export function isFree({ problem }: Subject, edge: number): boolean {
  return problem !== undefined && problem.locked[edge] === undefined;
}

export function fieldsOf({ mesh, problem, current }: Subject): Fields | undefined {
  if (!mesh || !problem || !current) return undefined;
  const [port] = problem.ports;
  return surfaceFields(mesh, current, problem.frequency, {
    reference: port?.edges[0] ?? 0,
    sense: Math.sign(port?.weights[0] ?? 1),
  });
}

export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
}

/** Lines that tell what is known of an edge. */
export function edgeFacts(subject: Subject, edge: number): string[] {
  const { mesh, problem, genes, slopes } = subject;
  const metal = mesh && metalTriangles(mesh, genes);
  const isSlit = mesh?.edges[edge].triangles.every((triangle) => metal![triangle]);
  let state = genes[edge] ? "on" : isSlit ? "off, a slit" : "off";
  if (problem?.feedEdges.includes(edge)) state = "feed";
  else if (problem && !isFree(subject, edge)) state += ", fixed";
  const lines = [problem ? `Edge ${edge}: ${state}` : `Edge ${edge}`];
  if (mesh) {
    const place = mesh.edges[edge].midpoint.map((x) => (Math.abs(x) < 1e-9 * mesh.sphere.radius ? 0 : x));
    lines.push(`at (${place.map((x) => formatNumber(x)).join(", ")}) m`);
  }
  if (slopes && isFree(subject, edge)) {
    const tau = slopes.tau[edge];
    const move = `${genes[edge] ? "Removal" : "Addition"}${edge === slopes.bestEdge ? " (best move)" : ""}`;
    lines.push(
      Number.isFinite(tau)
        ? `${move}: τ = ${tau > 0 ? "+" : ""}${formatNumber(tau, 3)}`
        : `${move} leaves ${slopes.name} without a value`,
    );
    if (Number.isFinite(tau))
      lines.push(`${slopes.name}: ${formatNumber(slopes.value)} → ${formatNumber(slopes.value + tau)}`);
  }
  return lines;
}

/** The same for the current and the charge, where a layer shows them. */
export function fieldFacts(subject: Subject, layers: ReadonlySet<Layer>, { edge, triangle }: Hit): string[] {
  const { current, relative } = subject;
  if (!current || !CURRENT_LAYERS.some((layer) => layers.has(layer))) return [];
  const fields = fieldsOf(subject);
  if (!fields || triangle === undefined)
    return [`|I| = ${formatNumber(Math.hypot(current.re[edge], current.im[edge]), 3)}`];
  const [name, values, unit] = layers.has("charge")
    ? ["charge", fields.charge.map((charge) => 1e12 * charge), "pC/m²"]
    : ["|J|", fields.magnitude, "A/m"];
  const value = formatNumber(values[triangle] / (relative ? largest(values) : 1), 3);
  return [`${name} = ${value} ${relative ? "of the peak" : unit}`];
}
