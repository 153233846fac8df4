// A run as a record of fixed size, the same in a thread's reply, in memory and on disk. See docs/studies.md.

/** The record's numbers, in order, each a little-endian double. */
export const FIELDS = [
  "index",
  "qInit",
  "qFinal",
  "valueInit",
  "value",
  "steps",
  "kappa",
  "evaluated",
] as const;

export type Field = (typeof FIELDS)[number];
export type RunNumbers = Readonly<Record<Field, number>>;

const NUMBER_BYTES: number = 8 * FIELDS.length;
export const CHECKSUM_BYTES: number = 4;

/** Reads and writes the records of a problem with `n` edges. */
export class RecordFormat {
  /** The size of a record: its numbers, two shapes of one bit an edge, and room for a checksum. */
  readonly bytes: number;
  private readonly shapeBytes: number;

  constructor(readonly n: number) {
    this.shapeBytes = Math.ceil(n / 8);
    this.bytes = NUMBER_BYTES + 2 * this.shapeBytes + CHECKSUM_BYTES;
  }

  /** Each record of a block, not copied. */
  *split(block: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at + this.bytes <= block.length; at += this.bytes)
      yield block.subarray(at, at + this.bytes);
  }

  /** Fills a record that is all zeros. */
  write(record: Uint8Array, numbers: RunNumbers, start: ArrayLike<number>, final: ArrayLike<number>): void {
    const view = new DataView(record.buffer, record.byteOffset, NUMBER_BYTES);
    FIELDS.forEach((field, k) => view.setFloat64(8 * k, numbers[field], true));
    for (let edge = 0; edge < this.n; edge++) {
      record[NUMBER_BYTES + (edge >> 3)] |= start[edge] << (edge & 7);
      record[NUMBER_BYTES + this.shapeBytes + (edge >> 3)] |= final[edge] << (edge & 7);
    }
  }

  numbers(record: Uint8Array): RunNumbers {
    const view = new DataView(record.buffer, record.byteOffset, NUMBER_BYTES);
    const numbers = {} as Record<Field, number>;
    FIELDS.forEach((field, k) => (numbers[field] = view.getFloat64(8 * k, true)));
    return numbers;
  }

  genes(record: Uint8Array, which: "start" | "final"): Uint8Array {
    const first = NUMBER_BYTES + (which === "final" ? this.shapeBytes : 0);
    const genes = new Uint8Array(this.n);
    for (let edge = 0; edge < this.n; edge++) genes[edge] = (record[first + (edge >> 3)] >> (edge & 7)) & 1;
    return genes;
  }
}

/** Where a study keeps its records, in the order of their indices. */
export interface RecordSource {
  /** `count` records in one block, from the one at position `first`. */
  read(first: number, count: number): Uint8Array;
}

const BLOCK_BYTES: number = 2 ** 16;

/** `count` records from position `skip` on, with only one block in memory at a time. */
export function* eachRecord(
  source: RecordSource,
  format: RecordFormat,
  count: number,
  skip: number = 0,
): Generator<Uint8Array> {
  const perBlock = Math.ceil(BLOCK_BYTES / format.bytes);
  for (let done = 0; done < count; done += perBlock)
    yield* format.split(source.read(skip + done, Math.min(perBlock, count - done)));
}

export class MemoryRecords implements RecordSource {
  private buffer: Uint8Array = new Uint8Array(0);
  private length: number = 0;

  constructor(private readonly format: RecordFormat) {}

  append(block: Uint8Array): void {
    if (this.length + block.length > this.buffer.length) {
      const larger = new Uint8Array(2 * this.length + block.length);
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    this.buffer.set(block, this.length);
    this.length += block.length;
  }

  read(first: number, count: number): Uint8Array {
    return this.buffer.subarray(first * this.format.bytes, (first + count) * this.format.bytes);
  }
}
