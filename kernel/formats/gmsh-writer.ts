import { antennaOf } from "../analysis/built/drawing";
import { midpoint } from "../common/vec3";
import { describePlace } from "../geometry/finding";
import { metalTriangles } from "../geometry/metal";
import { openSlits } from "../geometry/open-slits";
import type { Shape } from "../problem/problem";
import { SLITS_ARE_MEANT } from "./gmsh";
import { type LengthUnit, metresPerUnit } from "./parse-mesh";

function section(name: string, lines: readonly string[]): string {
  return `$${name}\n${lines.join("\n")}\n$End${name}\n`;
}

function counted(name: string, lines: readonly string[]): string {
  return section(name, [String(lines.length), ...lines]);
}

/** What decides the shape's results and has no place in a mesh file. */
export function beyondTheMesh({ problem, genes }: Shape): string[] {
  const { medium, loads, mesh } = problem;
  const isMetal = metalTriangles(mesh, genes);
  const lifted = mesh.edges.filter(({ grounded }, edge) => grounded && !genes[edge]);
  const parts = [
    medium.kind === "ground" && "the ground plane z = 0",
    "thickness" in medium &&
      `the substrate (permittivity ${medium.permittivity}, loss tangent ${medium.lossTangent}, ${medium.thickness} m thick)`,
    medium.kind === "board" && `the board from (${medium.min.join(", ")}) to (${medium.max.join(", ")}) m`,
    ...loads.map(
      ({ edges, resistance, inductance, capacitance }) =>
        `the load R=${resistance},L=${inductance}${capacitance ? `,C=${capacitance}` : ""} at ${describePlace(mesh.edges[edges[0]].midpoint)}`,
    ),
  ].filter(Boolean);
  return [
    parts.length > 0 &&
      `A .msh file holds only the metal. Give the solver that reads it ${parts.join("; ")}.`,
    lifted.some(({ triangles: [t] }) => isMetal[t]) &&
      "Some metal reaches the ground and is not joined to it. A .msh file cannot say so, and a solver will join it. Save .json to keep the shape.",
  ].filter((warning) => warning !== false);
}

/**
 * Gmsh 2.2 text, the version that most solvers read. The feed is the physical line "feed". A triangle is in
 * its smallest group only, or else in "metal", because this version repeats a triangle for each group.
 */
export function toGmsh(shape: Shape, unit: LengthUnit): string {
  const antenna = antennaOf(shape);
  const scale = metresPerUnit(unit);
  const { vertices, triangles, origins, feedLines: fed } = openSlits(antenna);
  // The functions of a junction share one line.
  const feedLines = [...new Map(fed.map((line) => [line.join(), line])).values()];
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
      `Frequency in Hz: ${shape.problem.frequency}`,
      ...beyondTheMesh(shape),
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
