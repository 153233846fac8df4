// Characteristic modes: the number, share, current and pattern of each.
import * as z from "zod";
import { CharacteristicMode, CharacteristicModes } from "../../analysis/modes";
import { sampledSphere } from "../../analysis/pattern-sphere";
import { ToposenseError } from "../../common/errors";
import { oneOrMany } from "../../common/list-guards";
import { formatNumber, rounded, roundedAll } from "../../common/number-text";
import { toCsv } from "../../formats/csv";
import { holdsGenes } from "../../space/packed-genes";
import { lobesOf, sphereSchema } from "../antenna/lobes";
import { drawPicture } from "../antenna/picture";
import { MISFIT, antennaFields, lookOf, storedShape, storedSubject } from "../antenna/stored-parts";
import type { Subject } from "../antenna/subject";
import type { Drawer, FigureKind } from "../kind";
import { inRows, joined, sheetSvg } from "../figure-sheet";

const MAX_PICTURED: number = 6;

const modeSchema = z.object({
  rank: z.int(),
  number: z.number(),
  share: z.number(),
  current: z.array(z.number()),
  /** Absent for imported operators. */
  sphere: sphereSchema.optional(),
});

const schema = z
  .object({ ...antennaFields, kind: z.literal("modes"), modes: z.array(modeSchema).min(1) })
  .refine(
    (figure) =>
      holdsGenes(figure.genes, figure.problem.size) &&
      figure.modes.every(({ current }) => current.length === figure.problem.size),
    MISFIT,
  );

export type ModesFigure = z.infer<typeof schema>;
export type StoredMode = z.infer<typeof modeSchema>;

export const drawModes: Drawer = (value, options): ModesFigure | undefined => {
  const modes =
    value instanceof CharacteristicModes
      ? value.modes
      : oneOrMany(value, (each) => each instanceof CharacteristicMode);
  if (!modes) return undefined;
  const [{ shape }] = modes;
  if (modes.some((mode) => mode.shape !== shape))
    throw new ToposenseError("These modes are of different shapes. Show those of each shape apart.");
  return {
    version: 1,
    kind: "modes",
    ...lookOf(options, ["current", "arrows"]),
    ...storedShape(shape),
    modes: modes.map((mode) => ({
      rank: mode.rank,
      number: rounded(mode.number),
      share: rounded(mode.share),
      current: roundedAll(mode.current.re, 5),
      sphere: shape.problem.hasMesh ? sampledSphere(mode.pattern({ points: 5 })) : undefined,
    })),
  };
};

/** The mode's current, and its pattern if it has one. */
export function modeSubjects(antenna: Subject, { current, sphere }: StoredMode): Subject[] {
  const flowing = { ...antenna, current: { re: current, im: current.map(() => 0) }, relative: true };
  return sphere ? [flowing, { ...antenna, lobes: lobesOf(sphere, false) }] : [flowing];
}

export function modeName({ rank, number }: StoredMode): string {
  return `Mode ${rank}: λ = ${formatNumber(number)}`;
}

export function modeCaption({ number, share }: StoredMode): string {
  return `${number < 0 ? "capacitive" : "inductive"}, ${(100 * share).toFixed(1)} % of the fed power`;
}

export function modesSvg(figure: ModesFigure): string {
  const antenna = storedSubject(figure);
  const columns = figure.modes.slice(0, MAX_PICTURED).map((mode) => {
    const pictures = modeSubjects(antenna, mode).map((subject, i) =>
      drawPicture(subject, { ...figure, width: 310, height: i ? 170 : 220, isBare: true }),
    );
    return { ...joined(pictures, "height"), heading: modeName(mode), caption: modeCaption(mode) };
  });
  return sheetSvg(figure, inRows(columns, 3));
}

export const modesKind: FigureKind<ModesFigure> = {
  name: "modes",
  schema,
  svg: modesSvg,
  text: ({ modes }) => modes.map((mode) => `${modeName(mode)}, ${modeCaption(mode)}`).join("; "),
  csv: ({ modes }) =>
    toCsv(
      ["mode", "number", "share"],
      modes.map(({ rank, number, share }) => [rank, number, share]),
    ),
};
