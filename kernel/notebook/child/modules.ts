// What cells import. The user's own files are compiled here and loaded anew after an edit; packages are Node's.
import { readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { providePackages } from "./packages";
import { registerSource } from "./reports";
import { HELPERS } from "./transforms";
import { toCommonJs } from "./transpile";

/** What the code of transforms.ts calls in place of `import()` and `import.meta`. */
export interface ModuleHelpers {
  load(name: string): Promise<unknown>;
  readonly meta: { readonly url: string; readonly filename: string; readonly dirname: string };
}

interface OwnFile {
  readonly modified: number | undefined;
  readonly imports: readonly string[];
  readonly evaluate: (module: { exports: unknown }) => void;
  module?: { exports: unknown };
}

const ENDINGS: readonly string[] = ["", ".ts", ".js", ".json", "/index.ts", "/index.js"];
/** How `require` says that only `import` can load a module. */
const NEEDS_IMPORT: readonly unknown[] = [
  "ERR_REQUIRE_ESM",
  "ERR_REQUIRE_ASYNC_MODULE",
  "ERR_PACKAGE_PATH_NOT_EXPORTED",
];

function modifiedTime(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.mtimeMs : undefined;
  } catch {
    return undefined;
  }
}

function findOwnFile(name: string, importer: string): string | undefined {
  if (!(/^\.\.?([\\/]|$)/.test(name) || isAbsolute(name)) || name.includes("node_modules")) return undefined;
  // TypeScript has "./a.js" stand for a.ts.
  return [name.replace(/\.([cm]?)js$/, ".$1ts"), ...ENDINGS.map((ending) => name + ending)]
    .map((candidate) => resolve(dirname(importer), candidate))
    .find((path) => /\.([cm]?[jt]s|json)$/.test(path) && modifiedTime(path) !== undefined);
}

/** Node's own `import()`, as if written in that file. */
function importFrom(importer: string, name: string): Promise<object> {
  const module = new Module(importer) as Module & { _compile(code: string, file: string): void };
  module._compile("module.exports = (name) => import(name);", importer);
  return module.exports(isAbsolute(name) ? pathToFileURL(name).href : name);
}

function asNamespace(exports: unknown): unknown {
  const { __esModule, [Symbol.toStringTag]: tag } = Object(exports);
  return __esModule || tag === "Module" ? exports : { ...Object(exports), default: exports };
}

export class Modules {
  private readonly files = new Map<string, OwnFile>();
  /** ES modules that `require` cannot load, by importer and name: each returns its exports or throws. */
  private readonly imported = new Map<string, () => unknown>();

  constructor() {
    providePackages();
    // Now, while no interrupt can leave it half loaded.
    createRequire(__filename)("toposense");
  }

  /** After an edit, all own files load anew, since any may hold on to the edited one. */
  forgetEdited(): void {
    if ([...this.files].some(([path, file]) => modifiedTime(path) !== file.modified)) this.files.clear();
  }

  /** Loads the ES modules among some imports ahead of `require`, which cannot wait. Faults are left to it. */
  async prepare(names: readonly string[], importer: string, seen: Set<string> = new Set()): Promise<void> {
    for (const name of names) {
      const path = findOwnFile(name, importer);
      try {
        if (path === undefined) createRequire(importer)(name);
        else if (!seen.has(path)) await this.prepare(this.compile(path).imports, path, seen.add(path));
        this.imported.delete(`${importer}\n${name}`);
      } catch (error) {
        const awaitsAtTop =
          error instanceof SyntaxError && /\.m?js$/.test(path ?? "") && /await/.test(error.message);
        if (!awaitsAtTop && !NEEDS_IMPORT.includes(Object(error).code)) continue;
        const outcome = await importFrom(importer, path ?? name).then(
          (namespace) => () => Object.defineProperty({ ...namespace }, "__esModule", { value: true }),
          (failure) => () => {
            throw failure;
          },
        );
        this.imported.set(`${importer}\n${name}`, outcome);
      }
    }
  }

  requireFrom(importer: string): NodeJS.Require {
    const nodeRequire = createRequire(importer);
    return Object.assign((name: string): unknown => {
      const outcome = this.imported.get(`${importer}\n${name}`);
      if (outcome) return outcome();
      const path = findOwnFile(name, importer);
      return path === undefined ? nodeRequire(name) : this.evaluate(path);
    }, nodeRequire);
  }

  helpersFor(importer: string): ModuleHelpers {
    return {
      load: async (name) => {
        await this.prepare([name], importer);
        return asNamespace(this.requireFrom(importer)(name));
      },
      meta: { url: pathToFileURL(importer).href, filename: importer, dirname: dirname(importer) },
    };
  }

  private evaluate(path: string): unknown {
    const file = this.compile(path);
    if (file.module) return file.module.exports;
    // Set first, for files that import each other.
    const module = (file.module = { exports: {} });
    try {
      file.evaluate(module);
    } catch (error) {
      file.module = undefined;
      throw error;
    }
    return module.exports;
  }

  private compile(path: string): OwnFile {
    const known = this.files.get(path);
    if (known) return known;
    const modified = modifiedTime(path);
    const source = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    const file: OwnFile = path.endsWith(".json")
      ? { modified, imports: [], evaluate: (module) => (module.exports = JSON.parse(source)) }
      : { modified, ...this.compileScript(path, source) };
    this.files.set(path, file);
    return file;
  }

  private compileScript(path: string, source: string): Pick<OwnFile, "imports" | "evaluate"> {
    const label = relative(process.cwd(), path);
    const { code, locate, imports } = toCommonJs(source, label);
    registerSource(path, { label, code: source, locate });
    const parameters = ["exports", "require", "module", "__filename", "__dirname", HELPERS];
    // In a block, because an ES module may declare its own __dirname.
    const body = compileFunction(`{\n${code}\n}`, parameters, { filename: path, lineOffset: -1 });
    return {
      imports,
      evaluate: (module) =>
        body.call(
          module.exports,
          module.exports,
          this.requireFrom(path),
          module,
          path,
          dirname(path),
          this.helpersFor(path),
        ),
    };
  }
}
