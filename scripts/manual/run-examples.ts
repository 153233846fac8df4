// Type-checks and runs the manual's examples against the built package, each page in a folder of its own.
// With --draw they get their whole budgets and their pictures are written. Other words choose pages by name.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import { HOST_KEY, type Host } from "../../kernel/notebook/host";
import { PAGES, ROOT, readPage } from "./contents";
import { type Stagehand, blocksOf, programsOf, withSmallBudget } from "./examples";

const { values: flags, positionals: words } = parseArgs({
  options: { draw: { type: "boolean" }, verbose: { type: "boolean" } },
  allowPositionals: true,
});
const home: string = mkdtempSync(join(tmpdir(), "toposense-manual-"));
const bin: string = join(home, "node_modules", ".bin");
const print: typeof console.log = console.log;
let printed: string[] = [];
let lastPicture: string | undefined;

/** Stands in for a notebook, to catch the figures that stay under a cell. */
const host: Host = {
  cell: undefined,
  defer: queueMicrotask,
  throwIfInterrupted() {},
  display(data, id) {
    if (id !== undefined) return;
    lastPicture = data["image/svg+xml"] as string | undefined;
    printed.push(`[${data["text/plain"]}]`);
  },
  update() {},
  remove() {},
  beginWork: () => ({ signal: new AbortController().signal, poll() {}, end() {} }),
  drawWhole: (draw) => draw(),
  drawResultsWith() {},
};

/** npx would only find the command, at half a second a call. */
const withoutNpx = (code: string): string => code.replaceAll("npx toposense", "toposense");

const stagehand: Stagehand = {
  shell(code) {
    const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
    const done = spawnSync("bash", ["-ec", `exec 2>&1\n${withoutNpx(code)}`], { env, encoding: "utf8" });
    printed.push(done.stdout);
    if (done.status !== 0) throw new Error(`This ended with ${done.error ?? done.status}:\n${code}`);
  },
  write: (file, text) => writeFileSync(file, text),
  picture(path) {
    if (!lastPicture) throw new Error(`The example above ${path} shows no figure.`);
    if (flags.draw) writeFileSync(join(ROOT, path), lastPicture);
    else if (!existsSync(join(ROOT, path)))
      throw new Error(`${path} is missing. Run npm run manual:pictures.`);
    lastPicture = undefined;
  },
};

/** As `npm install` would leave it. */
function installPackage(): void {
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(home, "node_modules", "toposense"));
  symlinkSync(join(ROOT, "node_modules", "ml-matrix"), join(home, "node_modules", "ml-matrix"));
  const command = join(ROOT, "dist", "cli", "main.js");
  chmodSync(command, 0o755);
  symlinkSync(command, join(bin, "toposense"));
}

interface Example {
  readonly page: string;
  readonly folder: string;
  /** The programs' files, without their extension. */
  readonly programs: readonly string[];
}

function writeExample(page: string): Example {
  const folder = join(home, page);
  mkdirSync(folder, { recursive: true });
  symlinkSync(join(home, "node_modules"), join(folder, "node_modules"));
  const blocks = blocksOf(page, readPage(page));
  // What follows the last picture is not needed to draw it.
  if (flags.draw) blocks.length = blocks.findLastIndex(({ picture }) => picture) + 1;
  const programs = programsOf(blocks).map((whole, i) => {
    const code = flags.draw ? whole : withSmallBudget(whole);
    const file = join(folder, `example-${i + 1}`);
    writeFileSync(`${file}.mts`, code);
    writeFileSync(`${file}.mjs`, transformSync(code, { loader: "ts" }).code);
    return file;
  });
  return { page, folder, programs };
}

/** Without `strict`, as in a cell. */
function typeErrors(examples: readonly Example[]): string {
  const files = examples.flatMap(({ programs }) => programs.map((file) => `${file}.mts`));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    strict: false,
    skipLibCheck: true,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules", "@types")],
  });
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  const names = { getCurrentDirectory: () => home, getCanonicalFileName: String, getNewLine: () => "\n" };
  return ts.formatDiagnostics(errors, names);
}

async function passes({ page, folder, programs }: Example): Promise<boolean> {
  const began = Date.now();
  let passed = true;
  printed = [];
  process.chdir(folder);
  for (const file of programs) {
    lastPicture = undefined;
    await import(pathToFileURL(`${file}.mjs`).href).catch((error: Error) => {
      passed = false;
      printed.push(String(error.stack));
    });
  }
  print(`${passed ? "ok    " : "FAILED"} ${page} (${((Date.now() - began) / 1000).toFixed(1)} s)`);
  if (!passed || flags.verbose) print(printed.join("\n"));
  return passed;
}

async function main(): Promise<void> {
  installPackage();
  const examples = PAGES.filter((page) => words.length === 0 || words.some((word) => page.includes(word)))
    .map(writeExample)
    .filter(({ programs }) => programs.length > 0);
  if (examples.length === 0) throw new Error(`No page with examples is named like ${words.join(" or ")}.`);
  const errors = flags.draw ? "" : typeErrors(examples);
  if (errors) print(errors);

  Object.assign(globalThis, { stagehand, [HOST_KEY]: host });
  const output = { write: (text: string) => printed.push(text.trimEnd()) } as never;
  globalThis.console = new console.Console({ stdout: output, ignoreErrors: false });
  let passed = !errors;
  for (const example of examples) passed = (await passes(example)) && passed;
  process.exitCode = passed ? 0 : 1;
}

void main().finally(() => {
  process.chdir(ROOT);
  rmSync(home, { recursive: true, force: true });
});
