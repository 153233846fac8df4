// Findings as the result that the user gets, with the reasons for a miss.
import { MILLIMETRES_PER_METRE, gapCorners } from "../../geometry/outline";
import { type Point, boxAround, polygonsOf } from "../../geometry/polygon";
import { type Findings, isMet } from "./check";
import { drawingOf, pictureOf } from "./layout";
import { limitInWords } from "./limit";
import { decibels, worstOf } from "./points";
import { Design, type DesignEffort, type DesignLimit } from "./result";
import { IMPEDANCE, MOST_REFLECTION, type Wish } from "./wish";

const LEAST_EFFICIENCY: number = 0.5;

/** To the nearest nanometre, so that a corner of the port is exactly a corner of the copper. */
function inMetres([x, y]: Point): Point {
  const metres = (millimetres: number): number =>
    Math.round(1e6 * millimetres) / (1e6 * MILLIMETRES_PER_METRE) + 0;
  return [metres(x), metres(y)];
}

function inDecibels(reflection: number): string {
  return `${decibels(reflection).toFixed(1).replace("-", "−")} dB`;
}

function whyMissed({ points, withMargin, zinError, warnings }: Findings, wish: Wish): string {
  const worst = worstOf(points);
  if (worst > MOST_REFLECTION)
    return `the best antenna found has S11 up to ${inDecibels(worst)} in the band, not −10 dB`;
  const asDrawn = `as drawn, S11 is at most ${inDecibels(worst)} in the band, but`;
  if (warnings.length > 0) return `${asDrawn} the model of this board is in doubt`;
  if (withMargin === undefined) return `${asDrawn} the check was cut short`;
  if (withMargin <= MOST_REFLECTION)
    return `${asDrawn} the check did not settle, and Zin may be off by ${zinError.toFixed(1)} Ω`;
  const spread = wish.laminate ? "εr off by 5 %" : "the resonance off by 1 %";
  return `${asDrawn} with ${spread}, the etching and the mesh's error it reaches ${inDecibels(withMargin)}`;
}

function warningsOn(findings: Findings, wish: Wish, limit: DesignLimit | undefined): string[] {
  const { efficiency = 1 } = findings;
  const lossy = `Only ${Math.round(100 * efficiency)} % of the accepted power is radiated; the board takes the rest. Use a larger board or one of lower loss.`;
  const miss =
    limit?.isPossible === false
      ? `This wish cannot be met. ${limitInWords(limit, wish)}`
      : `The wish is not met: ${whyMissed(findings, wish)}. Give it more time, another seed, a larger board or a narrower band.` +
        (limit ? ` ${limitInWords(limit, wish)}` : "");
  return [
    ...(isMet(findings) ? [] : [miss]),
    ...(efficiency < LEAST_EFFICIENCY ? [lossy] : []),
    ...findings.warnings,
  ];
}

export function designOf(
  findings: Findings,
  wish: Wish,
  limit: DesignLimit | undefined,
  effort: DesignEffort,
): Design {
  const { layout, points, zinError, settled, withMargin, efficiency } = findings;
  const { isTurned } = wish;
  const { outline, problem } = drawingOf(layout, wish, { isTurned });
  const [x, y] = isTurned ? wish.size.toReversed() : wish.size;
  const isRunning = effort.status === "running";
  return new Design({
    met: !isRunning && isMet(findings),
    band: wish.band,
    impedance: IMPEDANCE,
    points,
    zinError,
    settled,
    worstDb: decibels(worstOf(points)),
    worstDbWithMargin: withMargin === undefined ? undefined : decibels(withMargin),
    efficiency,
    limit,
    board: { min: [-x / 2, -y / 2], max: [x / 2, y / 2] },
    copper: polygonsOf(outline.loops.map((loop) => loop.map(inMetres))),
    port: { ...boxAround(gapCorners(outline.gaps[0]).map(inMetres)), axis: isTurned ? "y" : "x" },
    pixels: pictureOf(layout, isTurned),
    shape: problem.fullShape(),
    outline,
    warnings: isRunning ? [] : warningsOn(findings, wish, limit),
    effort,
  });
}
