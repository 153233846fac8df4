// Writes the notebook kernel as a folder that needs nothing installed. Run after the library is built.
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import { type BuildOptions, type Metafile, type Plugin, build } from "esbuild";
import { englishOnly } from "./build-media";

const ROOT: string = resolve(__dirname, "..");
const CHILD: string = join(ROOT, "kernel", "notebook", "child");
const fromRoot: NodeJS.Require = createRequire(join(ROOT, "package.json"));
// tslab's copy of Node's types is old enough for its TypeScript.
const fromTslab: NodeJS.Require = createRequire(fromRoot.resolve("tslab"));

/** Hands tslab's converter our adapted compiler. */
const adaptedCompiler: Plugin = {
  name: "adapted-compiler",
  setup(bundler) {
    bundler.onResolve({ filter: /^@tslab\/typescript-for-tslab$/ }, ({ importer }) =>
      basename(importer) === "converter.js" ? { path: join(CHILD, "compiler.ts") } : undefined,
    );
  },
};

/** Cells and library must share one Matrix class, and worker threads have no hook to find it by name. */
const sharedMatrix: Plugin = {
  name: "shared-matrix",
  setup(bundler) {
    bundler.onResolve({ filter: /^ml-matrix$/ }, () => ({ path: "../ml-matrix/index.js", external: true }));
  },
};

async function bundle(
  outdir: string,
  entryPoints: Record<string, string>,
  options: BuildOptions,
): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "error",
    // Optional parts of piscina and TypeScript that are never asked for.
    external: ["@napi-rs/nice", "source-map-support", "@microsoft/typescript-etw"],
    ...options,
    metafile: true,
  });
  return metafile;
}

/** The library, and the files that its pool starts as threads. */
function libraryEntries(): Record<string, string> {
  const workers = readdirSync(join(ROOT, "kernel"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith("worker.ts") && basename(dirname(path)) === "node")
    .map((path) => [basename(path, ".ts"), join(ROOT, "kernel", path)]);
  return {
    index: join(ROOT, "kernel", "index.ts"),
    ...Object.fromEntries(workers),
  };
}

/** The entries share nearly all their code, so one bundle holds it, and each is a line that starts its own part. */
function bundleLibrary(folder: string): Promise<Metafile> {
  const entries = Object.entries(libraryEntries());
  for (const [name] of entries)
    writeFileSync(join(folder, `${name}.js`), `module.exports = require("./library.js")["${name}"]();\n`);
  const parts = entries.map(([name, path]) => `exports["${name}"] = () => require(${JSON.stringify(path)});`);
  return bundle(
    folder,
    {},
    {
      stdin: { contents: parts.join("\n"), resolveDir: ROOT },
      outdir: undefined,
      outfile: join(folder, "library.js"),
      plugins: [sharedMatrix, englishOnly],
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 500,
    },
  );
}

function copyFiles(from: string, to: string, wanted: RegExp): void {
  for (const path of readdirSync(from, { recursive: true, encoding: "utf8" })) {
    if (wanted.test(path)) cpSync(join(from, path), join(to, path));
  }
}

/** Copies a declaration file and all that it reaches. */
function copyDeclarations(file: string, from: string, to: string): void {
  const copy = join(to, relative(from, file));
  if (existsSync(copy)) return;
  cpSync(file, copy);
  for (const [, name] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)"/g)) {
    const reached = [`${name}.d.ts`, `${name}/index.d.ts`]
      .map((path) => join(dirname(file), path))
      .find(existsSync);
    if (reached) copyDeclarations(reached, from, to);
  }
}

function copyTypes(packages: string): void {
  const dist = join(ROOT, "dist");
  if (!existsSync(join(dist, "index.d.ts"))) throw new Error("Run `npm run build:library` first.");
  copyDeclarations(join(dist, "index.d.ts"), dist, join(packages, "toposense"));
  cpSync(
    join(dirname(fromRoot.resolve("ml-matrix")), "matrix.d.ts"),
    join(packages, "ml-matrix", "index.d.ts"),
  );

  const nodeTypes = fromTslab.resolve("@types/node/package.json");
  const fetchTypes = createRequire(nodeTypes).resolve("undici-types/package.json");
  const typesAndLicence = /\.d\.ts$|^package\.json$|^LICENSE$/;
  copyFiles(dirname(nodeTypes), join(packages, "@types", "node"), typesAndLicence);
  copyFiles(dirname(fetchTypes), join(packages, "undici-types"), typesAndLicence);
  const compiler = dirname(fromTslab.resolve("@tslab/typescript-for-tslab"));
  copyFiles(
    compiler,
    join(packages, "typescript-lib"),
    /^lib\.(es5|es20\d\d|decorators)(?!\.full).*\.d\.ts$/,
  );
}

/** Replaces `folder` with the kernel, whose program is child.js. Returns what went into each bundle. */
export async function bundleKernel(folder: string): Promise<Metafile[]> {
  const target = resolve(folder);
  const packages = join(target, "packages");
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  // CommonJS, whatever the package around the folder says.
  writeFileSync(join(target, "package.json"), '{ "type": "commonjs" }\n');
  copyTypes(packages);
  const child = { child: join(CHILD, "main.ts"), relay: join(CHILD, "relay.ts") };
  // Names stay in what cells use, since they show in printed values and stack traces.
  return Promise.all([
    bundle(target, child, { minify: true, plugins: [adaptedCompiler] }),
    bundleLibrary(join(packages, "toposense")),
    bundle(
      join(packages, "toposense"),
      { worker: join(dirname(fromRoot.resolve("piscina")), "worker.js") },
      {},
    ),
    bundle(join(packages, "ml-matrix"), { index: fromRoot.resolve("ml-matrix") }, {}),
  ]);
}

if (require.main === module) void bundleKernel(join(ROOT, "dist", "kernel"));
