// Gerber X2, after Ucamco's specification. A file holds one layer.
import { ToposenseError } from "../common/errors";
import { type Box, type Ring, cornersOf, polygonsOf, withCutIns } from "../geometry/polygon";
import type { Artwork } from "./artwork";

/** Coordinates count nanometres, with up to six digits of millimetres. */
const STEPS_PER_MILLIMETRE: number = 1e6;

function contour(ring: Ring): string[] {
  const places = [...ring, ring[0]].map(
    ([x, y]) => `X${Math.round(x * STEPS_PER_MILLIMETRE)}Y${Math.round(y * STEPS_PER_MILLIMETRE)}`,
  );
  return places
    .filter((place, i) => place !== places[i - 1])
    .map((place, i) => `${place}D0${i === 0 ? 2 : 1}*`);
}

function layer({ outline, board, remarks }: Artwork, purpose: string, body: readonly string[]): string {
  const points = [...outline.loops.flat(), ...(board ? cornersOf(board) : [])];
  const reach = points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  if (reach >= 1e6)
    throw new ToposenseError("A Gerber file reaches only 1 km from the origin. Check the unit.");
  const digits = reach < 9999 ? 4 : 6;
  const lines = [
    "%TF.GenerationSoftware,toposense,toposense*%",
    "%TF.SameCoordinates*%",
    `%TF.FileFunction,${purpose}*%`,
    "%TF.FilePolarity,Positive*%",
    ...remarks.map((remark) => `G04 ${remark.replaceAll("%", "percent")}*`),
    `%FSLAX${digits}6Y${digits}6*%`,
    "%MOMM*%",
    "%LPD*%",
    "G01*",
    ...body,
    "M02*",
  ];
  return `${lines.join("\n")}\n`;
}

/** The top copper. */
export function toGerberCopper(artwork: Artwork): string {
  const regions = polygonsOf(artwork.outline.loops).flatMap((piece) => [
    "G36*",
    ...contour(withCutIns(piece)),
    "G37*",
  ]);
  // Regions need no aperture, but some viewers take a file without one for the older RS-274-D.
  const head = ["%TA.AperFunction,Conductor*%", "%ADD10C,0.1*%", "D10*"];
  return layer(artwork, "Copper,L1,Top", [...head, ...regions, "%TD*%"]);
}

/** The line along which the board is cut. */
export function toGerberProfile(artwork: Artwork, board: Box): string {
  const head = ["%TA.AperFunction,Profile*%", "%ADD10C,0.05*%", "%TD*%", "D10*"];
  return layer(artwork, "Profile,NP", [...head, ...contour(cornersOf(board))]);
}
