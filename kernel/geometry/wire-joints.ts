// Where the strips that stand for wires end: at a tip, a bend, a fork, a surface or the plane z = 0.
import { type Vec3, add, cross, distance, dot, norm, scale, subtract, unit } from "../common/vec3";
import { BoxTree, boxAround } from "./box-tree";
import type { MeshDraft } from "./draft";
import {
  across,
  distanceToTriangle,
  leastBy,
  leastHeight,
  nearestOnTriangle,
  normalOf,
  pointAlong,
} from "./proximity";
import type { Ends } from "./topology";

/** A point where wires end or meet. */
export interface Joint {
  readonly point: Vec3;
  /** For each neighbouring joint, the strip towards it and the rung that it starts from. */
  readonly arms: Map<Joint, { readonly groups: readonly string[]; rung?: Ends }>;
}

/** The sine of an angle that counts as none. */
const STRAIGHT: number = 0.02;
/** The sine of the least angle at which a wire stands on a plane. */
const STEEP: number = 0.2;
const UP: Vec3 = [0, 0, 1];

function directionsOf({ point, arms }: Joint): Vec3[] {
  return [...arms.keys()].map((neighbour) => unit(subtract(neighbour.point, point)));
}

/** The sine of the least angle between a unit vector and the joint's wires. */
function clearance(joint: Joint, way: Vec3): number {
  return Math.min(...directionsOf(joint).map((arm) => norm(cross(arm, way))));
}

function shareRung(joint: Joint, rung: Ends): void {
  for (const arm of joint.arms.values()) arm.rung = rung;
}

function addRung(draft: MeshDraft, joint: Joint, span: Vec3): void {
  const [a, b] = [-0.5, 0.5].map((share) => draft.addVertex(add(joint.point, scale(span, share))));
  shareRung(joint, [a, b]);
}

/** A joint on a surface takes one of the surface's own sides as its rung, so a curved surface serves too. */
function attachToSurfaces(draft: MeshDraft, joints: readonly Joint[], width: number): void {
  const faces = [...draft.faces];
  const tree = new BoxTree(faces.map((face) => boxAround(draft.pointsOf(face))));
  const reach = width / 4;
  const contacts = joints.flatMap((joint) => {
    const pieces = tree.meeting(boxAround([joint.point], reach)).flatMap((f) => draft.piecesOf(faces[f]));
    const face = leastBy(pieces, (piece) => distanceToTriangle(draft.pointsOf(piece), joint.point));
    if (!face || distanceToTriangle(draft.pointsOf(face), joint.point) > reach) return [];
    const points = draft.pointsOf(face);
    const tolerance = Math.min(reach, 1e-3 * leastHeight(points));
    return [{ joint, vertex: draft.vertexAt(face, nearestOnTriangle(points, joint.point), tolerance)! }];
  });
  for (const { vertex } of contacts)
    draft.gradeTowards(draft.vertices[vertex], 2 * width, draft.facesAt(vertex)[0]);
  for (const { joint, vertex } of contacts) {
    const here = draft.vertices[vertex];
    const merit = (other: number): number => {
      const beside = draft.facesOn([vertex, other]);
      const normal = normalOf(draft.pointsOf(beside[0]));
      const liesFlat = directionsOf(joint).some((arm) => Math.abs(dot(arm, normal)) < STEEP);
      const way = subtract(draft.vertices[other], here);
      // A strip in the surface's own plane can leave it only by the rim.
      return (
        clearance(joint, unit(way)) *
        Math.min(1, norm(way) / width) *
        (liesFlat && beside.length > 1 ? 0.1 : 1)
      );
    };
    const around = draft.facesAt(vertex).flatMap(({ corners }) => corners.filter((v) => v !== vertex));
    const side: Ends = [vertex, leastBy(around, (other) => -merit(other))!];
    const share = width / distance(...draft.segmentOf(side));
    shareRung(
      joint,
      share > 0.8 ? side : [vertex, draft.splitSide(side, pointAlong(draft.segmentOf(side), share))],
    );
  }
}

/** The normal of the plane that holds the joint's wires: "any" if they are in line, "none" if no plane does. */
function planeOf(joint: Joint): Vec3 | "any" | "none" {
  const [first, ...others] = directionsOf(joint);
  const widest = leastBy(
    others.map((arm) => cross(first, arm)),
    (normal) => -norm(normal),
  );
  if (!widest || norm(widest) < STRAIGHT) return "any";
  return others.every((arm) => Math.abs(dot(arm, unit(widest))) < STRAIGHT) ? unit(widest) : "none";
}

