import { ToposenseError, quote } from "../../common/errors";
import { requireOptions } from "../../common/guards";
import { WHOLE, shareOf } from "../run-plan";
import { RecordFormat, eachRecord } from "../records";
import type { Study } from "../study";
import { differenceOf } from "./identity";
import { type Manifest, readManifest, requireFolderName } from "./manifest";
import { type OpenStudyOptions, openStudy } from "./open";
import { RunFile } from "./run-file";
import { Store, checkFolder } from "./store";

/** The options of {@link mergeStudies}. */
export interface MergeOptions extends OpenStudyOptions {
  /** The folder of the whole study. */
  readonly out: string;
}

interface Part {
  readonly folder: string;
  readonly manifest: Manifest;
}

const BLOCK_RECORDS: number = 1024;
const MOST_NAMED: number = 20;

function requireOneStudy([first, ...others]: readonly Part[]): void {
  for (const { folder, manifest } of others) {
    const counts = [
      ["shards", manifest.shard.count, first.manifest.shard.count],
      ["runs", manifest.runs, first.manifest.runs],
    ].find(([, has, wants]) => has !== wants);
    const difference =
      differenceOf(manifest, first.manifest) ??
      (counts && `a different number of ${counts[0]}: ${counts[1]}, not ${counts[2]}`);
    if (!difference) continue;
    throw new ToposenseError(
      `Compared with ${first.folder}, ${folder} holds a study with ${difference}. Merge only shards of one study.`,
    );
  }
}

/** Names every shard that is missing, repeated or unfinished, all in one message. */
function requireEveryShard(parts: readonly Part[], stored: readonly number[]): void {
  const { count } = parts[0].manifest.shard;
  const foldersOf = new Map<number, string[]>();
  for (const { folder, manifest } of parts)
    foldersOf.set(manifest.shard.index, [...(foldersOf.get(manifest.shard.index) ?? []), folder]);
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MOST_NAMED; index++)
    if (!foldersOf.has(index)) missing.push(`${index}/${count}`);
  const unnamed = count - foldersOf.size - missing.length;
  if (unnamed > 0) missing.push(`and ${unnamed} more`);
  const repeated = [...foldersOf]
    .filter(([, folders]) => folders.length > 1)
    .map(([index, folders]) => `${index}/${count} (${folders.join(" and ")})`);
  const unfinished = parts.flatMap(({ folder, manifest }, k) =>
    stored[k] < shareOf(manifest)
      ? [`${manifest.shard.index}/${count} (${folder} has ${stored[k]} of ${shareOf(manifest)} runs)`]
      : [],
  );
  const faults = Object.entries({ Missing: missing, Repeated: repeated, Unfinished: unfinished })
    .filter(([, names]) => names.length > 0)
    .map(([fault, names]) => `${fault} ${names.length > 1 ? "shards" : "shard"}: ${names.join(", ")}.`);
  if (faults.length > 0)
    throw new ToposenseError(`${faults.join(" ")} Run every shard to its end, and give each once.`);
}

/** Joins the shards of a study, given in any order, into the study that one process would have stored. */
export function mergeStudies(folders: readonly string[], options: MergeOptions): Study {
  requireOptions("mergeStudies", options, ["out", "problem", "criterion"]);
  const { out, ...openOptions } = options;
  requireFolderName(out);
  if (!Array.isArray(folders) || folders.length === 0)
    throw new ToposenseError(
      `mergeStudies needs a list of the shards' folders, but it got ${quote(folders)}.`,
    );
  const parts = folders
    .map((folder): Part => ({ folder, manifest: readManifest(folder) }))
    .sort((a, b) => a.manifest.shard.index - b.manifest.shard.index);
  requireOneStudy(parts);
  const newest = parts.reduce((a, b) => (b.manifest.version > a.manifest.version ? b : a));
  const whole: Manifest = { ...newest.manifest, shard: WHOLE };
  const format = new RecordFormat(whole.problem.size);
  const files = parts.map(({ folder }) => new RunFile(folder, format));
  const contents = files.map((file, k) => file.scan(parts[k].manifest.shard));
  requireEveryShard(
    parts,
    contents.map(({ count }) => count),
  );
  const seconds = contents.reduce((sum, each) => sum + each.seconds, 0);

  checkFolder(out, whole);
  const store = new Store(out, whole);
  let failed = true;
  try {
    const readers = files.map((file, k) => eachRecord(file, format, shareOf(parts[k].manifest)));
    const next = (index: number): Uint8Array => readers[index % readers.length].next().value;
    // A merge that was cut off goes on where it stopped.
    let index = 0;
    for (; index < Math.min(store.found.count, whole.runs); index++) next(index);
    while (index < whole.runs) {
      const block = new Uint8Array(Math.min(BLOCK_RECORDS, whole.runs - index) * format.bytes);
      for (const record of format.split(block)) record.set(next(index++));
      store.append(block, (seconds * index) / whole.runs);
    }
    failed = false;
  } finally {
    store.close(failed);
  }
  return openStudy(out, openOptions);
}
