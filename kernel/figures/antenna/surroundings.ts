// What stands around and on an antenna: the ground or the board, loads, junctions and the places of findings.
import { extent, formatNumber, withPrefix } from "../../common/number-text";
import { type Vec3, add } from "../../common/vec3";
import type { PlacedLoad } from "../../model/loads";
import { type Key, swatch } from "../legend-layout";
import { between, circle, moved, path, polygon, stroke } from "../svg-paths";
import { COLORS } from "./antenna-colors";
import { haloed, tag } from "./marks";
import type { Scene, Surroundings } from "./scene";
import type { Subject } from "./subject";

export function isOnBoard({ problem }: Subject): boolean {
  return problem !== undefined && "permittivity" in problem.medium;
}

export function surroundingsOf({ mesh, problem, lobes, findings = [] }: Subject): Surroundings {
  const { center, radius } = mesh!.sphere;
  const medium = problem?.medium ?? { kind: "free" };
  let floor: Vec3[] = [];
  if (medium.kind === "ground") {
    const reach = lobes ? 2 * radius : radius;
    floor = Array.from({ length: 48 }, (_, i) =>
      add(center, [reach * Math.cos((i * Math.PI) / 24), reach * Math.sin((i * Math.PI) / 24), 0]),
    );
  } else if (medium.kind !== "free") {
    const [xs, ys] = [0, 1].map((axis) => {
      if (medium.kind === "board") return [medium.min[axis], medium.max[axis]];
      const [low, high] = extent(mesh!.triangles.flat().map((vertex) => mesh!.vertices[vertex][axis]));
      return [low - radius / 8, high + radius / 8];
    });
    floor = [0, 1, 3, 2].map((corner) => [xs[corner & 1], ys[corner >> 1], center[2]]);
  }
  const places = findings.flatMap(({ places }) => places);
  return { floor, places, ball: lobes && { center, radius: 2 * radius } };
}

/** A dashed rim says that it goes on. */
export function drawFloor(subject: Subject, scene: Scene): string {
  const corners = scene.surroundings.floor?.map((point) => scene.project(point));
  if (!corners?.length) return "";
  const [fill, part] = isOnBoard(subject) ? [COLORS.board, "board"] : [COLORS.ground, "ground"];
  if (part === "ground" && scene.isFlat)
    return moved(path(polygon(corners), stroke(fill, 5), part), [0, 2.5]);
  const rim = {
    ...stroke("currentColor", 1),
    "stroke-dasharray": subject.problem!.medium.kind !== "board" && "5 5",
  };
  return path(polygon(corners), { fill, "fill-opacity": !scene.isFlat && 0.5, ...rim }, part);
}

function loadText({ resistance, inductance, capacitance }: PlacedLoad): string {
  const parts = [resistance, inductance, capacitance].map(
    (value, i) => value && withPrefix(value, "ΩHF"[i], 3),
  );
  return parts.filter(Boolean).join(", ") || "0 Ω";
}

/** Drawn over the metal, so that they show even from behind. */
export function drawFittings({ problem, findings = [] }: Subject, scene: Scene): string {
  const junctions = scene.mesh.edges.flatMap(({ junction }, edge) => (junction ? [edge] : []));
  const loads = (problem?.loads ?? []).map(
    ({ edges }, i) =>
      haloed(scene.lines(edges), COLORS.load, 5, "load") +
      tag(between(scene.anchors[edges[0]], scene.anchors[edges.at(-1)!]), `Z_{${i + 1}}`, false),
  );
  const flags = findings.map(({ name, places }) => {
    const points = places.map((place) => scene.project(place));
    const rings = haloed(
      points.map((at) => circle(at, points.length > 20 ? 4 : 9)),
      COLORS.warning,
      2,
      "finding",
    );
    return rings + tag([points[0][0] + 16, Math.max(11, points[0][1] - 16)], name, true);
  });
  return [haloed(scene.lines(junctions), COLORS.junction, 2.5, "junction"), ...loads, ...flags].join("");
}

export function surroundingKeys({ mesh, problem, findings }: Subject): Key[] {
  const keys: Key[] = [];
  const key = (symbol: string, text: string): unknown => keys.push({ symbol, text });
  const medium = problem?.medium ?? { kind: "free" };
  if (medium.kind === "ground") key(swatch(COLORS.ground), "ground");
  else if (medium.kind !== "free") {
    const name = medium.kind === "slab" ? "endless board" : "board";
    key(
      swatch(COLORS.board),
      `${name}, ε_{r} = ${formatNumber(medium.permittivity)}, ${withPrefix(medium.thickness, "m")}`,
    );
  }
  if (mesh?.edges.some(({ junction }) => junction)) key(haloed("M-7 0h14", COLORS.junction, 2.5), "junction");
  problem?.loads.forEach((load, i) =>
    key(haloed("M0-5v10", COLORS.load, 5), `load Z_{${i + 1}}: ${loadText(load)}`),
  );
  if (mesh && findings?.length) key(haloed(circle([0, 0], 6), COLORS.warning, 2), "place of a warning");
  return keys;
}
