import { execFileSync } from "node:child_process";
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from "@vscode/test-electron";
import { _electron, type ElectronApplication } from "playwright-core";
import { type Editor, WINDOW_SIZE } from "./editor";
import type { Profile } from "./profile";

/** The desktop VS Code, which @vscode/test-electron downloads into .vscode-test/. */
export async function desktop(profile: Profile): Promise<Editor> {
  const executablePath = await downloadAndUnzipVSCode();
  let application: ElectronApplication | undefined;
  return {
    async install(vsix) {
      const command = [
        resolveCliPathFromVSCodeExecutablePath(executablePath),
        ...profile.flags,
        "--install-extension",
        vsix,
      ];
      // On Windows the command is a batch file, which only a shell can start.
      const shell = process.platform === "win32";
      const [program, ...flags] = shell ? command.map((word) => `"${word}"`) : command;
      execFileSync(program, flags, { shell });
    },
    async open() {
      application = await _electron.launch({
        executablePath,
        args: [...profile.flags, "--skip-welcome", "--skip-release-notes", profile.workspace],
        env: profile.environment,
      });
      const page = await application.firstWindow();
      await page.setViewportSize(WINDOW_SIZE);
      return page;
    },
    async runSuite(extension, suite) {
      await runTests({
        vscodeExecutablePath: executablePath,
        extensionDevelopmentPath: extension,
        extensionTestsPath: suite,
        extensionTestsEnv: profile.environment,
        launchArgs: [profile.workspace, ...profile.flags],
      });
    },
    close: async () => application?.close(),
  };
}
