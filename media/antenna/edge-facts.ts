import { formatNumber, largest } from "../../kernel/common/number-text";
import {
  CURRENT_LAYERS,
  type Layer,
  type Subject,
  fieldsOf,
  isFree,
} from "../../kernel/figures/antenna/subject";
import { metalTriangles } from "../../kernel/geometry/metal";
import type { Hit } from "./picking";

/** Lines that tell what is known of an edge. */
export function edgeFacts(subject: Subject, edge: number, triangle: number = -1): string[] {
  const { mesh, problem, genes, slopes } = subject;
  const metal = mesh && metalTriangles(mesh, genes);
  const isSlit = mesh?.edges[edge].triangles.every((triangle) => metal![triangle]);
  let state = genes[edge] ? "on" : isSlit ? "off, a slit" : "off";
  if (problem?.feedEdges.includes(edge)) state = "feed";
  else if (problem?.loads.some(({ edges }) => edges.includes(edge))) state = "load";
  else if (mesh?.edges[edge].junction) state = "junction";
  else if (problem && !isFree(subject, edge)) state += ", fixed";
  const lines = [problem ? `Edge ${edge}: ${state}` : `Edge ${edge}`];
  if (mesh) {
    const place = mesh.edges[edge].midpoint.map((x) => (Math.abs(x) < 1e-9 * mesh.sphere.radius ? 0 : x));
    lines.push(`at (${place.map((x) => formatNumber(x)).join(", ")}) m`);
  }
  const tau = slopes?.pixels
    ? slopes.pixels.tau[triangle] || undefined
    : isFree(subject, edge)
      ? slopes?.tau[edge]
      : undefined;
  if (slopes && tau !== undefined) {
    const move = slopes.pixels
      ? "Switching this pixel"
      : `${genes[edge] ? "Removal" : "Addition"}${edge === slopes.bestEdge ? " (best move)" : ""}`;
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
