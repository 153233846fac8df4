// Runs the first notebook, writes it as a page, and opens it in VS Code if there is one.
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { sync as run } from "cross-spawn";
import { buildExtension } from "./build-extension";

const notebook: string = resolve("notebooks", "01-quick-start.ipynb");
const page: string = resolve("out", "quick-start.html");

async function start(): Promise<void> {
  mkdirSync("out", { recursive: true });
  const { status } = run(process.execPath, ["dist/cli/main.js", "run", notebook, "--html", page], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
  console.log(`\nOpen this page in a browser; it works offline:\n  ${page}\n`);

  if (run("code", ["--version"]).status !== 0) {
    console.log(
      "VS Code's `code` command is not on the PATH. To use the notebook there, run `npm run package`",
    );
    console.log('and pick the .vsix with "Extensions: Install from VSIX" in VS Code.');
    return;
  }
  if (
    run(process.execPath, ["--import", "tsx", "scripts/build.ts", "--manual"], { stdio: "inherit" })
      .status !== 0
  )
    process.exit(1);
  // The extension is loaded for this window only: installing it is the user's decision.
  const extension = await buildExtension();
  console.log("Opening the notebook in VS Code. Press Run All. `npm run package` builds a .vsix to install.");
  const opened = run("code", [`--extensionDevelopmentPath=${extension}`, resolve("notebooks"), notebook], {
    stdio: "inherit",
  });
  if (opened.status !== 0) console.log(`VS Code did not start. Open ${notebook} in it yourself.`);
}

void start();
