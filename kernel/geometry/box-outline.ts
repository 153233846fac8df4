// The outline of copper that is made of rectangles along the axes, in z = 0.
import { ClipType, Clipper, type Path } from "clipper-lib";
import { type Gap, type Outline, clip, gapCorners } from "./outline";
import { type Box, type Ring, cornersOf, minus, moved, turned, unitOf } from "./polygon";

const STEPS_PER_MILLIMETRE: number = 1e6;

function pathOf(ring: Ring): Path {
  return ring.map(([x, y]) => ({
    X: Math.round(x * STEPS_PER_MILLIMETRE),
    Y: Math.round(y * STEPS_PER_MILLIMETRE),
  }));
}

function ringsOf(paths: Path[]): Ring[] {
  // Clipper may join a hole to its rim by a cut of no width, which only its strict form takes out.
  return Clipper.CleanPolygons(Clipper.SimplifyPolygons(paths), 1.5)
    .filter((path) => path.length > 2)
    .map((path) => path.map(({ X, Y }) => [X / STEPS_PER_MILLIMETRE, Y / STEPS_PER_MILLIMETRE]));
}

function grown(ring: Ring, by: number): Ring {
  return ring.map((point, i) => {
    const sides = [minus(point, ring.at(i - 1)!), minus(ring[(i + 1) % ring.length], point)];
    return sides.reduce((corner, side) => moved(corner, turned(unitOf(side)), -by), point);
  });
}

/** In millimetres. With `excess`, every rim lies that much further out, as it does when too little is etched away. */
export function outlineOfBoxes(boxes: readonly Box[], feed: Gap, excess: number = 0): Outline {
  const union = clip(ClipType.ctUnion, boxes.map(cornersOf).map(pathOf), []);
  const bridged = ringsOf(union).map((ring) => grown(ring, excess));
  const gap = { ...feed, width: feed.width - 2 * excess, length: feed.length + 2 * excess };
  const cut = gapCorners({ ...gap, length: gap.length + 10 / STEPS_PER_MILLIMETRE });
  return {
    loops: ringsOf(clip(ClipType.ctDifference, bridged.map(pathOf), [pathOf(cut)])),
    bridged,
    feedLines: [[-1, 1].map((end) => moved(gap.centre, turned(gap.across), (end * gap.length) / 2))],
    gaps: [gap],
    slitWidth: gap.width,
    plane: { origin: [0, 0, 0], right: [1, 0, 0], up: [0, 1, 0] },
  };
}
