// Bundles the VS Code renderer and the script and styles of exported pages.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type BuildOptions, type Metafile, type Plugin, build } from "esbuild";

const root: string = join(__dirname, "..");

/** zod's entry point pulls in its messages in fifty languages, a third of a megabyte. */
export const englishOnly: Plugin = {
  name: "zod-english-only",
  setup(bundler) {
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
  },
};

const shared = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  loader: { ".css": "text" },
  plugins: [englishOnly],
  logLevel: "warning",
} satisfies BuildOptions;

export async function buildRenderer(folder: string): Promise<Metafile> {
  const outfile = join(folder, "renderer.js");
  return (await build({ ...shared, entryPoints: ["media/renderer.ts"], format: "esm", outfile })).metafile;
}

async function buildPage(folder: string): Promise<Metafile> {
  const outfile = join(folder, "page.js");
  return (await build({ ...shared, entryPoints: ["media/page.ts"], format: "iife", outfile })).metafile;
}

/** KaTeX's sheet with its fonts inside. Every browser reads WOFF2, so the older formats are left out. */
const woff2Only: Plugin = {
  name: "woff2-only",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/,\s*url\([^)]*\) format\("(woff|truetype)"\)/g, ""),
      loader: "css",
    }));
  },
};

async function buildStyles(outdir: string): Promise<Metafile> {
  const entryPoints = { page: "media/page.css", katex: "katex/dist/katex.css" };
  const loader = { ".woff2": "dataurl" } as const;
  return (await build({ ...shared, entryPoints, loader, plugins: [woff2Only], outdir })).metafile;
}

/** The metafiles name every bundled package, by paths from the project's root, for the licence notices. */
export function buildMedia(folder: string = join(root, "dist", "media")): Promise<Metafile[]> {
  return Promise.all([buildRenderer(folder), buildPage(folder), buildStyles(folder)]);
}

if (require.main === module) {
  buildMedia().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
}
