import { zlibSync } from "fflate";

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...data];
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(body.length - 4), ...body, ...bigEndian(~crc)];
}

/** A picture of up to 256 colours as a data address: a tenth of the bytes of one rectangle per cell. */
export function indexedPng(
  width: number,
  height: number,
  palette: readonly string[],
  indexAt: (x: number, y: number) => number,
): string {
  // Each line starts with its filter type, 0.
  const lines = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) lines[y * (width + 1) + x + 1] = indexAt(x, y);
  const bytes = [
    [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10],
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0]),
    chunk(
      "PLTE",
      palette.flatMap((color) => bigEndian(parseInt(color.slice(1), 16)).slice(1)),
    ),
    chunk("IDAT", zlibSync(lines)),
    chunk("IEND", []),
  ];
  return `data:image/png;base64,${toBase64(Uint8Array.from(bytes.flat()))}`;
}
