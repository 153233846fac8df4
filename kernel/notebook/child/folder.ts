// The folder that cells run in and import from.
import { tmpdir } from "node:os";

/** Windows lets nobody rename or delete a folder in which a process stands. */
const LOCKS_FOLDER: boolean = process.platform === "win32";
const IDLE_CHECK_MS: number = 500;

/** Where the last cell was, which may have changed folder itself. Set while the process is elsewhere. */
let leftFrom: string | undefined = process.argv.splice(2)[0];
let notebookFolder: string = leftFrom ?? process.cwd();
let idleCheck: NodeJS.Timeout | undefined;

export const folder = (): string => notebookFolder;

export function moveFolder(path: string): void {
  notebookFolder = leftFrom = path;
}

/** Before a cell runs. */
export function enterFolder(): void {
  clearInterval(idleCheck);
  if (leftFrom === undefined) return;
  try {
    process.chdir(leftFrom);
  } catch {
    throw new Error(`The folder ${leftFrom} is gone. Open the notebook from its new place.`);
  }
  leftFrom = undefined;
}

/** After a cell. Its timers and programs may still use relative paths, so they are waited for. */
export function leaveFolderWhenIdle(): void {
  if (!LOCKS_FOLDER) return;
  const leave = (): void => {
    // The kernel's own are the port to the relay, and the pipes of standard output and error.
    const resources = process.getActiveResourcesInfo().filter((kind) => kind !== "PipeWrap");
    if (resources.length > 1) return;
    clearInterval(idleCheck);
    leftFrom ??= process.cwd();
    process.chdir(tmpdir());
  };
  clearInterval(idleCheck);
  idleCheck = setInterval(leave, IDLE_CHECK_MS).unref();
}
