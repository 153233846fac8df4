import { type Point, type Ring, polygonsOf, withCutIns } from "../geometry/polygon";
import type { Artwork } from "./artwork";

const LAYER_COLOURS: Readonly<Record<string, number>> = { METAL: 7, OUTLINE: 3, FEED: 5, BOARD: 2 };
const MILLIMETRES: number = 4;

/** Group codes and values, given in turn. */
function groups(...items: (string | number)[]): string {
  return items.map((item) => `${item}\n`).join("");
}

function section(name: string, ...content: string[]): string {
  return groups(0, "SECTION", 2, name) + content.join("") + groups(0, "ENDSEC");
}

function table(name: string, entries: readonly string[]): string {
  const rows = entries.map((entry) => groups(0, name) + entry);
  return groups(0, "TABLE", 2, name, 70, rows.length) + rows.join("") + groups(0, "ENDTAB");
}

function closedPolyline(points: readonly Point[]): string {
  const vertices = points.map(([x, y]) => groups(0, "VERTEX", 8, "METAL", 10, x, 20, y, 30, 0));
  const head = groups(0, "POLYLINE", 8, "METAL", 66, 1, 10, 0, 20, 0, 30, 0, 70, 1);
  return head + vertices.join("") + groups(0, "SEQEND", 8, "METAL");
}

function line(layer: string, [a, b]: readonly Point[]): string {
  return groups(0, "LINE", 8, layer, 10, a[0], 20, a[1], 30, 0, 11, b[0], 21, b[1], 31, 0);
}

function linesAround(layer: string, ring: Ring): string[] {
  return ring.map((point, i) => line(layer, [point, ring[(i + 1) % ring.length]]));
}

/** Release 12 has no field for the unit. `$INSUNITS` is written all the same, and some programs heed it. */
export const DXF_UNIT_NOTE: string = "DXF release 12 does not state its unit: choose millimetres on import.";

/**
 * DXF release 12, the dialect that old and new CAD and milling programs share. It knows no holes, so METAL has
 * one ring to fill for each piece, and OUTLINE has the true rims to cut along, as lines that no program fills.
 */
export function toDxf({ outline, board, remarks }: Artwork): string {
  const { loops, feedLines, slitWidth } = outline;
  const layers = Object.entries(LAYER_COLOURS).map(([name, colour]) =>
    groups(2, name, 70, 0, 62, colour, 6, "CONTINUOUS"),
  );
  const entities = [
    ...polygonsOf(loops).map((polygon) => closedPolyline(withCutIns(polygon))),
    ...loops.flatMap((loop) => linesAround("OUTLINE", loop)),
    ...feedLines.map((ends) => line("FEED", ends)),
    ...(board
      ? linesAround("BOARD", [
          board.min,
          [board.max[0], board.min[1]],
          board.max,
          [board.min[0], board.max[1]],
        ])
      : []),
  ];
  return [
    groups(999, `Antenna outline in millimetres. Slits and the feed gap are ${slitWidth} mm wide.`),
    groups(999, DXF_UNIT_NOTE),
    groups(999, "Fill the layer METAL, or cut along the layer OUTLINE."),
    ...remarks.map((remark) => groups(999, remark)),
    section("HEADER", groups(9, "$ACADVER", 1, "AC1009", 9, "$INSUNITS", 70, MILLIMETRES)),
    section(
      "TABLES",
      table("LTYPE", [groups(2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0)]),
      table("LAYER", layers),
    ),
    section("ENTITIES", entities.join("")),
    groups(0, "EOF"),
  ].join("");
}
