// Runs tsc on the source folders that the build bundles without checking.
import { spawnSync } from "node:child_process";

const tsc: string = require.resolve("typescript/bin/tsc");
for (const folder of ["media", "extension", "scripts"]) {
  if (spawnSync(process.execPath, [tsc, "-p", folder], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
}
