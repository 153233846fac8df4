import {
  ClipType,
  Clipper,
  ClipperOffset,
  EndType,
  type IntPoint,
  JoinType,
  type Path,
  PolyFillType,
  PolyType,
} from "clipper-lib";
import { ToposenseError } from "../common/errors";
import { requirePositive } from "../common/guards";
import { type Vec3, cross, distance, dot, scale, subtract, unit } from "../common/vec3";
import type { Mesh } from "./mesh";
import { triangleNormal } from "./normal";
import { type Antenna, type Surface, openSlits } from "./open-slits";

export type Point = readonly [number, number];

/** A flat antenna in millimetres, y upwards. */
export interface Outline {
  /** Closed; anticlockwise around metal and clockwise around holes. */
  readonly loops: readonly (readonly Point[])[];
  /** The centre line of each feed gap. */
  readonly feedLines: readonly (readonly Point[])[];
  readonly slitWidth: number;
}

/** x and y in a plane of constant z; otherwise the two coordinate axes nearest to the plane, laid into it. */
function planeAxes(mesh: Mesh, { vertices, origins }: Surface): [Vec3, Vec3] {
  const normal = triangleNormal(
    mesh,
    origins.reduce((a, b) => (mesh.areas[b] > mesh.areas[a] ? b : a)),
  );
  if (
    vertices.some((point) => Math.abs(dot(subtract(point, vertices[0]), normal)) > 1e-4 * mesh.sphere.radius)
  ) {
    throw new ToposenseError(
      "The antenna is not flat, so it has no outline. Save it as a .msh mesh instead.",
    );
  }
  const steepest = normal.map(Math.abs).lastIndexOf(Math.max(...normal.map(Math.abs)));
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const [first, second] = axes.filter((_, i) => i !== steepest);
  const right = unit(subtract(first, scale(normal, dot(first, normal))));
  const up = cross(normal, right);
  return [right, scale(up, Math.sign(dot(up, second)))];
}

/** Up to half the least height of a triangle, cuts leave half of every edge that is on. */
function checkedSlitWidth(mesh: Mesh, metal: readonly number[], wanted: number | undefined): number {
  const heights = metal.map((t) => {
    const [a, b, c] = mesh.corners(t);
    return (2 * mesh.areas[t]) / Math.max(distance(a, b), distance(b, c), distance(c, a));
  });
  const widest = Number((Math.min(...heights) / 2).toPrecision(3));
  if (wanted === undefined) return Number((widest / 5).toPrecision(1));
  if (requirePositive("slitWidth", wanted) <= widest && wanted >= 1e-6 * mesh.sphere.radius) return wanted;
  const least = Number((1.1e-6 * mesh.sphere.radius).toPrecision(2));
  throw new ToposenseError(
    `slitWidth is ${wanted} m, which would ${wanted > widest ? "cut through the metal" : "be lost in rounding"}. ` +
      `On this mesh choose from ${least} to ${widest}, in metres.`,
  );
}

function clip(operation: ClipType, subject: Path[], tool: Path[]): Path[] {
  const clipper = new Clipper();
  clipper.AddPaths(subject, PolyType.ptSubject, true);
  clipper.AddPaths(tool, PolyType.ptClip, true);
  const result: Path[] = [];
  if (!clipper.Execute(operation, result, PolyFillType.pftNonZero, PolyFillType.pftNonZero)) {
    throw new ToposenseError("The outline could not be computed. Try another slitWidth.");
  }
  return result;
}

/** Unjoined sides with metal right beyond them. Looking by position finds the slits of an imported mesh too. */
function slitLines(
  faces: readonly (readonly number[])[],
  points: readonly IntPoint[],
  metal: Path[],
): Path[] {
  const sides = faces.flatMap((face) => face.map((node, i) => [node, face[(i + 1) % 3]]));
  const present = new Set(sides.map(String));
  return sides.flatMap(([from, to]) => {
    if (present.has(String([to, from]))) return [];
    const [a, b] = [points[from], points[to]];
    const [dx, dy] = [b.X - a.X, b.Y - a.Y];
    const beyond = { X: Math.round(a.X + 0.4 * dx + 1e-3 * dy), Y: Math.round(a.Y + 0.4 * dy - 1e-3 * dx) };
    const enclosing = metal.filter((loop) => Clipper.PointInPolygon(beyond, loop) !== 0);
    return enclosing.length % 2 === 1 ? [[a, b]] : [];
  });
}

/** Places where separate nodes coincide. Metal that touches at a corner carries no current, so it is parted. */
function contacts(points: readonly IntPoint[]): Path[] {
  const seen = new Set<string>();
  return points.filter(({ X, Y }) => seen.size === seen.add(`${X} ${Y}`).size).map((point) => [point]);
}

/** The metal's boundary, with slits, corner contacts and the feed gap cut `slitWidth` metres wide. */
export function outlineOf(antenna: Antenna, wantedWidth?: number): Outline {
  const { mesh } = antenna;
  const surface = openSlits(antenna);
  const [right, up] = planeAxes(mesh, surface);
  const width = checkedSlitWidth(mesh, surface.origins, wantedWidth);
  // Clipper works on integers. A power of ten keeps round dimensions round.
  const steps = 10 ** Math.ceil(8 - Math.log10(mesh.sphere.radius));
  const points = surface.vertices.map((point) => ({
    X: Math.round(dot(point, right) * steps),
    Y: Math.round(dot(point, up) * steps),
  }));
  const pathOf = (nodes: readonly number[]): Path => nodes.map((node) => points[node]);
  const faces = surface.triangles.map((face) =>
    Clipper.Orientation(pathOf(face)) ? face : face.toReversed(),
  );
  const metal = clip(ClipType.ctUnion, faces.map(pathOf), []);

  const offsetter = new ClipperOffset(2, (width * steps) / 200);
  const feedLines = surface.feedLines.map(pathOf);
  const lines = [...slitLines(faces, points, metal), ...contacts(points), ...feedLines];
  offsetter.AddPaths(lines, JoinType.jtRound, EndType.etOpenRound);
  const cuts: Path[] = [];
  offsetter.Execute(cuts, (width * steps) / 2);

  const millimetres = (path: Path): Point[] =>
    path.map(({ X, Y }) => [(1000 * X) / steps, (1000 * Y) / steps]);
  const loops = Clipper.CleanPolygons(clip(ClipType.ctDifference, metal, cuts), 1.5).filter(
    (loop) => loop.length > 2,
  );
  return {
    loops: loops.map(millimetres),
    feedLines: feedLines.map(millimetres),
    slitWidth: Number((1000 * width).toPrecision(12)),
  };
}

/** The least and greatest x and y. */
export function outlineBounds({ loops, feedLines }: Outline): [Point, Point] {
  const points = [...loops, ...feedLines].flat();
  const corner = (pick: (a: number, b: number) => number): Point =>
    points.reduce(([x, y], point) => [pick(x, point[0]), pick(y, point[1])]);
  return [corner(Math.min), corner(Math.max)];
}
