// One writer to a folder. Each puts down an empty file named after itself and then looks for others, so two
// can never both go on. Lock libraries know only a lock's age, and would hold up a resume after a kill.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { ToposenseError } from "../../common/errors";

const LOCK_NAME: RegExp = /^lock\.(\d+)\.([0-9a-f]+)\.(.*)$/;
const HOST: string = hostname().replace(/[^\w.-]/g, "_");
const HEARTBEAT_MS: number = 5000;
/** A process on another machine cannot be asked, so its lock holds until its heartbeat is this old. */
const STALE_MS: number = 60_000;

/** Tells this process's locks from those of an earlier one with the same id, as in a restarted container. */
const held: Set<string> = new Set();

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process answers until its parent has collected it.
    return (
      process.platform !== "linux" || !/\) [ZX] [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"))
    );
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Throws if another writer is at work in the folder, and clears away the locks of those that have died. */
function refuseOthers(folder: string, own: string): void {
  for (const name of fs.readdirSync(folder)) {
    const [, pid, , host] = LOCK_NAME.exec(name) ?? [];
    if (pid === undefined || name === own) continue;
    const touched = fs.statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const isHere = host === HOST;
    const mayRun = !isHere || (Number(pid) === process.pid ? held.has(name) : isRunning(Number(pid)));
    if (mayRun && Date.now() - touched < STALE_MS) {
      throw new ToposenseError(
        `${folder} is in use by process ${pid} on ${host}. Wait for it, or use another folder.` +
          (isHere ? "" : " If that process has died, its lock lapses within a minute."),
      );
    }
    fs.rmSync(join(folder, name), { force: true });
  }
}

export class FolderLock {
  private readonly name: string = `lock.${process.pid}.${randomBytes(4).toString("hex")}.${HOST}`;
  private readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(private readonly folder: string) {
    this.path = join(folder, this.name);
    fs.writeFileSync(this.path, "", { flag: "wx" });
    held.add(this.name);
    this.heartbeat = setInterval(() => this.touch(), HEARTBEAT_MS).unref();
    try {
      refuseOthers(folder, this.name);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** Throws if the lock has lapsed and been taken, as it can while this process is suspended. */
  confirm(): void {
    if (this.touch()) return;
    throw new ToposenseError(
      `${this.folder} was removed, or another process has taken it over. Check it, and start again to resume.`,
    );
  }

  release(): void {
    clearInterval(this.heartbeat);
    held.delete(this.name);
    // One that cannot be removed lapses by itself.
    try {
      fs.rmSync(this.path);
    } catch {
      return;
    }
  }

  private touch(): boolean {
    try {
      fs.utimesSync(this.path, new Date(), new Date());
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== "ENOENT";
    }
  }
}
