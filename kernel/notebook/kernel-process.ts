import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Duplex } from "node:stream";
import { HAS_GROUPS, endProcessTree } from "./process-tree";
import { CHANNEL_FD, type Reply, type Request, readMessages, writeMessage } from "./protocol";

export interface KernelOptions {
  /** The child.js of a folder written by scripts/bundle-kernel.ts. Default: the package's own. */
  readonly childPath?: string;
  /** The folder that cells run in and import from. Default: the present one. */
  readonly cwd?: string;
  /** The default number of worker threads for studies. Default, and for 0: the library's choice. */
  readonly threads?: number;
  /** More environment variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** Gets the kernel's starts and ends, and text that belongs to no running cell. */
  readonly log?: (text: string) => void;
}

// The same from kernel/notebook and from dist/notebook.
const PACKAGED_CHILD: string = join(__dirname, "..", "..", "dist", "kernel", "child.js");
const LAST_WORDS_MS: number = 1000;

function describeExit(code: number | null, signal: string | null, stderr: string): string {
  if (/out of memory|invalid (array|table) (length|size)|invalid size error/i.test(stderr))
    return "The kernel ran out of memory.";
  if (signal === "SIGKILL") return "The kernel was killed (SIGKILL), perhaps because memory ran out.";
  return signal ? `The kernel crashed (${signal}).` : `The kernel exited with code ${code}.`;
}

/** One life of a kernel: a child process of this program's own runtime, be that Node or VS Code. */
export class KernelProcess {
  /** Settles, with the cause as a sentence, when the process is gone and its last output has been read. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly channel: Duplex | undefined;
  private exited: boolean = false;

  constructor(options: KernelOptions, receive: (reply: Reply) => void) {
    const { childPath = PACKAGED_CHILD, cwd = process.cwd(), threads, log = () => {} } = options;
    // Windows locks the folder that a process starts in, so there the kernel is only told its folder.
    const startsElsewhere = process.platform === "win32" && existsSync(cwd);
    const words = [resolve(childPath), ...(startsElsewhere ? [resolve(cwd)] : [])];
    // Stopping a busy loop inside a timer leaves Node's record of callbacks unbalanced, which it would call fatal.
    this.child = spawn(process.execPath, ["--no-force-async-hooks-checks", ...words], {
      cwd: startsElsewhere ? tmpdir() : cwd,
      env: {
        ...process.env,
        ELECTRON_RUN_AS_NODE: "1",
        ...(threads ? { TOPOSENSE_THREADS: String(threads) } : {}),
        ...options.env,
      },
      stdio: ["ignore", "pipe", "pipe", "overlapped"],
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    this.channel = this.child.stdio?.[CHANNEL_FD] as Duplex | undefined;
    if (this.channel) readMessages(this.channel, receive);
    if (this.pid) log(`Kernel ${this.pid} started in ${cwd}.`);

    let stderr = "";
    this.child.stdout?.setEncoding("utf8").on("data", log);
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(-20_000);
      log(text);
    });
    this.ended = new Promise<string>((end) => {
      const missing = (): string | undefined =>
        [cwd, childPath].filter((path) => !existsSync(path)).map((path) => `${path} does not exist`)[0];
      this.child.on("error", (error) => end(`The kernel could not start: ${missing() ?? error.message}.`));
      this.child.on("exit", (code, signal) => {
        // A group outlives its leader.
        if (HAS_GROUPS) this.kill();
        this.exited = true;
        const settle = (): void => {
          clearTimeout(timer);
          for (const pipe of this.child.stdio) pipe?.destroy();
          const absent = !existsSync(childPath) && `The kernel could not start: ${missing()}.`;
          end(absent || describeExit(code, signal, stderr));
        };
        // A program that a cell set loose may hold the pipes open for ever.
        const timer = setTimeout(settle, LAST_WORDS_MS);
        this.child.on("close", settle);
      });
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  send(request: Request): void {
    if (this.channel?.writable) writeMessage(this.channel, request);
  }

  /** Ends the process and the programs that its cells started. */
  kill(): void {
    if (this.pid !== undefined && !this.exited) endProcessTree(this.pid);
  }
}
