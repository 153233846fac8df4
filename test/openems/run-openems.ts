// Runs the model that `save` writes for openEMS. Needs Debian's openems and python3-openems.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTouchstone, save } from "../../kernel/index";
import { PYTHON } from "../interop/programs";

/**
 * Zin by openEMS, as a function of frequency: over a design's band, or within 10 % of a shape's frequency.
 * `cell` is the size of the cells on the copper and `slitWidth` that of a shape's feed gap, both in metres.
 */
export function runOpenEms(value, options: { cell?: number; slitWidth?: number; threads?: number } = {}) {
  const { cell, slitWidth, threads = 1 } = options;
  const folder = mkdtempSync(join(tmpdir(), "toposense-openems-"));
  try {
    save(join(folder, "model.py"), value, { slitWidth });
    const flags = ["--threads", String(threads), ...(cell ? ["--cell", String(1000 * cell)] : [])];
    execFileSync(PYTHON, [join(folder, "model.py"), ...flags], { stdio: "pipe" });
    const { points } = readTouchstone(join(folder, "model.s1p"));
    return (frequency: number) => {
      const i = Math.max(
        0,
        points.slice(0, -1).findLastIndex((point) => point.frequency <= frequency),
      );
      const [a, b] = [points[i], points[i + 1]];
      const share = (frequency - a.frequency) / (b.frequency - a.frequency);
      return { re: a.zin.re + share * (b.zin.re - a.zin.re), im: a.zin.im + share * (b.zin.im - a.zin.im) };
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
