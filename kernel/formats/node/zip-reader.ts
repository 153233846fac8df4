// fflate's reader neither checks an entry's checksum nor stops at its stated size, so it is not used here.
import { crc32 } from "node:zlib";
import { ToposenseError } from "../../common/errors";
import { ByteCursor } from "../cursor";
import { damaged } from "../stored-array";
import { Unpacker } from "./unpacker";

const END_RECORD: string = "PK\x05\x06";
const DIRECTORY_ENTRY: number = 0x02014b50;
const [STORED, DEFLATED]: readonly number[] = [0, 8];
/** In a size or offset: the true value is in a ZIP64 field. */
const ZIP64: number = 0xffffffff;

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

function cursorAt(bytes: Uint8Array, position: number): ByteCursor {
  const cursor = new ByteCursor(bytes);
  cursor.skip(position);
  return cursor;
}

function readEntry(cursor: ByteCursor): Entry {
  if (cursor.unsigned() !== DIRECTORY_ENTRY) throw damaged("its list of arrays");
  cursor.skip(6);
  const method = cursor.short();
  cursor.skip(4);
  const [checksum, packedSize, size] = [cursor.unsigned(), cursor.unsigned(), cursor.unsigned()];
  const [nameLength, extraLength, commentLength] = [cursor.short(), cursor.short(), cursor.short()];
  cursor.skip(8);
  const offset = cursor.unsigned();
  const name = new TextDecoder().decode(cursor.bytes(nameLength));
  cursor.skip(extraLength + commentLength);
  return { name, method, checksum, packedSize, size, offset };
}

function contentOf(bytes: Uint8Array, entry: Entry, unpacker: Unpacker): Uint8Array {
  const { name, method, checksum, packedSize, size, offset } = entry;
  if ((method !== STORED && method !== DEFLATED) || [packedSize, size, offset].includes(ZIP64)) {
    throw new ToposenseError(`${name} is packed in a way that is not read. Save it again with numpy.savez.`);
  }
  // The entry's own header ends with the lengths of its name and its extra field.
  const cursor = cursorAt(bytes, offset + 26);
  cursor.skip(cursor.short() + cursor.short());
  const packed = cursor.bytes(packedSize);
  const content = method === STORED ? packed : unpacker.unpack(packed, size, "raw");
  if (crc32(content) !== checksum) throw damaged(`the checksum of ${name}`);
  return content;
}

/** A ZIP archive's files by name. Each is unpacked only when asked for. */
export function parseZip(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const end = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(END_RECORD);
  if (end < 0) throw damaged("its list of arrays is missing");
  const record = cursorAt(bytes, end + 10);
  const count = record.short();
  record.skip(4);
  const directory = cursorAt(bytes, record.unsigned());
  // The archive's comment.
  record.skip(record.short());
  const unpacker = new Unpacker(bytes.length);
  const entries = Array.from({ length: count }, () => readEntry(directory));
  return new Map(entries.map((entry) => [entry.name, () => contentOf(bytes, entry, unpacker)]));
}
