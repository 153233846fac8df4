// Repairs of a mesh from a file, where what was meant is plain. Each leaves a note.
import { type Vec3, distance, midpoint } from "../common/vec3";
import type { Face, MeshDraft } from "./draft";
import { findingAt } from "./finding";
import { centreOf, leastHeight, longestSide } from "./proximity";
import { seamsOf, stitch, type Seam } from "./stitch";
import { type Ends, sideKey } from "./topology";

/** A face flatter than this, as its height over its length, is one that a mesh refuses. */
const FLATTEST: number = 2e-9;

/** Returns their corners. */
export function dropFlatFaces(draft: MeshDraft): Set<number> {
  const flat = [...draft.faces].filter((face) => {
    const points = draft.pointsOf(face);
    return !(leastHeight(points) > FLATTEST * longestSide(points));
  });
  const places = flat.map((face) => centreOf(draft.pointsOf(face)));
  for (const face of flat) draft.removeFace(face);
  // A needle may be all that joined its two neighbours.
  for (const face of flat) {
    const { corners } = face;
    const twins = corners.findIndex((v, i) => distance(...draft.segmentOf([v, corners[(i + 1) % 3]])) === 0);
    if (twins >= 0) draft.merge(corners[twins], corners[(twins + 1) % 3]);
  }
  draft.notes.push(...findingAt(places, (where) => `A triangle of zero area was dropped ${where}.`));
  return new Set(flat.flatMap(({ corners }) => corners));
}

/** A repeated face passes its groups on to the first. Returns the places. */
export function dropRepeatedFaces(draft: MeshDraft): Vec3[] {
  const seen = new Map<string, Face>();
  return [...draft.faces].flatMap((face) => {
    const key = face.corners.toSorted((a, b) => a - b).join();
    const first = seen.get(key) ?? seen.set(key, face).get(key)!;
    if (first === face) return [];
    first.groups = [...new Set([...first.groups, ...face.groups])];
    draft.removeFace(face);
    return [centreOf(draft.pointsOf(face))];
  });
}

/** Stitches, and drops what that has squashed or doubled, so that the result is always a mesh. */
export function stitchCleanly(draft: MeshDraft, seams: readonly Seam[]): Vec3[] {
  if (seams.length === 0) return [];
  const places = stitch(draft, seams);
  dropFlatFaces(draft);
  dropRepeatedFaces(draft);
  return places;
}

/** A slit of one edge is written as a triangle cut in two at the slit's middle, which looks like a T-vertex. */
function loneSlitSides(draft: MeshDraft, joined: ReadonlySet<number>): Set<number> {
  const sides = draft.vertices.flatMap((point, middle): Ends[] => {
    const fan = draft.facesAt(middle);
    if (fan.length !== 2 || joined.has(middle)) return [];
    const [a, b, ...more] = fan.flatMap(({ corners }, i) =>
      corners.filter((v) => !fan[1 - i].corners.includes(v)),
    );
    if (b === undefined || more.length > 0 || draft.facesOn([a, b]).length === 0) return [];
    const whole = draft.segmentOf([a, b]);
    const isMiddle = distance(midpoint(...whole), point) < 1e-3 * distance(...whole);
    return isMiddle
      ? [
          [a, b],
          [a, middle],
          [middle, b],
        ]
      : [];
  });
  return new Set(sides.map(sideKey));
}

/**
 * Joins triangles that touch where their nodes do not fit. Sides that fit stay apart, since that is how a slit is
 * written; `mayHaveSlits` is false for a format that cannot hold one. The `joined` vertices are no slit's middle.
 */
export function joinAtTVertices(draft: MeshDraft, mayHaveSlits: boolean, joined: ReadonlySet<number>): void {
  const slits = mayHaveSlits ? loneSlitSides(draft, joined) : new Set<number>();
  const seams = seamsOf(draft).filter(
    ({ matched, side }) => !(matched && mayHaveSlits) && !slits.has(sideKey(side)),
  );
  draft.notes.push(
    ...findingAt(
      stitchCleanly(draft, seams),
      (where) =>
        `Surfaces touched without sharing nodes ${where}, as at a T-vertex. The triangles there were split and ` +
        "joined, so that current crosses. If they are meant to be apart, leave a gap between them.",
    ),
  );
}
