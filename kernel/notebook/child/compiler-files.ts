// The files as the type checker sees them: the kernel's packages appear in a node_modules above the notebook.
import { join, parse, relative } from "node:path";
import ts from "@tslab/typescript-for-tslab";
import { folder } from "./folder";
import { PACKAGES, PROVIDED } from "./packages";

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

// At the root, because TypeScript cannot name the types of a package that lies within another node_modules.
export const MOUNT: string = withSlashes(join(parse(folder()).root, "node_modules"));
const MOUNTED: readonly string[] = [...PROVIDED, "@types/node", "undici-types", "typescript-lib"];

/** Judged from the notebook's folder, which may itself lie in a package. */
export const isInPackage = (path: string): boolean =>
  path.startsWith(`${MOUNT}/`) || withSlashes(relative(folder(), path)).split("/").includes("node_modules");

/** Where a mounted path really is. */
function unmount(path: string): string | undefined {
  if (!path.startsWith(`${MOUNT}/`)) return undefined;
  const inner = path.slice(MOUNT.length + 1);
  return MOUNTED.some((name) => `${inner}/`.startsWith(`${name}/`)) ? join(PACKAGES, inner) : undefined;
}

interface Watch {
  readonly path: string;
  readonly notify: ts.FileWatcherCallback;
  modified: number | undefined;
}

const watches = new Set<Watch>();
const modifiedTime = (path: string): number | undefined => ts.sys.getModifiedTime?.(path)?.getTime();

/** Tells the checker of edited files. Asking before each use cannot lag behind a save, as watching can. */
export function noticeEdits(): void {
  for (const watch of [...watches]) {
    const [before, now] = [watch.modified, modifiedTime(watch.path)];
    if (now === before) continue;
    watch.modified = now;
    const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
    watch.notify(watch.path, now === undefined ? Deleted : before === undefined ? Created : Changed);
  }
}

/** Changes `ts.sys`, through which tslab's converter reads. */
export function mountPackages(): void {
  const real = { ...ts.sys };
  const unwatched: ts.FileWatcher = { close: () => {} };
  const changes: Partial<ts.System> = {
    readFile: (path, encoding) => real.readFile(unmount(path) ?? path, encoding),
    fileExists: (path) => real.fileExists(unmount(path) ?? path),
    directoryExists: (path) =>
      [MOUNT, `${MOUNT}/@types`].includes(path) || real.directoryExists(unmount(path) ?? path),
    realpath: (path) => (unmount(path) ? path : real.realpath!(path)),
    getCurrentDirectory: folder,
    getExecutingFilePath: () => `${MOUNT}/typescript-lib/typescript.js`,
    watchDirectory: () => unwatched,
    watchFile(path, notify) {
      if (unmount(path)) return unwatched;
      const watch: Watch = { path, notify, modified: modifiedTime(path) };
      watches.add(watch);
      return { close: () => watches.delete(watch) };
    },
  };
  Object.assign(ts.sys, changes);
}
