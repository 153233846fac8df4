// A radiation pattern as a see-through surface around its antenna.
import { interpolateYlGnBu } from "d3-scale-chromatic";
import * as z from "zod";
import { gridDirection } from "../../analysis/pattern-sphere";
import { extent, formatNumber } from "../../common/number-text";
import { add, scale } from "../../common/vec3";
import { rampSteps } from "../ink";
import type { ColorBar } from "../legend-layout";
import { type Point, group, path, polygon, stroke, turn } from "../svg-paths";
import { rampStep } from "./antenna-colors";
import type { Scene } from "./scene";

/** Directivities as `sampledSphere` gives them. */
export const sphereSchema = z
  .array(z.array(z.number().min(0)))
  .min(3)
  .refine((rows) => rows.every((row) => row.length === 2 * rows.length - 2), "the rows differ in length");

export interface Lobes {
  readonly sphere: readonly (readonly number[])[];
  /** Where a directivity lies between the centre, 0, and the largest radius, 1. */
  radius(directivity: number): number;
  readonly bar: ColorBar;
}

/** Cool colours, through which the yellow metal shows. */
const LOBE_RAMP: readonly string[] = rampSteps((t) => interpolateYlGnBu(0.2 + 0.55 * t), 12);
/** From the peak to the centre. Over more, a small antenna's doughnut would look like a ball. */
const DECIBELS: number = 20;

export function lobesOf(sphere: Lobes["sphere"], decibels: boolean): Lobes {
  const peak = extent(sphere.flat())[1] || 1;
  const level = (directivity: number): number => (decibels ? 10 * Math.log10(directivity) : directivity);
  const [top, span] = [level(peak), decibels ? DECIBELS : peak];
  const ticks = [0, 0.5, 1].map((share) => [share, formatNumber(top - (1 - share) * span, 3)] as const);
  return {
    sphere,
    radius: (directivity) => Math.max(0, 1 + (level(directivity) - top) / span),
    bar: { title: `Directivity (${decibels ? "dBi" : "ratio"})`, ramp: LOBE_RAMP, ticks },
  };
}

/** The side that faces away, to go behind the antenna, and the side that faces the viewer. */
export function drawLobes({ sphere, radius }: Lobes, scene: Scene): [string, string] {
  const { center, radius: reach } = scene.surroundings.ball!;
  const steps = sphere.length - 1;
  // Back and front, each with a list of faces for every colour.
  const sides = [0, 1].map(() => LOBE_RAMP.map((): string[] => []));
  for (let row = 0; row < steps; row++) {
    // Over a ground, the row after the horizon closes the dome.
    if (row > steps / 2 && sphere[row].every((value) => value === 0)) break;
    for (let column = 0; column < 2 * steps; column++) {
      let mean = 0;
      const corners = [0, 1, 2, 3].map((corner): Point => {
        const [i, j] = [row + (corner >> 1), column + Number(corner % 3 > 0)];
        const share = radius(sphere[i][j % (2 * steps)]);
        mean += share / 4;
        return scene.project(add(center, scale(gridDirection(i, j, steps), reach * share)));
      });
      const [a, b, c, d] = corners;
      sides[Number(turn(a, b, c) + turn(a, c, d) > 0)][rampStep(LOBE_RAMP, mean)].push(polygon(corners));
    }
  }
  const side = (index: number, opacity: number, lines: number): string =>
    group(sides[index].map((faces, step) => path(faces, { fill: LOBE_RAMP[step] })).join(""), {
      class: "lobes",
      "fill-opacity": opacity,
      "stroke-opacity": lines,
      ...stroke("currentColor", 0.6),
    });
  return [side(0, 0.55, 0.08), side(1, 0.22, 0.3)];
}
