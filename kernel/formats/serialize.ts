import { Design } from "../analysis/design/result";
import { Sweep } from "../analysis/sweep";
import { ToposenseError, quote } from "../common/errors";
import { requireOptions } from "../common/guards";
import { type Bound, Problem, Shape } from "../problem/problem";
import { Run } from "../search/run";
import type { Artwork } from "./artwork";
import { artworkOf } from "./drawings";
import { DXF_UNIT_NOTE, toDxf } from "./dxf";
import { toGerberCopper, toGerberProfile } from "./gerber";
import { beyondTheMesh, toGmsh } from "./gmsh-writer";
import { toJson } from "./json";
import { toKicadFootprint } from "./kicad";
import { toOpenEms } from "./openems";
import { type OperatorExport, operatorsAsMat, operatorsAsNpz } from "./operator-arrays";
import type { LengthUnit } from "./parse-mesh";
import { toSvg } from "./svg";
import { toTouchstone } from "./touchstone";

/**
 * What `save` takes. For a format that holds only a shape, a run gives its final shape, a problem gives all metal,
 * and any other result gives its `shape`.
 */
export type Savable = Shape | Run | Problem | Bound | Sweep | { readonly shape: Shape };

/** The options of {@link save}. */
export interface SaveOptions {
  /** For drawings: the width of slits and the feed gap, in metres. Default: a tenth of the least triangle height. */
  readonly slitWidth?: number;
  /** For .msh: the unit of its coordinates. Default `"m"`. */
  readonly unit?: LengthUnit;
}

type Content = string | Iterable<Uint8Array>;

type Writer = (value: Savable, options: SaveOptions) => Content;

function shapeOf(value: Savable): Shape {
  if (value instanceof Run) return value.final;
  if (value instanceof Problem) return value.fullShape();
  const shape = value instanceof Shape ? value : (value as { shape?: unknown } | undefined)?.shape;
  if (shape instanceof Shape) return shape;
  throw new ToposenseError(
    `Cannot save ${quote(value)}. Give a shape, a run, a problem or a result that has a shape.`,
  );
}

function operatorsOf(value: Savable): OperatorExport {
  if (value instanceof Problem) return { problem: value };
  const bound = value as Bound | undefined;
  if (bound?.radiation && bound.problem instanceof Problem) return bound;
  const shape = shapeOf(value);
  return { problem: shape.problem, shape, current: shape.problem.solve(shape).current };
}

function sweepOf(value: Savable): Sweep | Design {
  if (value instanceof Sweep || value instanceof Design) return value;
  throw new ToposenseError("A .s1p file holds a sweep. Save the result of sweep(problem, shape).");
}

const WRITERS: Readonly<Record<string, Writer>> = {
  ".json": (value) => toJson(value instanceof Run ? value : shapeOf(value)),
  ".msh": (value, { unit = "m" }) => toGmsh(shapeOf(value), unit),
  ".s1p": (value) => toTouchstone(sweepOf(value), 1),
  ".mat": (value) => operatorsAsMat(operatorsOf(value)),
  ".npz": (value) => operatorsAsNpz(operatorsOf(value)),
};

/** The formats that draw the outline. */
const DRAWERS: Readonly<Record<string, (artwork: Artwork) => string>> = {
  ".svg": ({ outline }) => toSvg(outline),
  ".dxf": toDxf,
  ".gbr": toGerberCopper,
  ".kicad_mod": toKicadFootprint,
  ".py": toOpenEms,
};

export const DRAWING_EXTENSIONS: readonly string[] = Object.keys(DRAWERS);
export const SAVE_EXTENSIONS: readonly string[] = [
  ...new Set([".json", ...DRAWING_EXTENSIONS, ...Object.keys(WRITERS)]),
];

/** What saving a value comes to. */
export interface Serialized {
  /** The file that was asked for comes first. */
  readonly files: readonly { readonly name: string; readonly content: Content }[];
  readonly warnings: readonly string[];
}

/** The file `name` in the format that its extension stands for, and any that goes with it. */
export function serialize(name: string, value: Savable, options: SaveOptions = {}): Serialized {
  const ports = Number(/\.s([1-9]\d*)p$/i.exec(String(name))?.[1]);
  requireOptions("save", options, ["slitWidth", "unit"]);
  if (ports > 1) return { files: [{ name, content: toTouchstone(sweepOf(value), ports) }], warnings: [] };
  const extension =
    typeof name === "string" && SAVE_EXTENSIONS.find((known) => name.toLowerCase().endsWith(known));
  if (!extension) {
    throw new ToposenseError(
      `The file name ${quote(name)} gives no format. End it in one of: ${SAVE_EXTENSIONS.join(", ")}.`,
    );
  }
  if (extension in WRITERS) {
    const files = [{ name, content: WRITERS[extension](value, options) }];
    return { files, warnings: extension === ".msh" ? beyondTheMesh(shapeOf(value)) : [] };
  }
  const artwork = artworkOf(value, shapeOf(value), options.slitWidth);
  const files = [{ name, content: DRAWERS[extension](artwork) }];
  if (extension === ".gbr" && artwork.board)
    files.push({
      name: `${name.slice(0, -extension.length)}-Edge_Cuts.gbr`,
      content: toGerberProfile(artwork, artwork.board),
    });
  return { files, warnings: [artwork.warning ?? [], extension === ".dxf" ? DXF_UNIT_NOTE : []].flat() };
}
