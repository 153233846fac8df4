import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { ToposenseError } from "../common/errors";
import { observeProgress } from "../common/long-work";
import { cleanUpCommand, patternCommand, sweepCommand } from "./commands/analysis";
import { gradeCommand, handOutCommand } from "./commands/course-commands";
import { designCommand } from "./commands/design-command";
import { checkRulesCommand } from "./commands/check-rules";
import { evaluateCommand } from "./commands/evaluate-command";
import { optimizeCommand, paretoCommand } from "./commands/global";
import { runNotebookCommand } from "./commands/run-command";
import { searchCommand } from "./commands/search";
import { boundsCommand, modesCommand } from "./commands/spectra";
import { exportCommand, mergeCommand, monteCarloCommand, summaryCommand } from "./commands/studies";
import { progressOnStderr } from "./progress";
import { printable } from "./report";

/** The library's remedies name its options; here they must name flags. */
const FLAG_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\bnames: \{ (\w+): "…" \}/g, "--names $1=NAME"],
  [/\bportBase:?/g, "--port-base"],
  [/\bslitWidth\b/g, "--slit-width"],
  [/\bmaxUnknowns\b/g, "--max-unknowns"],
  [/\bminFeature\b/g, "--min-feature"],
  [/\bfixedMetal\b/g, "--fixed-metal"],
  [/\bfixedVacuum\b/g, "--fixed-vacuum"],
  [/\bskip and limit\b/g, "--skip and --limit"],
];

/** Commander's complaints as one line that ends in a remedy. */
function strictly(command: Command, usage: string): Command {
  const outputError = (text: string, write: (text: string) => void): void => {
    const line = printable(text.trim().replaceAll("\n", " "));
    write(line.endsWith(".") ? `${line}\n` : `${line}. See "${usage} --help".\n`);
  };
  return command.exitOverride().configureOutput({ outputError });
}

export function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
  const program = strictly(new Command("toposense").description(description).version(version), "toposense");
  const commands = [
    evaluateCommand,
    searchCommand,
    monteCarloCommand,
    mergeCommand,
    summaryCommand,
    exportCommand,
    optimizeCommand,
    paretoCommand,
    designCommand,
    sweepCommand,
    patternCommand,
    modesCommand,
    boundsCommand,
    cleanUpCommand,
    checkRulesCommand,
    runNotebookCommand,
    handOutCommand,
    gradeCommand,
  ].map((create) => create());
  for (const command of commands) program.addCommand(strictly(command, `toposense ${command.name()}`));
  return program.hook("preAction", (_, command) => {
    if (!command.opts().quiet) observeProgress(progressOnStderr());
  });
}

function messageOf(error: unknown): string {
  if (process.env.TOPOSENSE_DEBUG && error instanceof Error) return error.stack ?? error.message;
  if (!(error instanceof ToposenseError))
    return `${String(error)}. This was not foreseen: set TOPOSENSE_DEBUG=1 to see where it arose, and report it.`;
  return FLAG_WORDS.reduce((text, [word, flag]) => text.replace(word, flag), error.message);
}

/** Runs the command line. A failure prints one message and sets the exit code. */
export async function runCommand(words: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) process.stderr.write(`error: ${printable(messageOf(error))}\n`);
    process.exitCode ??= error instanceof CommanderError ? error.exitCode : 1;
  } finally {
    observeProgress(undefined);
  }
}
