import * as z from "zod";
import { extent, rounded } from "../../common/number-text";
import { DIVERGING, type Ramp, SEQUENTIAL } from "../ink";
import { figureFields } from "../kind";
import { type Tick, ticks } from "./chart";

export const PARTS = ["magnitude", "real", "imaginary"] as const;
/** A log scale shows no more than this below the largest entry. */
const MAX_DECADES: number = 8;

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function packFloats(values: readonly number[]): string {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view.setFloat32(4 * i, value, true));
  return toBase64(new Uint8Array(view.buffer));
}

function unpackFloats(text: string): number[] {
  const view = new DataView(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)).buffer);
  return Array.from({ length: Math.floor(view.byteLength / 4) }, (_, i) => view.getFloat32(4 * i, true));
}

export const heatMapSchema = z
  .object({
    ...figureFields,
    kind: z.literal("heat-map"),
    name: z.string(),
    /** Of the whole matrix. */
    rows: z.int().min(1),
    columns: z.int().min(1),
    /** How many rows and columns one cell stands for. It holds their entry of largest magnitude. */
    block: z.tuple([z.int().min(1), z.int().min(1)]),
    /** The cells by rows, in multiples of `unit`, as little-endian 32-bit floats. */
    re: z.base64({ abort: true }),
    im: z.base64({ abort: true }).optional(),
    unit: z.number().positive(),
    rowLabels: z.array(z.string()).optional(),
    columnLabels: z.array(z.string()).optional(),
    part: z.enum(PARTS),
    log: z.boolean(),
  })
  .refine(({ rows, columns, block, re, im = re }) => {
    const count = Math.ceil(rows / block[0]) * Math.ceil(columns / block[1]);
    return [re, im]
      .map(unpackFloats)
      .every((values) => values.length === count && values.every(Number.isFinite));
  }, "the entries do not fill the matrix");

export type HeatMapFigure = z.infer<typeof heatMapSchema>;

/** A heat map's cells, unpacked. */
export class HeatGrid {
  readonly rows: number;
  readonly columns: number;
  readonly re: number[];
  readonly im: number[] | undefined;

  constructor(readonly figure: HeatMapFigure) {
    this.rows = Math.ceil(figure.rows / figure.block[0]);
    this.columns = Math.ceil(figure.columns / figure.block[1]);
    const unpack = (text: string): number[] =>
      unpackFloats(text).map((value) => rounded(value * figure.unit, 7));
    this.re = unpack(figure.re);
    this.im = figure.im === undefined ? undefined : unpack(figure.im);
  }

  /** The chosen part of each cell. */
  get values(): number[] {
    const { part } = this.figure;
    if (part === "magnitude") return this.re.map((re, i) => Math.hypot(re, this.im?.[i] ?? 0));
    return part === "real" ? this.re : (this.im ?? this.re.map(() => 0));
  }

  /** Such as "Re Z (Ω)": a unit in brackets stays outside the bars of a magnitude. */
  get label(): string {
    const { name, part } = this.figure;
    const unit = name.match(/ \([^()]*\)$/)?.[0] ?? "";
    if (part === "magnitude") return `|${name.slice(0, name.length - unit.length)}|${unit}`;
    return this.im ? `${part === "real" ? "Re" : "Im"} ${name}` : name;
  }

  get note(): string | undefined {
    const [down, across] = this.figure.block;
    return down * across > 1 ? `Each cell shows the largest of ${down}×${across} entries.` : undefined;
  }

  /** The name of a row (side 0) or column (side 1) of cells: its label, or the indices that it covers. */
  heading(side: 0 | 1, index: number): string {
    const { block, rows, columns, rowLabels, columnLabels } = this.figure;
    const name = (i: number): string => [rowLabels, columnLabels][side]?.[i] ?? `${i}`;
    const first = index * block[side];
    const last = Math.min(first + block[side], [rows, columns][side]) - 1;
    return first === last ? name(first) : `${name(first)}–${name(last)}`;
  }
}

export interface ColorScale {
  readonly ramp: Ramp;
  /** From 0 to 1 along the ramp. */
  position(value: number): number;
  readonly ticks: readonly Tick[];
}

/** Signed values get white at 0; on a log scale each sign then has its own half of the ramp. */
export function colorScale(values: readonly number[], log: boolean): ColorScale {
  const signed = values.some((value) => value < 0);
  const ramp = signed ? DIVERGING : SEQUENTIAL;
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const [least, most] = sizes.length > 0 ? extent(sizes) : [1, 1];
  if (!log) {
    const low = signed ? -most : 0;
    return { ramp, position: (value) => (value - low) / (most - low), ticks: ticks({}, [low, most], 5) };
  }
  const decades = Math.min(signed ? MAX_DECADES / 2 : MAX_DECADES, Math.max(1, Math.log10(most / least)));
  const share = (value: number): number => Math.max(0, 1 + Math.log10(Math.abs(value) / most) / decades);
  const marks = ticks({ log }, [most / 10 ** decades, most], signed ? 2 : 5);
  if (!signed) return { ramp, position: share, ticks: marks };
  const clear = marks.filter(({ value }) => share(value) > 0.15);
  const negative = clear.map(({ value, label }) => ({ value: -value, label: `−${label}` }));
  return {
    ramp,
    position: (value) => 0.5 + (Math.sign(value) * share(value)) / 2,
    ticks: [...negative, { value: 0, label: "0" }, ...clear],
  };
}
