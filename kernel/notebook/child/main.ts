// The kernel process. It runs only from the folder that scripts/bundle-kernel.ts writes.
import { writeSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { HOST_KEY } from "../host";
import type { Answers } from "../protocol";
import { Assistant } from "./assistant";
import { AsyncHooks, EMPTY_THE_STACK } from "./async-hooks";
import { CellRunner } from "./cell-runner";
import { Checker } from "./checker";
import { BEFORE_BREAK, type Send, Slot, type ToMain, shielded } from "./control";
import { moveFolder } from "./folder";
import { KernelHost } from "./kernel-host";
import { Modules } from "./modules";
import { describeError } from "./reports";

const FLUSH_MS: number = 2000;
// Enough to reach from deep in the library back to the cell.
Error.stackTraceLimit = 50;

const control = new Int32Array(new SharedArrayBuffer(Slot.Length * Int32Array.BYTES_PER_ELEMENT));
const relay = new Worker(join(__dirname, "relay.js"), { workerData: control });
const send: Send = (message) => relay.postMessage(message);

const host = new KernelHost(send, control);
const hooks = new AsyncHooks();
Object.assign(globalThis, { [HOST_KEY]: host, [Symbol.for(BEFORE_BREAK)]: () => hooks.suspend() });
const modules = new Modules();
const checker = new Checker();
const assistant = new Assistant(checker);
const runner = new CellRunner({ checker, modules, host, control, send });

function answer(type: keyof Answers, code: string, offset: number): Answers[keyof Answers] | undefined {
  try {
    return shielded(control, () => assistant[type](code, offset));
  } catch (error) {
    send({ type: "log", text: `No answer to ${type}: ${describeError(error).stack}` });
    return undefined;
  }
}

function move(folder: string): void {
  moveFolder(folder);
  shielded(control, () => checker.followFolder());
}

relay.on("message", (message: ToMain) => {
  if (message.type === "execute") runner.execute(message.count, message.code);
  else if (message.type === "interrupt") host.noticeInterrupt();
  else if (message.type === "stop") runner.stop(message.count);
  else if (message.type === "mend") hooks.resume(() => Atomics.store(control, Slot.Mending, 0));
  else if (message.type === "move") move(message.folder);
  else send({ type: "answer", id: message.id, answer: answer(message.type, message.code, message.offset) });
});
// Without the relay nobody can reach this process.
relay.on("error", (error) => {
  writeSync(process.stderr.fd, `${error.stack}\n`);
  process.exit(1);
});

host.captureConsole();
// A fault in a timer or a forgotten promise is not worth the notebook's variables.
function reportStray(error: unknown): void {
  if (error !== EMPTY_THE_STACK) host.write("stderr", `Uncaught ${describeError(error).stack}\n`);
}
process.on("uncaughtException", reportStray);
process.on("unhandledRejection", reportStray);
process.on("exit", () => {
  send({ type: "flush" });
  Atomics.wait(control, Slot.Flushed, 0, FLUSH_MS);
});
Atomics.store(control, Slot.Stoppable, 1);
send({ type: "ready" });
