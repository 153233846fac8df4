import { quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import type { MeshDraft } from "./draft";
import { type Finding, findingAt } from "./finding";
import { centreOf } from "./proximity";
import { sidesOf } from "./topology";

/** Enough to choose from, and few enough that pairs of them stay cheap. */
const MAX_GROUPS: number = 12;

/** Groups that share only some of their triangles, or meet at a junction, are often variants of one antenna. */
export function alternativeGroups(draft: MeshDraft): Finding[] {
  const faces = [...draft.faces];
  const sizes = new Map<string, number>();
  const common = new Map<string, { pair: string[]; count: number; place: Vec3 }>();
  for (const face of faces) {
    const groups = [...new Set(face.groups)].sort().slice(0, MAX_GROUPS);
    groups.forEach((name, i) => {
      sizes.set(name, (sizes.get(name) ?? 0) + 1);
      for (const pair of groups.slice(0, i).map((other) => [other, name])) {
        const key = JSON.stringify(pair);
        if (!common.has(key)) common.set(key, { pair, count: 0, place: centreOf(draft.pointsOf(face)) });
        common.get(key)!.count++;
      }
    });
  }
  const overlaps = [...common.values()]
    .filter(({ pair, count }) => pair.every((name) => count < sizes.get(name)!))
    .map(({ pair, place }) => ({ names: pair, place }));

  const junctions = [...sidesOf(draft.sheets().triangles).values()].flatMap(({ ends, triangles }) => {
    if (triangles.length < 3) return [];
    const groups = triangles.map((t) => faces[t].groups);
    const names = [...new Set(groups.flat())].filter((name) => !groups.every((own) => own.includes(name)));
    // Two mere numbers are a sheet and one that stands on it, as meshers number them.
    const isTelling = names.length > (names.some((name) => /\D/.test(name)) ? 1 : 2);
    return isTelling ? [{ names, place: centreOf(draft.segmentOf(ends)) }] : [];
  });

  const all = [...junctions, ...overlaps];
  const names = [...new Set(all.flatMap((each) => each.names))].slice(0, MAX_GROUPS).map(quote);
  const how = [overlaps.length > 0 && "overlap", junctions.length > 0 && "meet at a junction"].filter(
    Boolean,
  );
  return findingAt(
    all.map(({ place }) => place),
    (where) =>
      `The groups ${names.slice(0, -1).join(", ")} and ${names.at(-1)} ${how.join(" and ")} ${where}, and are solved ` +
      "as one antenna. If they are alternatives, choose one with --group (in readMesh: groups). If not, choose them all.",
  );
}
