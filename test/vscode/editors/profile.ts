import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SETTINGS = {
  "update.mode": "none",
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "git.enabled": false,
  "files.hotExit": "off",
  "files.autoSave": "off",
  // A native dialog is out of the test's reach.
  "files.simpleDialog.enable": true,
  "window.dialogStyle": "custom",
  "security.workspace.trust.startupPrompt": "never",
};

export type Profile = ReturnType<typeof createProfile>;

/** The temporary folders of a VS Code that has never been used. Their paths have spaces and accents. */
export function createProfile(settings: object = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "toposense-")));
  const folder = (...names) => {
    mkdirSync(join(root, ...names), { recursive: true });
    return join(root, ...names);
  };
  writeFileSync(join(folder("data", "User"), "settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));

  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(path$|npm_|node|vitest|vscode)/i.test(name),
  );
  return {
    root,
    workspace: folder("Přednáška č. 1"),
    extensions: folder("rozšíření editoru"),
    get flags() {
      return [`--user-data-dir=${join(root, "data")}`, `--extensions-dir=${this.extensions}`];
    },
    // No Node and no Python: the PATH is empty, and VSCODE_CLI keeps VS Code from asking a login shell for one.
    environment: {
      ...Object.fromEntries(inherited),
      PATH: folder("empty"),
      VSCODE_CLI: "1",
      // So that an interrupted study is shown however busy the machine is.
      TOPOSENSE_GRACE_SECONDS: "600",
    } as Record<string, string>,
  };
}
