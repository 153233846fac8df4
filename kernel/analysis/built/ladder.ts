// An outline as a row of problems on ever finer meshes.
import type { Gap as Weights } from "../../basis/gap";
import { halfFunctions } from "../../basis/rwg";
import { SPEED_OF_LIGHT } from "../../common/constants";
import { type Vec3, add, dot, scale, subtract } from "../../common/vec3";
import { Mesh } from "../../geometry/mesh";
import { type Gap, MILLIMETRES_PER_METRE, type Outline, gapCorners } from "../../geometry/outline";
import { type FlatMesh, type Fineness, meshOutline } from "../../geometry/outline-mesh";
import {
  type Point,
  apart,
  areaOf,
  boxAround,
  clippedTo,
  minus,
  moved,
  sidesOf,
  turned,
  wedge,
} from "../../geometry/polygon";
import { Problem } from "../../problem/problem";
import type { Drawing } from "./drawing";

const MOST_RUNGS: number = 10;

function finenessOf({ outline, problem }: Drawing, rung: number): Fineness {
  const wavelength =
    (MILLIMETRES_PER_METRE * SPEED_OF_LIGHT) / problem.frequency / problem.model.medium.slowness;
  const { min, max } = boxAround(outline.bridged.flat());
  const sides = outline.bridged.flatMap(sidesOf).map(([a, b]) => apart(a, b));
  const long = sides.filter((length) => length > 1.5 * outline.slitWidth);
  const usualSide = long.reduce((sum, length) => sum + length, 0) / long.length || Infinity;
  const coarsest = Math.min(wavelength / 10, apart(min, max) / 4, 2.5 * usualSide);
  return { size: coarsest / (1 + rung / 2), layers: rung };
}

function inSpace({ plane }: Outline, [x, y]: Point): Vec3 {
  return add(scale(plane.right, x), scale(plane.up, y));
}

function placed(outline: Outline, point: Point): Vec3 {
  return add(outline.plane.origin, scale(inSpace(outline, point), 1 / MILLIMETRES_PER_METRE));
}

/** The gap, made longer at each free end. The least sliver of metal that passed it by would short the feed. */
function overhanging(gap: Gap, all: readonly Gap[]): Gap {
  const endsOf = ({ centre, across, length }: Gap): Point[] =>
    [-1, 1].map((side) => moved(centre, turned(across), (side * length) / 2));
  const others = all.filter((other) => other !== gap).flatMap(endsOf);
  const [before, after] = endsOf(gap).map((end) =>
    others.some((other) => apart(end, other) < gap.width / 100) ? 0 : gap.width / 10,
  );
  return {
    ...gap,
    centre: moved(gap.centre, turned(gap.across), (after - before) / 2),
    length: gap.length + before + after,
  };
}

/** Adds ∫ψ·E over a gap to each function's weight, for the even field E of `volts` across it. */
function addGap(
  weights: Float64Array,
  mesh: Mesh,
  flat: FlatMesh,
  outline: Outline,
  gap: Gap,
  volts: number,
): void {
  const window = gapCorners(overhanging(gap, outline.gaps));
  const field = scale(inSpace(outline, gap.across), (volts * MILLIMETRES_PER_METRE) / gap.width);
  flat.triangles.forEach((nodes, t) => {
    const corners = nodes.map((node) => flat.points[node]);
    const part = clippedTo(areaOf(corners) > 0 ? corners : corners.toReversed(), window);
    for (let i = 2; i < part.length; i++) {
      const [u, v] = [minus(part[i - 1], part[0]), minus(part[i], part[0])];
      const area = wedge(u, v) / 2 / MILLIMETRES_PER_METRE ** 2;
      const centroid = placed(outline, moved(moved(part[0], u, 1 / 3), v, 1 / 3));
      for (const { edge, factor, origin } of halfFunctions(mesh, t))
        weights[edge] += factor * area * dot(subtract(centroid, origin), field);
    }
  });
}

/** The drawing on the mesh of one rung, from 0. Nothing is assembled yet. */
export function problemOnRung(drawing: Drawing, rung: number): Problem {
  const { outline, problem } = drawing;
  const flat = meshOutline(outline, finenessOf(drawing, rung));
  const mesh = new Mesh({
    vertices: flat.points.map((point) => placed(outline, point)),
    triangles: flat.triangles,
  }).withGround(problem.mesh.isGrounded);
  const widened = <Part extends Weights>(part: Part): Part => {
    const weights = new Float64Array(mesh.edges.length);
    part.edges.forEach((edge, i) => {
      const gap = outline.gaps.find((each) => each.edge === edge)!;
      addGap(weights, mesh, flat, outline, gap, Math.sign(part.weights[i]));
    });
    const least = 1e-7 * weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    const edges = [...weights.keys()].filter((edge) => Math.abs(weights[edge]) > least);
    return { ...part, edges, weights: edges.map((edge) => weights[edge]) };
  };
  const { settings } = problem;
  return new Problem({
    ...settings,
    size: mesh.edges.length,
    mesh,
    ports: settings.ports.map(widened),
    loads: settings.loads.map(widened),
    plain: false,
    fixedOn: [],
    fixedOff: [],
    mirror: [],
  });
}

/** The drawing on one rung after another, for as long as `affords` agrees to the number of unknowns. */
export function* rungsOf(
  drawing: Drawing,
  affords: (unknowns: number, rung: number) => boolean,
): Generator<Problem> {
  // Cells of a tenth of a wavelength can be too many to mesh, and each holds more than two unknowns.
  const area = Math.abs(drawing.outline.bridged.reduce((sum, ring) => sum + areaOf(ring), 0));
  if (!affords((2 * area) / finenessOf(drawing, 0).size ** 2, 0)) return;
  for (let rung = 0, last = 0; rung < MOST_RUNGS; rung++) {
    // A rung has well over the unknowns of the one before, so a hopeless one need not be meshed.
    if (rung > 0 && !affords(last * (1 + 1 / rung), rung)) return;
    const problem = problemOnRung(drawing, rung);
    if (!affords((last = problem.n), rung)) return;
    yield problem;
  }
}
