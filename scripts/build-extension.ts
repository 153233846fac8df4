// Puts the whole extension in out/extension, ready to be run or packaged. Needs `npm run build -- --manual` first.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";
import { buildMedia, englishOnly } from "./build-media";
import { bundleKernel } from "./bundle-kernel";
import { bundledPackages, noticesFor } from "./notices";

const root: string = join(__dirname, "..");
const folder: string = join(root, "out", "extension");
const SCREENSHOT: string = "docs/images/quick-start.png";

/** Where each file comes from, by its place in the extension. */
const COPIES: Readonly<Record<string, string>> = {
  "icon.png": "extension/icon.png",
  "snippets.json": "extension/snippets.json",
  walkthrough: "extension/walkthrough",
  "LICENSE.txt": "LICENSE",
  course: "notebooks",
  manual: "dist/manual",
};

const read = (file: string, encoding: BufferEncoding = "utf8"): string =>
  readFileSync(join(root, file), encoding);
const write = (file: string, text: string): void => writeFileSync(join(folder, file), text);

async function bundleMain(): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["extension/main.ts"],
    outfile: join(folder, "main.js"),
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    minify: true,
    keepNames: true,
    plugins: [englishOnly],
    sourcemap: "linked",
    metafile: true,
    logLevel: "warning",
  });
  return metafile;
}

/** VS Code's TypeScript server loads a plugin only as a package in node_modules. */
async function bundleServerPlugin(): Promise<void> {
  const name = "toposense-cells";
  const outfile = join(folder, "node_modules", name, "index.js");
  const entryPoints = ["extension/server-plugin.ts"];
  await build({ absWorkingDir: root, entryPoints, outfile, bundle: true, platform: "node" });
  write(join("node_modules", name, "package.json"), JSON.stringify({ name, version: "1.0.0" }));
}

/** The kernel's type declarations and the manual's scripts, which no metafile names. */
function copiedPackages(): string[] {
  return [
    ...["@types/node", "undici-types"].map((name) => join(folder, "kernel", "packages", name)),
    ...["typedoc", "lunr"].map((name) => join(root, "node_modules", name)),
  ];
}

/** Returns the extension's folder. */
export async function buildExtension(): Promise<string> {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const metafiles = await Promise.all([
    bundleMain(),
    buildMedia(join(folder, "media")),
    bundleKernel(join(folder, "kernel")),
  ]);
  await bundleServerPlugin();
  // Running a lesson in the checkout leaves its files there.
  const filter = (path: string): boolean => !path.endsWith(join("notebooks", "out"));
  for (const [target, source] of Object.entries(COPIES)) {
    cpSync(join(root, source), join(folder, target), { recursive: true, filter });
  }

  const { version } = JSON.parse(read("package.json"));
  write("package.json", JSON.stringify({ ...JSON.parse(read("extension/package.json")), version }, null, 2));
  // The extension's page in VS Code cannot load a picture from the extension's own files.
  const picture = `data:image/png;base64,${read(SCREENSHOT, "base64")}`;
  write("README.md", read("extension/README.md").replace(`../${SCREENSHOT}`, picture));
  const bundled = bundledPackages(metafiles.flat()).map((path) => join(root, path));
  write("NOTICES.md", noticesFor([...bundled, ...copiedPackages()]));
  write(".vscodeignore", "**/*.map\n");
  return folder;
}

if (require.main === module) void buildExtension();
