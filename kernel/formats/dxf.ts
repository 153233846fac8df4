import type { Outline } from "../geometry/outline";
import type { Point } from "../geometry/polygon";

const LAYER_COLOURS: Readonly<Record<string, number>> = { METAL: 7, FEED: 5 };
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

/** DXF release 12, the dialect that old and new CAD and milling programs share, in millimetres. */
export function toDxf({ loops, feedLines, slitWidth }: Outline): string {
  const layers = Object.entries(LAYER_COLOURS).map(([name, colour]) =>
    groups(2, name, 70, 0, 62, colour, 6, "CONTINUOUS"),
  );
  const feeds = feedLines.map(([a, b]) =>
    groups(0, "LINE", 8, "FEED", 10, a[0], 20, a[1], 30, 0, 11, b[0], 21, b[1], 31, 0),
  );
  return [
    groups(999, `Antenna outline in millimetres. Slits and the feed gap are ${slitWidth} mm wide.`),
    section("HEADER", groups(9, "$ACADVER", 1, "AC1009", 9, "$INSUNITS", 70, MILLIMETRES)),
    section(
      "TABLES",
      table("LTYPE", [groups(2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0)]),
      table("LAYER", layers),
    ),
    section("ENTITIES", ...loops.map(closedPolyline), ...feeds),
    groups(0, "EOF"),
  ].join("");
}
