import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { writeWhole } from "../../formats/node/write-whole";
import { type MultilineText, joinText, readNotebook, serializeNotebook } from "../../notebook/ipynb";
import { runNotebook } from "../../notebook/run-notebook";
import { defineCommand } from "../define";
import { watching } from "../progress";
import { type OutputFlags, note, outputOptions } from "../report";
import { outputFile } from "../saving";
import { searchOptions } from "../search-flags";
import { flag } from "../values";

interface Flags extends OutputFlags {
  readonly html?: string;
  readonly out?: string;
  readonly threads?: number;
}

async function act(path: string, flags: Flags): Promise<void> {
  const notebook = readNotebook(path);
  // Loaded only when needed, as it brings KaTeX.
  const page = flags.html === undefined ? undefined : await import("../../notebook/html.js");
  const results = flags.json ? process.stderr : process.stdout;
  const finished = await watching(flags, ({ signal, show }) =>
    runNotebook(notebook, {
      cwd: dirname(resolve(path)),
      threads: flags.threads,
      signal,
      onCell: () => show(0, ""),
      onStream: (name, text) => (name === "stdout" ? results : process.stderr).write(text),
      onDisplay: ({ "text/plain": text }) =>
        text && results.write(`${joinText(text as MultilineText).trimEnd()}\n`),
    }),
  );
  const write = (file: string | undefined, content: () => string): void => {
    if (file === undefined) return;
    writeWhole(file, content());
    note(flags, `Wrote ${file}`);
  };
  write(flags.out, () => serializeNotebook(finished));
  write(flags.html, () => page!.notebookToHtml(finished));
  if (flags.json) process.stdout.write("{}\n");
}

export function runNotebookCommand(): Command {
  return defineCommand(
    "run",
    "run a notebook's cells and print their outputs; fails if a cell fails",
    searchOptions([], "threads"),
    outputOptions(
      flag("--html <file>", "write it as one interactive page that works offline", outputFile()),
      flag("--out <file>", "write it as .ipynb with its outputs", outputFile()),
    ),
  )
    .argument("<notebook>", "an .ipynb file with TypeScript cells")
    .action(act);
}
