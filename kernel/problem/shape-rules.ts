// A shape as a board house sees it.
import { ToposenseError } from "../common/errors";
import { Pixelation } from "../space/pixelation";
import { type Breach, type Rules, breachesOf, requireRules } from "../space/rules";
import { Shape } from "./problem";

export function requireShape(shape: Shape): Shape {
  if (shape instanceof Shape) return shape;
  throw new ToposenseError("A shape is needed here, such as run.final, best.shape or problem.randomShape().");
}

/**
 * What keeps a shape from being etched as it was solved: one entry for each rule that it breaks, with the
 * places. Slits and contacts at a corner alone are always reported; `rules` asks for more.
 *
 * @example
 * checkRules(best.shape, { minWidth: 0.0002, minGap: 0.0002, noIslands: true })
 */
export function checkRules(shape: Shape, rules: Rules = {}): Breach[] {
  return breachesOf(requireShape(shape).problem, shape.genes, requireRules(rules));
}

/**
 * A shape on a plate as rows of `#` and `.`, top row first, which `problem.shapeFromPixels` reads. A pixel
 * that is partly metal counts as `#`. Undefined on any other mesh.
 */
export function pixelsOf(shape: Shape): string[] | undefined {
  if (!requireShape(shape).problem.hasMesh) return undefined;
  const pixelation = new Pixelation(shape.problem.mesh);
  const metal = pixelation.metalOf(shape.genes);
  return pixelation.gridRows()?.map((row) => row.map((pixel) => (metal[pixel] ? "#" : ".")).join(""));
}
