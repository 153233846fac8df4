import { ToposenseError, quote } from "../common/errors";
import { parseDecimal } from "./text";

export function cutShort(): ToposenseError {
  return new ToposenseError("The file ends too early, so it is truncated. Copy or export it again.");
}

/** Reads a file's values in order, whether they are stored as text or as bytes. It never reads past the end. */
export interface Cursor {
  /** In characters or bytes. */
  readonly remaining: number;
  /** The next line that is not blank, trimmed; `undefined` at the end. */
  line(): string | undefined;
  integer(): number;
  /** A count or tag: in binary files as wide as the writer's `size_t`. */
  size(): number;
  real(): number;
  /** In text, requires that nothing follows on this line. */
  endRecord(): void;
  /** An error that says where the cursor stands. */
  fault(message: string): ToposenseError;
}

export class TextCursor implements Cursor {
  private position: number = 0;
  private readonly wordPattern: RegExp = /[^\s;]+/g;
  private readonly linePattern: RegExp = /[^\s;].*/g;

  constructor(private readonly text: string) {}

  get remaining(): number {
    return this.text.length - this.position;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    this.position = match ? pattern.lastIndex : this.text.length;
    return match?.[0];
  }

  word(): string {
    const word = this.take(this.wordPattern);
    if (word === undefined) throw cutShort();
    return word;
  }

  line(): string | undefined {
    return this.take(this.linePattern)?.trim();
  }

  /** What is left of the present line, trimmed. */
  restOfLine(): string {
    return this.take(/.*/y)!.trim();
  }

  real(): number {
    const word = this.word();
    const value = parseDecimal(word);
    if (!Number.isNaN(value)) return value;
    throw this.unexpected(word, "a number");
  }

  integer(): number {
    const value = this.real();
    if (Number.isSafeInteger(value)) return value;
    throw this.unexpected(String(value), "a whole number");
  }

  size(): number {
    return this.integer();
  }

  endRecord(): void {
    const rest = this.restOfLine();
    if (/[^\s;]/.test(rest)) throw this.unexpected(rest, "the end of the line");
  }

  unexpected(found: string, expected: string): ToposenseError {
    if (this.remaining === 0 && !found.startsWith("$")) return cutShort();
    const remedy = /\d,/.test(found)
      ? "Write numbers with a decimal point and separate them with spaces."
      : "Mend that line, or a count or missing value before it.";
    return this.fault(`found ${quote(found)} in place of ${expected}. ${remedy}`);
  }

  fault(message: string): ToposenseError {
    return new ToposenseError(`Line ${this.text.slice(0, this.position).split("\n").length}: ${message}`);
  }
}

export class ByteCursor implements Cursor {
  position: number = 0;
  littleEndian: boolean = true;
  sizeBytes: number = 8;
  private readonly view: DataView;

  constructor(private readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** Moves on by `count` bytes and returns where they start. */
  skip(count: number): number {
    if (!(count >= 0 && count <= this.remaining)) throw cutShort();
    this.position += count;
    return this.position - count;
  }

  bytes(count: number): Uint8Array {
    return this.data.subarray(this.skip(count), this.position);
  }

  line(): string | undefined {
    while (this.remaining > 0) {
      const end = this.data.indexOf(10, this.position);
      const bytes = this.bytes(end < 0 ? this.remaining : end + 1 - this.position).subarray(0, 1024);
      const line = new TextDecoder().decode(bytes).trim();
      if (line !== "") return line;
    }
  }

  integer(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  short(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  unsigned(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  size(): number {
    if (this.sizeBytes === 4) return this.unsigned();
    return Number(this.view.getBigUint64(this.skip(8), this.littleEndian));
  }

  real(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  single(): number {
    return this.view.getFloat32(this.skip(4), this.littleEndian);
  }

  endRecord(): void {}

  fault(message: string): ToposenseError {
    return new ToposenseError(`Byte ${this.position}: ${message}`);
  }
}

/** A count from a header, refused before any work if the rest of the file could not hold that many. */
export function plausibleCount(cursor: Cursor, count: number, things: string): number {
  if (Number.isInteger(count) && count >= 0 && count <= cursor.remaining) return count;
  throw cursor.fault(
    `the header claims ${count} ${things}, which the rest of the file cannot hold. ` +
      "It is truncated or damaged: copy or export it again.",
  );
}
