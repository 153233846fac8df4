// Which outline a saved value stands for, and what is known of it.
import { lastCheckOf } from "../analysis/built/as-built";
import { antennaOf } from "../analysis/built/drawing";
import { Design } from "../analysis/design/result";
import { ToposenseError } from "../common/errors";
import { MILLIMETRES_PER_METRE, type Outline, outlineOf } from "../geometry/outline";
import { type Box, moved } from "../geometry/polygon";
import { AsBuilt } from "../problem/built";
import type { Shape } from "../problem/problem";
import type { Artwork } from "./artwork";

/** An artwork with the warning that saving it earns, if any. */
export interface Judged extends Artwork {
  readonly warning?: string;
}

const UNCHECKED: string =
  "This drawing is unchecked: its slits and feed gap have a width that the solved shape's had not, so it may " +
  "measure differently. Check it with asBuilt(problem, shape), or evaluate --as-built.";

function inMillimetres({ min, max }: Box): Box {
  return { min: moved([0, 0], min, MILLIMETRES_PER_METRE), max: moved([0, 0], max, MILLIMETRES_PER_METRE) };
}

function warningOn(check: AsBuilt | undefined, outline: Outline): string | undefined {
  if (check?.outline.slitWidth !== outline.slitWidth) return UNCHECKED;
  if (!check.agrees)
    return "This drawing fails the as-built check: built, it has another Zin or Q than on its own mesh. Go by the as-built figures.";
  if (!check.settled)
    return "The as-built check of this drawing did not settle, so it may measure differently.";
}

function remarksOn(shape: Shape, warning: string | undefined): string[] {
  const { medium } = shape.problem.settings;
  const laminate =
    "permittivity" in medium &&
    `Solved on ${Number((MILLIMETRES_PER_METRE * medium.thickness).toPrecision(6))} mm of permittivity ${medium.permittivity} ` +
      `and loss tangent ${medium.lossTangent}, with no solder mask and no other copper.`;
  return [laminate, warning ?? "This drawing passed the as-built check."].filter(
    (remark) => remark !== false,
  );
}

function ofDesign({ outline, shape, board, band, met }: Design, slitWidth: number | undefined): Judged {
  if (slitWidth !== undefined)
    throw new ToposenseError(
      "A design is tuned with its feed gap, so it is drawn as it is. Leave out slitWidth.",
    );
  const warning = met
    ? undefined
    : "This drawing fails the as-built check: it does not meet its band with margin.";
  return {
    outline,
    problem: shape.problem,
    board: inMillimetres(board),
    band,
    warning,
    remarks: remarksOn(shape, warning),
  };
}

/** `shape` is that of `value`. A checked shape is drawn as it was checked, unless `slitWidth` says otherwise. */
export function artworkOf(value: unknown, shape: Shape, slitWidth: number | undefined): Judged {
  if (value instanceof Design) return ofDesign(value, slitWidth);
  const own = value instanceof AsBuilt ? value : (value as { asBuilt?: AsBuilt }).asBuilt;
  const outline = own && slitWidth === undefined ? own.outline : outlineOf(antennaOf(shape), slitWidth);
  const warning = warningOn(own ?? lastCheckOf(shape), outline);
  const { problem } = shape;
  const { medium } = problem.settings;
  return {
    outline,
    problem,
    board: medium.kind === "board" ? inMillimetres(medium) : undefined,
    band: [0.9 * problem.frequency, 1.1 * problem.frequency],
    warning,
    remarks: remarksOn(shape, warning),
  };
}