/** Of evenly spread directions, the one farthest from all the joint's wires. Level ones, and y first, win a tie. */
function clearestWay(joint: Joint, elevations: readonly number[]): Vec3 {
  const ways = elevations.flatMap((z) =>
    Array.from({ length: 24 }, (_, i) =>
      unit([Math.sin((Math.PI * i) / 12), Math.cos((Math.PI * i) / 12), z]),
    ),
  );
  return leastBy(ways, (way) => -clearance(joint, way).toFixed(6))!;
}

/** Wires that fork in one plane meet in a flat hub, with a corner between each two of them. */
function addHub(draft: MeshDraft, joint: Joint, normal: Vec3, width: number): void {
  const directions = directionsOf(joint);
  const [x, y] = [directions[0], cross(normal, directions[0])];
  const arms = [...joint.arms.values()]
    .map((arm, i) => ({ arm, angle: Math.atan2(dot(directions[i], y), dot(directions[i], x)) }))
    .sort((a, b) => a.angle - b.angle);
  const corners = arms.map(({ angle }, i) => {
    const half = ((arms[i + 1]?.angle ?? arms[0].angle + 2 * Math.PI) - angle) / 2;
    const way = add(scale(x, Math.cos(angle + half)), scale(y, Math.sin(angle + half)));
    return draft.addVertex(add(joint.point, scale(way, width / 2 / Math.max(STRAIGHT, Math.sin(half)))));
  });
  const centre = draft.addVertex(joint.point);
  arms.forEach(({ arm }, i) => {
    arm.rung = [corners.at(i - 1)!, corners[i]];
    draft.addFace([centre, ...arm.rung], arm.groups);
  });
}

/** Lays the joint's rungs in the plane with about this normal. A bend is mitred. */
function layFlat(draft: MeshDraft, joint: Joint, normal: Vec3, width: number): void {
  if (joint.arms.size > 2) return addHub(draft, joint, normal, width);
  const [first, second] = directionsOf(joint);
  const tangent = second && distance(first, second) > STRAIGHT ? unit(subtract(first, second)) : first;
  addRung(draft, joint, scale(unit(cross(normal, tangent)), width / dot(first, tangent)));
}

/** Gives every arm of every joint its rung. */
export function layRungs(draft: MeshDraft, joints: readonly Joint[], width: number): void {
  attachToSurfaces(draft, joints, width);
  const isLaid = (joint: Joint): boolean => [...joint.arms.values()][0].rung !== undefined;
  const isOnGround = (joint: Joint): boolean =>
    Math.abs(joint.point[2]) < 1e-6 * width && directionsOf(joint).every((arm) => arm[2] > STEEP);
  for (const joint of joints.filter((each) => !isLaid(each))) {
    const plane = planeOf(joint);
    if (isOnGround(joint) && joint.arms.size > 1)
      addRung(draft, joint, scale(clearestWay(joint, [0]), width));
    else if (plane === "none")
      addRung(draft, joint, scale(clearestWay(joint, [0, 0.4, 0.7, 1.5, 1e3]), width));
    else if (plane !== "any") layFlat(draft, joint, plane, width);
  }

  const layStraight = (joint: Joint, normal: Vec3): void => {
    if (!isOnGround(joint)) return layFlat(draft, joint, normal, width);
    // Sheared along the wire, so that the strip keeps its width and its foot lies in the plane.
    const [arm] = directionsOf(joint);
    const way = unit(cross(normal, arm));
    addRung(draft, joint, scale(subtract(way, scale(arm, way[2] / arm[2])), width));
  };
  // A straight run keeps the plane of the joint that it comes from, so that it twists only where it must.
  const spread = (laid: Joint[]): void => {
    for (const joint of laid) {
      for (const [neighbour, { rung }] of joint.arms) {
        if (isLaid(neighbour)) continue;
        const [a, b] = draft.segmentOf(rung!);
        layStraight(neighbour, unit(cross(subtract(b, a), subtract(neighbour.point, joint.point))));
        laid.push(neighbour);
      }
    }
  };
  spread(joints.filter(isLaid));
  for (const joint of joints) {
    if (isLaid(joint)) continue;
    const [arm] = directionsOf(joint);
    layStraight(joint, unit(across(Math.abs(arm[2]) > 1 - 1e-6 ? [1, 0, 0] : UP, arm)));
    spread([joint]);
  }
}
