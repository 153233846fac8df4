import { quote } from "../common/errors";
import { cleanTouches, findContacts } from "./contacts";
import { type Finding, findingAt } from "./finding";
import { findNearMisses } from "./near-misses";
import { centreOf } from "./proximity";
import type { Sheets } from "./topology";

/** Where a mesh looks like joined metal but is not solved as such. `hasSlits` says that its seams are meant. */
export function auditGeometry(
  sheets: Sheets & { readonly groups: Readonly<Record<string, readonly number[]>> },
  hasSlits: boolean = false,
): Finding[] {
  const contacts = findContacts(sheets);
  const { overlaps, crossings, points, loners } = contacts;
  const covered = new Set(overlaps.flatMap(({ triangles }) => triangles));
  const groups = Object.keys(sheets.groups).filter((name) => sheets.groups[name].some((t) => covered.has(t)));
  const choice =
    groups.length > 1
      ? ` They are in the groups ${groups.slice(0, 12).map(quote).join(", ")}; --group chooses among those of a file.`
      : "";
  return [
    ...findingAt(
      overlaps.map(({ place }) => place),
      (where) =>
        `Surfaces overlap without being joined ${where}, so they are solved as separate sheets. ` +
        `Unite them before meshing (in Gmsh: BooleanUnion), or leave one out.${choice}`,
    ),
    ...findingAt(
      hasSlits ? [] : cleanTouches(contacts).map(({ stretch }) => centreOf(stretch)),
      (where) =>
        `Triangles touch without sharing nodes ${where}, so no current crosses there. ` +
        "Unless these are meant as slits, merge the coincident nodes (in Gmsh: Coherence), or use joinMeshes.",
    ),
    ...findingAt(
      crossings,
      (where) =>
        `Surfaces cross or touch without sharing nodes ${where}, so no current passes between them. ` +
        "Mesh them together, with edges along the line where they meet (in Gmsh: BooleanFragments).",
    ),
    ...findingAt(
      hasSlits ? [] : points,
      (where) =>
        `Parts of the mesh touch in a point only ${where}, and no current crosses a point. ` +
        "If they are meant to be joined, give the contact a width.",
    ),
    ...findingAt(
      hasSlits ? [] : findNearMisses(sheets, contacts),
      (where) =>
        `Surfaces nearly touch ${where}: the gap is too narrow for triangles of this size, and no current crosses it. ` +
        "If they are meant to be joined, mesh them together (in Gmsh: BooleanFragments). If not, refine the mesh there.",
    ),
    ...findingAt(
      loners.map((t) => centreOf(sheets.triangles[t].map((vertex) => sheets.vertices[vertex]))),
      (where) =>
        `A triangle shares no side with another ${where}, so no current flows between it and the rest. ` +
        "Join it or mesh it more finely.",
    ),
  ];
}
