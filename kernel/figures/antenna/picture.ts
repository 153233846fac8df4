// One drawing of an antenna for the static SVG and for every live view.
import type { Mesh } from "../../geometry/mesh";
import { drawLegend } from "../legend-layout";
import { type Drawn, joined } from "../figure-sheet";
import { PEN, group } from "../svg-paths";
import { legendBars, legendKeys } from "./antenna-legend";
import { drawAxes } from "./axes";
import { GeneGrid, drawGenes } from "./gene-grid";
import { type Box, Scene, type Viewpoint, defaultViewpoint } from "./scene";
import { CURRENT_LAYERS, type Layer, type Subject, fieldsOf } from "./subject";
import { drawSurface } from "./surface";
import { surroundingsOf } from "./surroundings";

interface PictureOptions {
  /** In pixels. Text keeps its size, and the legend wraps. */
  readonly width: number;
  /** The most that the picture may take, with its axes and legend. */
  readonly height: number;
  readonly layers: Iterable<Layer>;
  readonly viewpoint?: Viewpoint;
  /** Keeps the legend the same for every shape. */
  readonly isSteady?: boolean;
  /** Leaves out the axes and the legend. */
  readonly isBare?: boolean;
}

export interface Picture extends Drawn {
  readonly placement: Scene | GeneGrid;
}

/** Whether a subject has what a layer needs. */
export function canDraw({ mesh, problem, current, slopes }: Subject, layer: Layer): boolean {
  if (!mesh && ["mesh", "graph", "arrows", "charge"].includes(layer)) return false;
  if (CURRENT_LAYERS.includes(layer)) return current !== undefined;
  if (layer === "sensitivity") return slopes !== undefined;
  return layer !== "sets" || problem !== undefined;
}

/** An animation changes only the genes, so each mesh keeps its last scene. */
const scenes: WeakMap<Mesh, [key: string, Scene]> = new WeakMap();

function place(subject: Subject, space: Box, viewpoint: Viewpoint | undefined): Scene | GeneGrid {
  const { mesh, problem, genes } = subject;
  if (!mesh) return new GeneGrid(genes.length, space);
  const setting = [
    space,
    viewpoint ?? defaultViewpoint(mesh, problem?.feedEdges[0]),
    surroundingsOf(subject),
  ] as const;
  const key = JSON.stringify(setting);
  if (scenes.get(mesh)?.[0] !== key) scenes.set(mesh, [key, new Scene(mesh, ...setting)]);
  return scenes.get(mesh)![1];
}

export function drawPicture(subject: Subject, options: PictureOptions): Picture {
  const { width, height, isBare, isSteady = false } = options;
  const layers = new Set([...options.layers].filter((layer) => canDraw(subject, layer)));
  const fields = fieldsOf(subject);
  const legend = isBare
    ? drawLegend([], [], width)
    : drawLegend(legendKeys(subject, layers, isSteady), legendBars(subject, layers, fields), width);
  const [left, right, top, below] = isBare ? [8, 8, 8, 8] : [56, 16, 12, subject.mesh ? 44 : 10];
  const room = Math.max(60, height - top - below - legend.height);
  const placement = place(
    subject,
    { left, top, width: width - left - right, height: room },
    options.viewpoint,
  );
  const markup =
    placement instanceof Scene
      ? drawSurface(subject, layers, placement, fields) + (isBare ? "" : drawAxes(placement))
      : drawGenes(subject, layers, placement);
  const antenna = {
    markup: group(markup, PEN),
    width,
    height: Math.ceil(top + placement.box.height + below),
  };
  return { ...joined([antenna, legend], "height"), placement };
}
