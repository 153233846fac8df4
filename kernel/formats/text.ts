import { ToposenseError } from "../common/errors";

/** Bytes as the characters of the same number, for the ASCII parts of binary files. */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096) text += String.fromCharCode(...bytes.subarray(i, i + 4096));
  return text;
}

/** By its byte-order mark, or by the zero bytes that UTF-16 puts beside ASCII characters. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = latin1(bytes.subarray(0, 8));
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff")) {
    throw new ToposenseError("The text is encoded as UTF-32. Save it as UTF-8.");
  }
  if (/^(\xff\xfe|([^\0]\0)+$)/.test(start)) return "utf-16le";
  if (/^(\xfe\xff|(\0[^\0])+$)/.test(start)) return "utf-16be";
}

/** The text as it stands, in any common encoding. */
export function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Only names and comments lie outside ASCII, so a wrong code page cannot change a number.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Every text reader's input: any common encoding and line end, with editors' invisible marks removed. */
export function decodeText(input: Uint8Array | string): string {
  const text = typeof input === "string" ? input : decodeBytes(input);
  const end = text.endsWith("\x1a") ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/\r\n?/g, "\n")
    .replace(/[\ufeff\u200b]/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/\u2212/g, "-");
}

/** A decimal number, or NaN. Unlike `Number`, it refuses empty text, hexadecimal and infinities. */
export function parseDecimal(text: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text)
    ? Number(text.replace(/d/i, "e"))
    : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function lineFault(line: number, message: string): ToposenseError {
  return new ToposenseError(`Line ${line}: ${message}`);
}
