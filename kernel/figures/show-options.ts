import type { Finding } from "../geometry/finding";
import type { Shape } from "../problem/problem";
import type { HistogramOptions } from "../study/histogram";
import type { Quantity } from "../study/tally";
import type { Viewpoint } from "./antenna/scene";
import type { Layer } from "./antenna/subject";

/** How `show` draws a value. A figure ignores the options that do not apply to it. */
export interface ShowOptions extends HistogramOptions {
  /** The heading above the figure. */
  readonly title?: string;
  /** Legend entries for a list of runs, studies or the like, one for each. */
  readonly labels?: readonly string[];
  /** What to draw on an antenna besides metal, vacuum, slits and feeds. The default suits the value. */
  readonly layers?: readonly Layer[];
  /** The index of an edge whose RWG function is drawn. */
  readonly rwg?: number;
  /** An earlier shape, such as the one before a clean-up; metal that it had shows pale. */
  readonly before?: Shape;
  /** Places to mark on an antenna, each with its message, as `checkRules` gives them. */
  readonly findings?: readonly Finding[];
  /** Where to look from at a mesh that is not flat. */
  readonly viewpoint?: Viewpoint;
  /** Plays a run when it comes into sight, unless the viewer prefers reduced motion. Default false. */
  readonly autoplay?: boolean;
  /** The step of a run that is shown first. Default: the last. */
  readonly step?: number;
  /** Of a study: the quantity shown first, to which `range` and `scale` apply. */
  readonly quantity?: Quantity;
}

// A record, so that the compiler notices an option missing from it.
const known: Record<keyof ShowOptions, true> = {
  title: true,
  labels: true,
  layers: true,
  rwg: true,
  before: true,
  findings: true,
  viewpoint: true,
  autoplay: true,
  step: true,
  quantity: true,
  bins: true,
  range: true,
  scale: true,
};

export const SHOW_OPTIONS: readonly string[] = Object.keys(known);
