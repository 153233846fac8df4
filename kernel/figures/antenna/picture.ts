// One drawing of an antenna for the static SVG and for every live view.
import type { Attributes } from "../markup";
import { group } from "../svg-paths";
import { drawLegend, legendBars, legendKeys } from "./antenna-legend";
import { drawAxes } from "./axes";
import { GeneGrid, drawGenes } from "./gene-grid";
import { type Placement, Scene, type Viewpoint, defaultViewpoint } from "./scene";
import { CURRENT_LAYERS, type Layer, type Subject, fieldsOf } from "./subject";
import { drawSurface } from "./surface";

export interface PictureOptions {
  /** In pixels. Text keeps its size, and the legend wraps. */
  readonly width: number;
  /** The most that the antenna itself may take. */
  readonly height?: number;
  readonly layers: Iterable<Layer>;
  readonly viewpoint?: Viewpoint;
  /** Keeps the legend the same for every shape. */
  readonly isSteady?: boolean;
  /** Leaves out the axes and the legend. */
  readonly isBare?: boolean;
}

export interface Picture {
  /** SVG content whose text and axes take `currentColor`. */
  readonly markup: string;
  readonly width: number;
  readonly height: number;
  readonly placement: Placement;
}

export const PEN: Attributes = {
  fill: "none",
  "font-size": 13,
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
};

const MARGIN = { left: 56, right: 16, top: 12, bottom: 44 } as const;
const BARE_MARGIN = { left: 4, right: 4, top: 4, bottom: 4 } as const;

/** Whether a subject has what a layer needs. */
export function canDraw({ mesh, problem, current, slopes }: Subject, layer: Layer): boolean {
  if (!mesh && ["mesh", "graph", "arrows", "charge"].includes(layer)) return false;
  if (CURRENT_LAYERS.includes(layer)) return current !== undefined;
  if (layer === "sensitivity") return slopes !== undefined;
  return layer !== "sets" || problem !== undefined;
}

export function placeSubject({ mesh, problem, genes }: Subject, options: PictureOptions): Scene | GeneGrid {
  const { left, right, top } = options.isBare ? BARE_MARGIN : MARGIN;
  const space = { left, top, width: options.width - left - right, height: options.height ?? 380 };
  if (!mesh) return new GeneGrid(genes.length, space);
  return new Scene(mesh, space, options.viewpoint ?? defaultViewpoint(mesh, problem?.feedEdges[0]));
}

/** An animation passes the `placement` of its first picture, as only the genes change. */
export function drawPicture(
  subject: Subject,
  options: PictureOptions,
  placement: Scene | GeneGrid = placeSubject(subject, options),
): Picture {
  const { width, isBare, isSteady = false } = options;
  const layers = new Set([...options.layers].filter((layer) => canDraw(subject, layer)));
  const fields = fieldsOf(subject);
  const isMeshed = placement instanceof Scene;
  let markup = isMeshed
    ? drawSurface(subject, layers, placement, fields)
    : drawGenes(subject, layers, placement);
  let bottom =
    placement.box.top + placement.box.height + (isBare ? BARE_MARGIN.bottom : isMeshed ? MARGIN.bottom : 10);
  if (!isBare) {
    const legend = drawLegend(
      legendKeys(subject, layers, isSteady),
      legendBars(subject, layers, fields),
      width,
      bottom,
    );
    markup += (isMeshed ? drawAxes(placement) : "") + legend.markup;
    bottom = legend.bottom;
  }
  return { markup: group(markup, PEN), width, height: Math.ceil(bottom), placement };
}
