import { Sweep } from "../analysis/sweep";
import { ToposenseError, quote } from "../common/errors";
import { requireOptions } from "../common/guards";
import type { Bound } from "../problem/bound";
import { Problem } from "../problem/problem";
import { Shape } from "../problem/shape";
import { Run } from "../search/run";
import type { Antenna } from "../geometry/open-slits";
import { toDxf } from "./dxf";
import { toGmsh } from "./gmsh-writer";
import { toJson } from "./json";
import { type OperatorExport, operatorsAsMat, operatorsAsNpz } from "./operator-arrays";
import { outlineOf } from "../geometry/outline";
import type { LengthUnit } from "./parse-mesh";
import { toSvg } from "./svg";
import { toTouchstone } from "./touchstone";

/** Where a shape is needed, a run gives its final one, a problem its full one, and any other result its `shape`. */
export type Savable = Shape | Run | Problem | Bound | Sweep | { readonly shape: Shape };

export interface SaveOptions {
  /** For .svg and .dxf: the width of slits and the feed gap, in metres. Default: a tenth of the least triangle height. */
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

function antennaOf(value: Savable): Antenna {
  const { problem, genes } = shapeOf(value);
  if (!genes.includes(1))
    throw new ToposenseError("The shape has no metal, so there is nothing to save. Switch an edge on.");
  return { mesh: problem.mesh, on: genes, feedEdges: problem.feedEdges };
}

function operatorsOf(value: Savable): OperatorExport {
  if (value instanceof Problem) return { problem: value };
  const bound = value as Bound | undefined;
  if (bound?.radiation && bound.problem instanceof Problem) return bound;
  const shape = shapeOf(value);
  return { problem: shape.problem, shape, current: shape.problem.solve(shape).current };
}

function sweepOf(value: Savable): Sweep {
  if (value instanceof Sweep) return value;
  throw new ToposenseError("A .s1p file holds a sweep. Save the result of sweep(problem, shape).");
}

const WRITERS: Readonly<Record<string, Writer>> = {
  ".json": (value) => toJson(value instanceof Run ? value : shapeOf(value)),
  ".svg": (value, { slitWidth }) => toSvg(outlineOf(antennaOf(value), slitWidth)),
  ".dxf": (value, { slitWidth }) => toDxf(outlineOf(antennaOf(value), slitWidth)),
  ".msh": (value, { unit = "m" }) => toGmsh(antennaOf(value), unit, shapeOf(value).problem.frequency),
  ".s1p": (value) => toTouchstone(sweepOf(value)),
  ".mat": (value) => operatorsAsMat(operatorsOf(value)),
  ".npz": (value) => operatorsAsNpz(operatorsOf(value)),
};

export const SAVE_EXTENSIONS: readonly string[] = Object.keys(WRITERS);

/** The content of the file `name`, in the format that its extension stands for. */
export function serialize(name: string, value: Savable, options: SaveOptions = {}): Content {
  const extension =
    typeof name === "string" && SAVE_EXTENSIONS.find((known) => name.toLowerCase().endsWith(known));
  if (!extension) {
    throw new ToposenseError(
      `The file name ${quote(name)} gives no format. End it in one of: ${SAVE_EXTENSIONS.join(", ")}.`,
    );
  }
  requireOptions("save", options, ["slitWidth", "unit"]);
  return WRITERS[extension](value, options);
}
