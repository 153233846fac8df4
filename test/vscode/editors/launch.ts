import { readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { codeServer } from "./code-server";
import { desktop } from "./desktop";
import type { Editor } from "./editor";
import { createProfile, type Profile } from "./profile";

const LAUNCHERS = { desktop, "code-server": codeServer };

/** For a test file: a VS Code that has never been used, with toposense.vsix installed and nothing else. */
export function useEditor() {
  const name = process.env.TOPOSENSE_EDITOR ?? "desktop";
  if (!Object.hasOwn(LAUNCHERS, name))
    throw new Error('TOPOSENSE_EDITOR must be "desktop" or "code-server".');
  const stage = {} as { editor: Editor; profile: Profile; extension: string };

  beforeAll(async () => {
    const profile = (stage.profile = createProfile());
    stage.editor = await LAUNCHERS[name](profile);
    await stage.editor.install(resolve("toposense.vsix"));
    const installed = readdirSync(profile.extensions).find((folder) => folder.startsWith("toposense."))!;
    stage.extension = join(profile.extensions, installed);
  });
  afterAll(async () => {
    await stage.editor?.close();
    rmSync(stage.profile.root, { recursive: true, force: true, maxRetries: 5 });
  });
  return stage;
}
