// Compiles the SIMD loops into a source module, so that Node, workers and pages load them without a file.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const compiler: string = join(dirname(require.resolve("assemblyscript/package.json")), "bin", "asc.js");
const folder: string = join("kernel", "linalg", "generated");
const binary: string = join(folder, "loops.wasm");
const flags: string[] = [
  "--enable",
  "simd",
  "-O3",
  "--noAssert",
  "--runtime",
  "stub",
  "--importMemory",
  "--disableWarning",
  "112",
];

mkdirSync(folder, { recursive: true });
execFileSync(process.execPath, [compiler, "kernel/linalg/assembly/index.ts", "-o", binary, ...flags], {
  stdio: "inherit",
});
const base64: string = readFileSync(binary, "base64");
writeFileSync(join(folder, "loops.ts"), `export const LOOPS_BASE64: string = "${base64}";\n`);
rmSync(binary);
