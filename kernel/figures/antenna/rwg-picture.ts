// One RWG function: its two triangles and its field.
import { halfFunctions } from "../../basis/rwg";
import { type Vec3, add, scale, subtract } from "../../common/vec3";
import { apart, arrow, between, group, path, polygon, polyline, stroke } from "../svg-paths";
import { COLORS } from "./antenna-colors";
import { tag } from "./marks";
import type { Scene } from "./scene";

export function drawRwg(scene: Scene, edge: number): string {
  const { mesh } = scene;
  const { triangles, length } = mesh.edges[edge];
  const rows = Math.max(2, Math.min(5, Math.round(apart(scene.ends(edge)[0], scene.ends(edge)[1]) / 36)));
  const heights = triangles.map((t) => (2 * mesh.areas[t]) / length);
  // ψ is about 1 on its edge, and an arrow of that size should just fit between its neighbours.
  const longest = (0.55 * scene.pixelsPerMetre * Math.min(length, ...heights)) / rows;
  const halves = triangles.map((t, side) => {
    const { factor, origin } = halfFunctions(mesh, t).find((half) => half.edge === edge)!;
    const [a, b] = mesh.edges[edge].vertices.map((vertex) => subtract(mesh.vertices[vertex], origin));
    const arrows: string[] = [];
    for (let row = 1; row <= rows; row++) {
      for (let i = 0; i < row; i++) {
        const rho: Vec3 = add(scale(a, (i + 1 / 3) / rows), scale(b, (row - i - 2 / 3) / rows));
        arrows.push(arrow(scene.project(add(origin, rho)), scene.direction(scale(rho, factor * longest))));
      }
    }
    return {
      fill: path(polygon(scene.corners(t)), {
        fill: side ? COLORS.rwgSink : COLORS.rwgSource,
        ...stroke(COLORS.line, 1.5),
      }),
      arrows: path(arrows, stroke(COLORS.line, 1.4)),
    };
  });
  const of = (key: keyof (typeof halves)[0]): string => halves.map((half) => half[key]).join("");
  const line = path(polyline(scene.ends(edge)), stroke(COLORS.add, 3.5));
  return group(of("fill") + line + of("arrows"), { class: "rwg" });
}

export function rwgNames(scene: Scene, edge: number): string {
  const names = scene.mesh.edges[edge].opposite.map((vertex, side) => {
    const [tip, middle] = [scene.vertices[vertex], scene.anchors[edge]];
    const reach = Math.max(1, apart(tip, middle));
    // A small triangle has its name outside, clear of the arrows.
    return tag(between(tip, middle, reach > 90 ? 0.1 : -11 / reach), side ? "T^{−}" : "T^{+}", false);
  });
  return names.join("");
}
