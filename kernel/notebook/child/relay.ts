// The thread that talks to the client. It stays awake whatever a cell does, so output flows, interrupts
// arrive and the client's death is noticed, all without signals, which Windows lacks.
import { Session } from "node:inspector";
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { endProcessTree } from "../process-tree";
import { CHANNEL_FD, type Request, readMessages, writeMessage } from "../protocol";
import { BEFORE_BREAK, Slot, type ToMain, type ToRelay } from "./control";

/** For a study to return its finished runs, which on a large mesh takes fresh solves. */
const WORK_MS: number = 30_000;
/** A second interrupt ends that wait, unless it follows this closely, as in a double click. */
const REPEAT_MS: number = 500;
/** For the rest of the cell to show them. */
const REST_OF_CELL_MS: number = 1000 * Number(process.env.TOPOSENSE_GRACE_SECONDS) || 700;
/** A main thread that is silent for this long is in a busy loop. */
const SILENCE_MS: number = 200;
/** Another loop may take the main thread before it has cleared up. */
const MEND_MS: number = 2000;

const control: Int32Array = workerData;
const channel = new Socket({ fd: CHANNEL_FD, readable: true, writable: true });
const read = (slot: Slot): number => Atomics.load(control, slot);
const post = (message: ToMain): void => parentPort!.postMessage(message);

async function waitUntil(condition: () => boolean, mostMs: number): Promise<void> {
  const end = performance.now() + mostMs;
  while (!condition() && performance.now() < end) await sleep(10);
}

/** Unwinds the main thread's stack and leaves its heap alone. */
async function breakLoop(count: number): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  let broken = false;
  session.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${BEFORE_BREAK}")]()` });
  session.post("Runtime.terminateExecution", () => (broken = true));
  // If the loop has just ended, V8 ends whatever runs next instead: let that be one of these messages.
  while (!broken) {
    post({ type: "stop", count });
    await waitUntil(() => broken, 100);
  }
  session.disconnect();
  Atomics.store(control, Slot.Mending, 1);
  post({ type: "mend" });
  await waitUntil(() => read(Slot.Mending) === 0, MEND_MS);
}

let lastInterruptAt: number = 0;

async function interrupt(count: number): Promise<void> {
  const began = performance.now();
  const repeated = (): boolean => lastInterruptAt > began + REPEAT_MS;
  const finished = (): boolean => read(Slot.Finished) >= count;
  const working = read(Slot.Work) > 0;
  Atomics.store(control, Slot.Interrupted, count);
  post({ type: "interrupt", count });
  if (working) {
    await waitUntil(() => finished() || repeated() || read(Slot.Work) === 0, WORK_MS);
    await waitUntil(() => finished() || repeated(), REST_OF_CELL_MS);
  }
  while (!finished()) {
    post({ type: "stop", count });
    await waitUntil(finished, SILENCE_MS);
    if (read(Slot.Stoppable) && !finished()) await breakLoop(count);
  }
}

// Requests wait for an interrupt to be over, lest it hit them.
let turn: Promise<void> = Promise.resolve();
readMessages<Request>(channel, (request) => {
  if (request.type === "interrupt") lastInterruptAt = performance.now();
  turn = turn.then(() => (request.type === "interrupt" ? interrupt(request.count) : post(request)));
});

parentPort!.on("message", (message: ToRelay) => {
  // One system call for all that has piled up, so that a flood of text does not hold up an interrupt.
  if (!channel.writableCorked) {
    channel.cork();
    setImmediate(() => channel.uncork());
  }
  if (message.type !== "flush") return writeMessage(channel, message);
  channel.write("", () => {
    Atomics.store(control, Slot.Flushed, 1);
    Atomics.notify(control, Slot.Flushed);
  });
});

// The client is gone.
channel.on("close", () => endProcessTree(process.pid));
