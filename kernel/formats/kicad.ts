// A footprint in the format of KiCad 6, which later versions open too. KiCad's y points down.
import { ToposenseError } from "../common/errors";
import { type Gap, type Outline, gapCorners, outlineBounds } from "../geometry/outline";
import {
  type Point,
  type Ring,
  areaOf,
  clippedTo,
  cornersOf,
  moved,
  polygonsOf,
  withCutIns,
} from "../geometry/polygon";
import { type Artwork, decimal } from "./artwork";

/** KiCad counts nanometres in 32 bits, and keeps some of that range spare. */
const MOST_MILLIMETRES: number = 1500;
/** Enough to solder a thin cable to. */
const PAD_MILLIMETRES: number = 1.5;

function place([x, y]: Point): string {
  return `${decimal(x)} ${decimal(-y)}`;
}

function polygon(ring: Ring, layer: string): string {
  const points = ring.map((point) => `(xy ${place(point)})`).join(" ");
  return `(fp_poly (pts ${points}) (layer "${layer}") (width 0) (fill solid))`;
}

/** The largest pad beside a gap that lies wholly on the copper, so that it adds none. The ground side has none. */
function padBeside({ loops }: Outline, gap: Gap, side: number): Gap | undefined {
  for (let share = 1; share > 0.05; share *= 0.8) {
    const length = share * gap.length;
    const width = Math.min(length, share * Math.max(PAD_MILLIMETRES, gap.width));
    const pad = {
      ...gap,
      length,
      width,
      centre: moved(gap.centre, gap.across, (side * (gap.width + width)) / 2),
    };
    const onCopper = loops.reduce((sum, loop) => sum + areaOf(clippedTo(loop, gapCorners(pad))), 0);
    if (onCopper > (1 - 1e-4) * width * length) return pad;
  }
}

/** Pads 1 and 2 are the first feed's. Further feeds follow, and then the loads. */
function pads({ outline, problem }: Artwork): string[] {
  const sites = [...problem.ports, ...problem.settings.loads].flatMap(({ edges, weights }) => {
    const middle = edges.length >> 1;
    const gap = outline.gaps.find(({ edge }) => edge === edges[middle])!;
    return [1, -1].map((side) => padBeside(outline, gap, side * Math.sign(weights[middle])));
  });
  return sites.flatMap((pad, i) => {
    if (!pad) return [];
    const degrees = ((Math.atan2(pad.across[1], pad.across[0]) * 180) / Math.PI + 360) % 180;
    const size = `${decimal(pad.width)} ${decimal(pad.length)}`;
    return `(pad "${i + 1}" smd rect (at ${place(pad.centre)} ${decimal(degrees)}) (size ${size}) (layers "F.Cu" "F.Mask"))`;
  });
}

/** The copper, two pads at each feed and load, and the board's rim. The mask is left open, as it was solved. */
export function toKicadFootprint(artwork: Artwork): string {
  const { outline, board, remarks } = artwork;
  const [min, max] = board ? [board.min, board.max] : outlineBounds(outline);
  if ([...min, ...max].some((coordinate) => Math.abs(coordinate) > MOST_MILLIMETRES)) {
    throw new ToposenseError(
      "KiCad draws only within 1.5 m of the origin. Check the unit, or save a .gbr or .dxf file.",
    );
  }
  const label = (kind: string, text: string, y: number): string =>
    `(fp_text ${kind} "${text}" (at ${place([(min[0] + max[0]) / 2, y])}) (layer "F.Fab") (effects (font (size 1 1) (thickness 0.15))))`;
  const frame = (layer: string): string =>
    `(fp_rect (start ${place(min)}) (end ${place(max)}) (layer "${layer}") (width 0.05) (fill none))`;
  const items = [
    `(descr "${remarks.join(" ")}")`,
    // This tag lets copper join pads of different nets.
    '(tags "net tie antenna")',
    "(attr smd exclude_from_pos_files exclude_from_bom)",
    label("reference", "REF**", max[1] + 1.5),
    label("value", "Antenna", min[1] - 1.5),
    ...polygonsOf(outline.loops).map((piece) => polygon(withCutIns(piece), "F.Cu")),
    polygon(cornersOf({ min, max }), "F.Mask"),
    frame("F.CrtYd"),
    ...(board ? [frame("Edge.Cuts")] : []),
    ...pads(artwork),
  ];
  return `(footprint "Antenna" (version 20211014) (generator toposense) (layer "F.Cu")\n  ${items.join("\n  ")}\n)\n`;
}
