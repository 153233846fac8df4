// Gaps too narrow for the mesh. They are often joints that a CAD model, or the facets of a curve, left open.
import { type Vec3, dot, midpoint } from "../common/vec3";
import { BoxTree, boxAround } from "./box-tree";
import type { Contacts } from "./contacts";
import { awayFromLine } from "./edges";
import { type Corners, centreOf, distanceToTriangle, leastHeight, longestSide } from "./proximity";
import { type Sheets, type Side, sidesOf } from "./topology";

/** A gap below this share of both triangles' least heights holds a charge that they cannot follow. */
const NARROW: number = 0.01;
/** In radians. A sharper bend between two triangles is a fold, and no curve. */
const SHARPEST_CURVE: number = 0.8;

/** For each triangle, about twice the distance to the curved surface that it stands for; 0 where that is flat. */
function sagsOf(
  { vertices, triangles }: Sheets,
  corners: readonly Corners[],
  sides: readonly Side[],
): number[] {
  const sags = triangles.map(() => 0);
  for (const { ends, triangles: pair } of sides) {
    if (pair.length !== 2) continue;
    const [first, second] = pair.map((t) => {
      const apex = triangles[t].find((vertex) => !ends.includes(vertex))!;
      return awayFromLine(vertices[ends[0]], vertices[ends[1]], vertices[apex]);
    });
    const bend = Math.acos(Math.min(1, -dot(first, second)));
    if (!(bend <= SHARPEST_CURVE)) continue;
    for (const t of pair)
      sags[t] = Math.max(sags[t], Math.min(bend * longestSide(corners[t]), leastHeight(corners[t])) / 4);
  }
  return sags;
}

/** Where a rim comes very near to a triangle, or a triangle to another part, and the two parts never meet. */
export function findNearMisses(sheets: Sheets, { partOf, partsMeet, near }: Contacts): Vec3[] {
  const { vertices, triangles } = sheets;
  const corners = triangles.map((triangle) => triangle.map((vertex) => vertices[vertex]));
  const sides = [...sidesOf(triangles).values()];
  const narrow = corners.map((points) => NARROW * leastHeight(points));
  const isOnePart = partOf.every((part) => part === partOf[0]);
  const sags = isOnePart ? [] : sagsOf(sheets, corners, sides);
  const curved = [...sags.keys()].filter((t) => sags[t] > narrow[t]);
  const curves = new BoxTree(
    curved.map((t) => boxAround(corners[t], sags[t])),
    curved.map((t) => partOf[t]),
  );

  const isWithin = (gap: number, guest: number, host: number, place: Vec3): boolean =>
    !partsMeet(guest, host) &&
    !triangles[host].some((vertex) => triangles[guest].includes(vertex)) &&
    distanceToTriangle(corners[host], place) < gap;
  const isNear = (guest: number, place: Vec3, exceptPart?: number): boolean =>
    near(place, narrow[guest]).some(
      (host) =>
        partOf[host] !== exceptPart && isWithin(Math.min(narrow[guest], narrow[host]), guest, host, place),
    );
  const isOnCurve = (guest: number, place: Vec3): boolean =>
    curves
      .meeting(boxAround([place]), partOf[guest])
      .some((i) => isWithin(sags[curved[i]], guest, curved[i], place));

  const atRims = sides.flatMap(({ ends, triangles: [guest, other] }) => {
    const place = midpoint(vertices[ends[0]], vertices[ends[1]]);
    return other === undefined && (isNear(guest, place) || isOnCurve(guest, place)) ? [place] : [];
  });
  if (isOnePart) return atRims;
  return [...atRims, ...corners.map(centreOf).filter((place, t) => isNear(t, place, partOf[t]))];
}
