// The kernel process. It runs only from the folder that scripts/bundle-kernel.ts writes.
import { writeSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { HOST_KEY } from "../host";
import type { Completions, Hover } from "../protocol";
import { CellRunner } from "./cell-runner";
import { Checker } from "./checker";
import { type Send, Slot, type ToMain, shielded } from "./control";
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
Object.assign(globalThis, { [HOST_KEY]: host });
const modules = new Modules();
const checker = new Checker();
const runner = new CellRunner({ checker, modules, host, control, send });

function answer(type: "complete" | "hover", code: string, offset: number): Completions | Hover | undefined {
  try {
    return shielded(control, () => checker[type](code, offset));
  } catch (error) {
    send({ type: "log", text: `No answer to ${type}: ${describeError(error).stack}` });
    return undefined;
  }
}

relay.on("message", (message: ToMain) => {
  if (message.type === "execute") runner.execute(message.count, message.code);
  else if (message.type === "interrupt") host.noticeInterrupt();
  else if (message.type === "stop") runner.stop(message.count);
  else send({ type: "answer", id: message.id, answer: answer(message.type, message.code, message.offset) });
});
// Without the relay nobody can reach this process.
relay.on("error", (error) => {
  writeSync(process.stderr.fd, `${error.stack}\n`);
  process.exit(1);
});

host.captureConsole();
// A fault in a timer or a forgotten promise is not worth the notebook's variables.
const reportStray = (error: unknown): void =>
  host.write("stderr", `Uncaught ${describeError(error).stack}\n`);
process.on("uncaughtException", reportStray);
process.on("unhandledRejection", reportStray);
process.on("exit", () => {
  send({ type: "flush" });
  Atomics.wait(control, Slot.Flushed, 0, FLUSH_MS);
});
Atomics.store(control, Slot.Stoppable, 1);
