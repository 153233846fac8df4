import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

const HEADING: string = `# Notices

The extension, the manual, the figure renderer and exported HTML pages contain parts of these packages.
\`npm run package\` writes this file from esbuild's record of what it bundled.
`;

const LICENCE_FILE: RegExp = /^(licen[cs]e|copying|notice|third-?party-?notice)/i;

interface Notice {
  readonly name: string;
  readonly licence: string;
  readonly text: string;
}

/** The folders of the packages that put at least one byte into a bundle. */
export function bundledPackages(metafiles: readonly Metafile[]): string[] {
  const outputs = metafiles.flatMap((metafile) => Object.values(metafile.outputs));
  const files = outputs.flatMap((output) => Object.entries(output.inputs));
  return files
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
}

function readNotice(folder: string): Notice {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8");
  const { name, license, author } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled but states no licence.`);
  const text =
    texts.sort().map(read).join("\n\n") ||
    `The package ships no licence file. Author: ${author?.name ?? author ?? "not stated"}. Licence: ${license}.`;
  return { name, licence: license ?? "see its text", text: text.replace(/[ \t\r]+$/gm, "").trim() };
}

/** The text of NOTICES.md for the packages in these folders. */
export function noticesFor(folders: readonly string[]): string {
  const byName = new Map([...new Set(folders)].map(readNotice).map((notice) => [notice.name, notice]));
  const notices = [...byName.keys()].sort().map((name) => byName.get(name)!);
  const table = notices.map(({ name, licence }) => `| ${name} | ${licence} |\n`).join("");
  const texts = notices.map(({ name, text }) => `\n## ${name}\n\n~~~~text\n${text}\n~~~~\n`).join("");
  return `${HEADING}\n| Package | Licence |\n| --- | --- |\n${table}${texts}`;
}
