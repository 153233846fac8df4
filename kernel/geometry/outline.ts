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
import { type Vec3, add, cross, distance, dot, scale, subtract, unit } from "../common/vec3";
import type { Mesh } from "./mesh";
import { triangleNormal } from "./normal";
import { type Antenna, type Surface, openSlits } from "./open-slits";
import { type Point, type Ring, boxAround, minus, moved, turned, unitOf } from "./polygon";

/** The rectangle that a feed or a load bridges, on one edge of the mesh. */
export interface Gap {
  readonly edge: number;
  readonly centre: Point;
  /** The unit vector along which the edge's function crosses the gap. */
  readonly across: Point;
  /** From lip to lip. */
  readonly width: number;
  /** Along the lips. */
  readonly length: number;
}

/** A flat antenna in millimetres, y upwards. */
export interface Outline {
  /** The copper: anticlockwise around metal and clockwise around holes. */
  readonly loops: readonly Ring[];
  /** The copper with its gaps bridged, which is where current flows. */
  readonly bridged: readonly Ring[];
  /** The centre line of each feed gap. */
  readonly feedLines: readonly (readonly Point[])[];
  readonly gaps: readonly Gap[];
  readonly slitWidth: number;
  /** Where the drawing lies in space; `origin` is in metres. */
  readonly plane: { readonly origin: Vec3; readonly right: Vec3; readonly up: Vec3 };
}

export const MILLIMETRES_PER_METRE: number = 1000;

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
      "The antenna is not flat, so it has no outline to draw or to check. Save it as a .msh mesh, and check it with refine.",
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

/** @internal */
export function clip(operation: ClipType, subject: Path[], tool: Path[]): Path[] {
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

/** The sides that lie in the ground but are switched off. The metal must keep clear of the ground there. */
function ungrounded({ mesh, on }: Antenna): (readonly number[])[] {
  return mesh.edges.flatMap(({ grounded, vertices }, e) => (grounded && !on[e] ? [vertices] : []));
}

/** A gap at the foot of a sheet is half as wide, since its other half lies in the ground. */
function gapOn(mesh: Mesh, edge: number, flat: (point: Vec3) => Point, slitWidth: number): Gap {
  const { vertices, opposite, midpoint, length, grounded } = mesh.edges[edge];
  const along = unitOf(minus(flat(mesh.vertices[vertices[1]]), flat(mesh.vertices[vertices[0]])));
  const [x, y] = minus(flat(midpoint), flat(mesh.vertices[opposite[0]]));
  const [normalX, normalY] = turned(along);
  // A function leaves its first triangle across the edge, but a grounded one enters it.
  const across = moved(
    [0, 0],
    [normalX, normalY],
    (grounded ? -1 : 1) * Math.sign(x * normalX + y * normalY),
  );
  return {
    edge,
    centre: moved(flat(midpoint), across, grounded ? slitWidth / 4 : 0),
    across,
    width: grounded ? slitWidth / 2 : slitWidth,
    length: MILLIMETRES_PER_METRE * length,
  };
}

/** A gap's corners, anticlockwise, with `spare` added on every side. */
export function gapCorners({ centre, across, width, length }: Gap, spare: number = 0): Point[] {
  const signs: Point[] = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  return signs.map(([u, v]) =>
    moved(moved(centre, across, u * (width / 2 + spare)), turned(across), v * (length / 2 + spare)),
  );
}

/** The metal's boundary, with slits, corner contacts and the gaps of feeds and loads cut `wantedWidth` metres wide. */
export function outlineOf(antenna: Antenna, wantedWidth?: number): Outline {
  const { mesh, feedEdges, loadEdges = [] } = antenna;
  const surface = openSlits(antenna);
  const [right, up] = planeAxes(mesh, surface);
  const width = checkedSlitWidth(mesh, surface.origins, wantedWidth);
  const slitWidth = Number((MILLIMETRES_PER_METRE * width).toPrecision(12));
  // Clipper works on integers. A power of ten keeps round dimensions round.
  const steps = 10 ** Math.ceil(8 - Math.log10(mesh.sphere.radius));
  const flat = (point: Vec3): Point => [
    MILLIMETRES_PER_METRE * dot(point, right),
    MILLIMETRES_PER_METRE * dot(point, up),
  ];
  const counted = ([x, y]: Point): IntPoint => ({
    X: Math.round((x * steps) / MILLIMETRES_PER_METRE),
    Y: Math.round((y * steps) / MILLIMETRES_PER_METRE),
  });
  const millimetres = (path: Path): Point[] =>
    path.map(({ X, Y }) => [(MILLIMETRES_PER_METRE * X) / steps, (MILLIMETRES_PER_METRE * Y) / steps]);
  const ringsOf = (paths: Path[]): Ring[] =>
    Clipper.CleanPolygons(paths, 1.5)
      .filter((loop) => loop.length > 2)
      .map(millimetres);
  const cutsAlong = (lines: Path[]): Path[] => {
    const offsetter = new ClipperOffset(2, (width * steps) / 200);
    offsetter.AddPaths(lines, JoinType.jtRound, EndType.etOpenRound);
    const cuts: Path[] = [];
    offsetter.Execute(cuts, (width * steps) / 2);
    return cuts;
  };

  const points = surface.vertices.map((point) => counted(flat(point)));
  const pathOf = (nodes: readonly number[]): Path => nodes.map((node) => points[node]);
  const onMesh = (vertices: readonly number[]): Path => vertices.map((v) => counted(flat(mesh.vertices[v])));
  const faces = surface.triangles.map((face) =>
    Clipper.Orientation(pathOf(face)) ? face : face.toReversed(),
  );
  const metal = clip(ClipType.ctUnion, faces.map(pathOf), []);
  const slits = [...slitLines(faces, points, metal), ...contacts(points), ...ungrounded(antenna).map(onMesh)];
  const slitted = clip(ClipType.ctDifference, metal, cutsAlong(slits));

  const gaps = [...new Set([...feedEdges, ...loadEdges])].map((edge) => gapOn(mesh, edge, flat, slitWidth));
  const gapCuts = cutsAlong(gaps.map(({ edge }) => onMesh(mesh.edges[edge].vertices)));
  // A bridge is a little larger than its gap, so that rounding leaves no crack beside it.
  const bridges = gaps.map((gap) => gapCorners(gap, slitWidth / 500).map(counted));
  const gapEnds = gaps.length > 0 ? clip(ClipType.ctDifference, gapCuts, bridges) : [];
  const [anchor] = surface.vertices;
  return {
    loops: ringsOf(clip(ClipType.ctDifference, slitted, gapCuts)),
    bridged: ringsOf(clip(ClipType.ctDifference, slitted, gapEnds)),
    feedLines: surface.feedLines.map(pathOf).map(millimetres),
    gaps,
    slitWidth,
    plane: {
      origin: subtract(anchor, add(scale(right, dot(anchor, right)), scale(up, dot(anchor, up)))),
      right,
      up,
    },
  };
}

/** The least and greatest x and y. */
export function outlineBounds({ loops, feedLines }: Outline): [Point, Point] {
  const { min, max } = boxAround([...loops, ...feedLines].flat());
  return [min, max];
}
