// The entry that VS Code calls inside its extension host.
import { writeFileSync } from "node:fs";
import Mocha from "mocha";

export interface Outcome {
  title: string;
  error?: string;
}

/** Writes each test's outcome to a file, because the two editors pass on console text differently. */
export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 180_000, reporter: "base", fgrep: process.env.TOPOSENSE_GREP });
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  await import("./kernel");
  await import("./commands");

  const outcomes: Outcome[] = [];
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on("pass", (test) => outcomes.push({ title: test.fullTitle() }))
      .on("fail", (test, error) => outcomes.push({ title: test.fullTitle(), error: error.stack })),
  );
  writeFileSync(process.env.TOPOSENSE_OUTCOMES!, JSON.stringify(outcomes));
}
