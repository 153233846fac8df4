import { plainLabel } from "../kernel/figures/labels";
import type { ParsedFigure } from "../kernel/figures/parse-figure";
import type { SavedFile } from "./figure-host";
import type { ViewHandle } from "./view";

export const FORMATS = ["svg", "png", "csv"] as const;
export type Format = (typeof FORMATS)[number];

/** Three pixels to one fill a slide. */
const PNG_SCALE: number = 3;
/** Browsers give a blank for larger canvases. */
const MAX_CANVAS_SIDE: number = 8192;

async function pngBase64(svg: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, MAX_CANVAS_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [scale * image.width, scale * image.height];
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}

export async function fileOf(
  { figure, kind }: ParsedFigure,
  view: ViewHandle,
  format: Format,
): Promise<SavedFile> {
  const words = plainLabel(figure.title ?? "").match(/[\p{L}\p{N}]+/gu) ?? [kind.name];
  const fileName = `${[...words.join("-").toLowerCase()].slice(0, 60).join("")}.${format}`;
  if (format === "csv") {
    const csv = view.csv?.() ?? kind.csv(figure);
    // Excel needs the byte-order mark to read "κ" or "4×8"; plain ASCII is left as every program likes it.
    return { fileName, encoding: "utf8", data: /[^\s -~]/.test(csv) ? `\ufeff${csv}` : csv };
  }
  const svg = view.svg?.() ?? kind.svg(figure);
  if (format === "svg") return { fileName, encoding: "utf8", data: svg };
  return { fileName, encoding: "base64", data: await pngBase64(svg) };
}
