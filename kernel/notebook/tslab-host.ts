// The tslab Jupyter kernel as a host. Its public interface cannot send a figure in several forms, draw a
// last expression or pass on an interrupt, so this leans on the inner workings of tslab 1.0.
import type { Draw, Host, Work } from "./host";
import type { MimeBundle } from "./protocol";

interface Tslab {
  /** The variables of all cells. */
  readonly exports: Record<string, unknown>;
  readonly require: (name: "tslab") => { display: { raw(mime: string, content: unknown): void } };
}

type WriteDisplay = (
  content: { data: MimeBundle; metadata: object; transient: object },
  update: boolean,
) => void;

/** A cell's last statement assigns its value to this variable, which tslab then prints. */
const LAST_EXPRESSION: string = "tsLastExpr";

/** tslab replaces this function for every cell. */
function findWriter(): WriteDisplay | undefined {
  return Object.keys(require.cache)
    .filter((path) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(path))
    .map((path) => require.cache[path]?.exports.lastWriteDisplayData)
    .find((write) => typeof write === "function");
}

function send(tslab: Tslab, data: MimeBundle, id: string | undefined, update: boolean): void {
  const write = findWriter();
  if (write) write({ data, metadata: {}, transient: id ? { display_id: id } : {} }, update);
  else if (id === undefined) tslab.require("tslab").display.raw("image/svg+xml", data["image/svg+xml"]);
}

const running = new Set<AbortController>();
let displaced: NodeJS.SignalsListener[] | undefined;

function abortAll(): void {
  giveInterruptBack();
  for (const controller of running) controller.abort();
}

/** tslab's own listener would abandon the cell, and with it the runs that have finished. */
function takeInterrupt(): void {
  if (displaced || running.size === 0) return;
  displaced = process.listeners("SIGINT");
  process.on("SIGINT", abortAll);
  for (const listener of displaced) process.off("SIGINT", listener);
}

function giveInterruptBack(): void {
  for (const listener of displaced ?? []) process.on("SIGINT", listener);
  process.off("SIGINT", abortAll);
  displaced = undefined;
}

function beginWork(): Work {
  const controller = new AbortController();
  running.add(controller);
  // Until a cell first awaits, Node has the listeners put aside.
  setImmediate(takeInterrupt);
  return {
    signal: controller.signal,
    poll: () => {},
    end: () => {
      running.delete(controller);
      if (running.size === 0) giveInterruptBack();
    },
  };
}

function drawLastExpressions(tslab: Tslab, draw: Draw): void {
  let toPrint: unknown;
  // On the prototype, because tslab deletes the variable after each cell and turns accessors into values.
  const catcher = Object.defineProperty({}, LAST_EXPRESSION, {
    get: () => toPrint,
    set(value: unknown): void {
      const data = draw(value);
      if (data) send(tslab, data, undefined, false);
      toPrint = data ? undefined : value;
    },
  });
  Object.setPrototypeOf(tslab.exports, catcher);
  // The cell that is importing the library has already made the variable.
  delete tslab.exports[LAST_EXPRESSION];
}

/**
 * tslab leaves an earlier cell's `mesh` undefined in `createProblem({ mesh })`, which is how options are
 * usually written. This has a name that is found nowhere else looked up among the notebook's variables.
 */
function mendShorthands(tslab: Tslab): void {
  Object.setPrototypeOf(Object.getPrototypeOf(globalThis), tslab.exports);
}

/** The host, if this code runs in a tslab kernel. */
export function attachToTslab(): Host | undefined {
  const tslab = (globalThis as { __tslab__?: Tslab }).__tslab__;
  if (typeof tslab?.require !== "function") return undefined;
  mendShorthands(tslab);
  return {
    get cell(): unknown {
      return findWriter();
    },
    defer: queueMicrotask,
    // tslab stops synchronous code by itself.
    throwIfInterrupted: () => {},
    display: (data, id) => send(tslab, data, id, false),
    update: (id, data) => send(tslab, data, id, true),
    // Jupyter cannot take one output away, only empty it.
    remove: (id) => send(tslab, { "text/plain": "" }, id, true),
    beginWork,
    drawWhole: (draw) => draw(),
    drawResultsWith: (draw) => drawLastExpressions(tslab, draw),
  };
}
