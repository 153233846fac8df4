// Windows' shells hand * and ? to the program as they are.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ToposenseError } from "../common/errors";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return []; // It is a file, or closed to us.
  }
}

function matches(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!/[*?]/.test(pattern) || dirname(pattern) === pattern) return [];
  const wanted = basename(pattern);
  const source = wanted
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const test = new RegExp(`^${source}$`, process.platform === "win32" ? "iu" : "u");
  return matches(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => test.test(name) && (wanted.startsWith(".") || !name.startsWith(".")))
      .map((name) => join(folder, name)),
  );
}

/** Replaces each path that has * or ? by those that match it. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!/[*?]/.test(path)) return [path];
    const found = matches(path);
    if (found.length === 0)
      throw new ToposenseError(`Nothing matches ${path}. Check the name and the folder.`);
    return found;
  });
}
