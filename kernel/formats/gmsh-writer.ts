import { midpoint } from "../common/vec3";
import { type Antenna, openSlits } from "../geometry/open-slits";
import { SLITS_ARE_MEANT } from "./gmsh";
import { type LengthUnit, metresPerUnit } from "./parse-mesh";

function section(name: string, lines: readonly string[]): string {
  return `$${name}\n${lines.join("\n")}\n$End${name}\n`;
}

function counted(name: string, lines: readonly string[]): string {
  return section(name, [String(lines.length), ...lines]);
}

/**
 * Gmsh 2.2 text, the version that most solvers read. The feed is the physical line "feed". A triangle is in
 * its smallest group only, or else in "metal", because this version repeats a triangle for each group.
 */
export function toGmsh(antenna: Antenna, unit: LengthUnit, frequency: number): string {
  const scale = metresPerUnit(unit);
  const { vertices, triangles, origins, feedLines } = openSlits(antenna);
  const groupOf = antenna.mesh.triangles.map(() => "metal");
  const largestFirst = Object.entries(antenna.mesh.groups).sort(([, a], [, b]) => b.length - a.length);
  for (const [name, members] of largestFirst) for (const t of members) groupOf[t] = name;
  const names = [...new Set(origins.map((t) => groupOf[t]))];
  const feedTag = names.length + 1;

  const element = (type: number, tag: number, nodes: readonly number[]): string =>
    [type, 2, tag, tag, ...nodes.map((node) => node + 1)].join(" ");
  const elements = [
    ...feedLines.map((line) => element(1, feedTag, line)),
    ...triangles.map((triangle, t) => element(2, names.indexOf(groupOf[origins[t]]) + 1, triangle)),
  ];
  return [
    section("MeshFormat", ["2.2 0 8"]),
    section("Comments", [
      `Written by toposense. ${SLITS_ARE_MEANT}: do not merge them.`,
      `Unit: ${unit}`,
      `Frequency in Hz: ${frequency}`,
      ...feedLines.map(
        ([a, b]) => `Feed edge midpoint in m: ${midpoint(vertices[a], vertices[b]).join(",")}`,
      ),
    ]),
    counted("PhysicalNames", [
      ...(feedLines.length > 0 ? [`1 ${feedTag} "feed"`] : []),
      ...names.map((name, i) => `2 ${i + 1} "${name.replace(/["\p{Cc}\u2028\u2029]/gu, " ")}"`),
    ]),
    counted(
      "Nodes",
      vertices.map((point, i) => `${i + 1} ${point.map((x) => x / scale).join(" ")}`),
    ),
    counted(
      "Elements",
      elements.map((line, i) => `${i + 1} ${line}`),
    ),
  ].join("");
}
