import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explainFileError } from "../../formats/node/file-errors";

const BLOCK_ROWS: number = 256;

/** Rows of equal size, set aside in a temporary file to be read in later passes. */
export class Spool {
  private folder: string | undefined;
  private block: Buffer | undefined;
  private count: number = 0;

  add(row: Uint8Array): void {
    this.block ??= Buffer.alloc(BLOCK_ROWS * row.length);
    this.block.set(row, (this.count % BLOCK_ROWS) * row.length);
    if (++this.count % BLOCK_ROWS > 0) return;
    try {
      this.folder ??= fs.mkdtempSync(join(tmpdir(), "toposense-"));
      fs.appendFileSync(join(this.folder, "spool"), this.block);
    } catch (error) {
      throw explainFileError(error, "write", join(tmpdir(), "toposense-spool"));
    }
  }

  /** Each row is valid until the next. */
  *rows(): Generator<Buffer> {
    if (!this.block) return;
    const [stored, rowBytes] = [Buffer.alloc(this.block.length), this.block.length / BLOCK_ROWS];
    const storedRows = this.count - (this.count % BLOCK_ROWS);
    const file = this.folder === undefined ? undefined : fs.openSync(join(this.folder, "spool"), "r");
    try {
      for (let row = 0; row < this.count; row++) {
        const at = (row % BLOCK_ROWS) * rowBytes;
        if (at === 0 && row < storedRows) fs.readSync(file!, stored);
        yield (row < storedRows ? stored : this.block).subarray(at, at + rowBytes);
      }
    } finally {
      if (file !== undefined) fs.closeSync(file);
    }
  }

  remove(): void {
    if (this.folder) fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
