#!/usr/bin/env node
import "../media/public";
import { runCommand } from "./program";

// A reader that has seen enough, such as head, must not end the work or cause a stack trace.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`error: Cannot print the result (${error.message}). Send it to another place.\n`);
  process.exitCode = 1;
});
// Progress that cannot be logged, as on a full disk, is no reason to stop either.
process.stderr.on("error", () => {});

void runCommand(process.argv.slice(2));
