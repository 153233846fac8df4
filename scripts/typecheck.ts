// Runs tsc on each source folder. The AssemblyScript loops are checked by their own compiler.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const tsc: string = require.resolve("typescript/bin/tsc");
for (const folder of ["kernel", "media", "extension", "scripts"]) {
  if (!existsSync(join(folder, "tsconfig.json"))) continue;
  const flags = ["-p", folder, "--noEmit", "--incremental", "false", "--tsBuildInfoFile", "null"];
  if (spawnSync(process.execPath, [tsc, ...flags], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
