// Builds toposense.vsix, and brings NOTICES.md up to date with what is in it.
import { copyFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildExtension } from "./build-extension";

const VSIX: string = resolve("toposense.vsix");
const MAX_BYTES: number = 5e6;

async function packageExtension(): Promise<void> {
  const folder = await buildExtension();
  await createVSIX({
    cwd: folder,
    packagePath: VSIX,
    useYarn: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(VSIX);
  if (size >= MAX_BYTES) {
    rmSync(VSIX);
    throw new Error(
      `The .vsix takes ${size} bytes and must stay under ${MAX_BYTES}. The list above shows where.`,
    );
  }
  copyFileSync(join(folder, "NOTICES.md"), "NOTICES.md");
  console.log("Install it with: code --install-extension toposense.vsix");
}

void packageExtension();
