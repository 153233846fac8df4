import { GeneGrid } from "../../kernel/figures/antenna/gene-grid";
import type { Scene } from "../../kernel/figures/antenna/scene";
import { type Point, apart, turn } from "../../kernel/figures/svg-paths";

export interface Hit {
  readonly edge: number;
  readonly triangle?: number;
}

/** On a mesh, the front triangle under a point and the nearest of its inner edges; else the gene's cell. */
export function pick(place: Scene | GeneGrid, point: Point): Hit | undefined {
  if (place instanceof GeneGrid) {
    const edge = place.anchors.findIndex((at) =>
      at.every((each, i) => Math.abs(each - point[i]) <= place.cell / 2),
    );
    return edge < 0 ? undefined : { edge };
  }
  const holds = (triangle: number): boolean => {
    const ring = place.corners(triangle);
    const turns = ring.map((from, i) => turn(from, ring[(i + 1) % 3], point));
    return turns.every((value) => value >= 0) || turns.every((value) => value <= 0);
  };
  const triangle = place.sheets.flatMap((sheet) => sheet.triangles).findLast(holds);
  if (triangle === undefined) return undefined;
  const away = (edge: number): number => {
    const [a, b] = place.ends(edge);
    return Math.abs(turn(a, b, point)) / apart(a, b);
  };
  const [edge] = place.mesh.edgesOfTriangle[triangle].toSorted((a, b) => away(a) - away(b));
  return edge === undefined ? undefined : { edge, triangle };
}
