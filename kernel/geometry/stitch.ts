import { type Vec3, distance } from "../common/vec3";
import { type Touch, cleanTouches, findContacts } from "./contacts";
import type { Face, MeshDraft } from "./draft";
import { centreOf, distanceToSegment, shareAlong, stretchOn } from "./proximity";
import { sidesOfTriangle } from "./topology";

/** A wider gap than this share of the mesh's extent may be meant, so it is reported and not closed. */
const WIDEST_CLOSED_GAP: number = 2e-5;

/** A touch between two faces of a draft. */
export type Seam = Omit<Touch, "guest" | "host"> & { readonly guest: Face; readonly host: Face };

export function seamsOf(draft: MeshDraft): Seam[] {
  const faces = [...draft.faces];
  return cleanTouches(findContacts(draft.sheets(), WIDEST_CLOSED_GAP)).map((touch) => ({
    ...touch,
    guest: faces[touch.guest],
    host: faces[touch.host],
  }));
}

/** Whether the guest stands in the midst of the host's sheet, and not on its rim or on a side that fits. */
function standsOnHost(draft: MeshDraft, { host, stretch, matched, tolerance }: Seam): boolean {
  const onRim = sidesOfTriangle(host.corners).some(
    (side) =>
      draft.facesOn(side).length === 1 &&
      stretch.every((end) => distanceToSegment(draft.segmentOf(side), end) <= tolerance),
  );
  return !matched && !onRim;
}

/** Joins the faces at each seam, splitting them so that they share sides all along it. Returns the places. */
export function stitch(draft: MeshDraft, seams: readonly Seam[]): Vec3[] {
  for (const { host, side } of seams.filter((seam) => standsOnHost(draft, seam))) {
    const foot = draft.segmentOf(side);
    draft.gradeTowards(centreOf(foot), distance(...foot), host);
  }
  for (const { guest, host, stretch, tolerance } of seams) {
    // Points that follow each other lie in one piece, so inserting them in order lays a side between them.
    const stops = [...draft.piecesOf(guest), ...draft.piecesOf(host)]
      .flatMap((piece) => stretchOn(draft.pointsOf(piece), stretch, tolerance) ?? [])
      .sort((a, b) => shareAlong(stretch, a) - shareAlong(stretch, b));
    for (const stop of stops) {
      const [own, other] = [guest, host].map((face) => draft.vertexAt(face, stop, tolerance));
      if (own !== undefined && other !== undefined) draft.merge(Math.max(own, other), Math.min(own, other));
    }
  }
  return seams.map(({ stretch }) => centreOf(stretch));
}
