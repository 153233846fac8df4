import { join } from "node:path";
import { Script } from "node:vm";
import { type CellOutcome, plainError, withNotes } from "../protocol";
import { type Checker, type CompiledCell, VARIABLES_FUNCTION } from "./checker";
import { type Send, Slot, shielded } from "./control";
import { enterFolder, folder, leaveFolderWhenIdle } from "./folder";
import type { KernelHost } from "./kernel-host";
import type { ModuleHelpers, Modules } from "./modules";
import { describeDiagnostics, describeError, registerSource } from "./reports";
import { HELPERS } from "./transforms";
import { type Accessors, type OnRead, shareVariables } from "./variables";

interface Parts {
  readonly checker: Checker;
  readonly modules: Modules;
  readonly host: KernelHost;
  readonly control: Int32Array;
  readonly send: Send;
}

interface Cell {
  readonly count: number;
  /** The name of its code in stack traces. */
  readonly file: string;
  /** The line that awaited each error, for errors whose stack began elsewhere, as in a worker thread. */
  readonly awaitedAt: Map<unknown, number>;
  /** What it should know about the variables of interrupted cells that it has read. */
  readonly notes: Set<string>;
  settleVariables?: (onRead?: OnRead) => void;
  stopped: boolean;
}

/** What the code of transforms.ts calls. */
interface CellHelpers extends ModuleHelpers {
  share(accessors: Accessors): void;
  resume(value: unknown, line: number): Promise<unknown>;
  iterate(values: AsyncIterable<unknown>): AsyncIterable<unknown>;
}

const INTERRUPTED: CellOutcome = {
  status: "interrupted",
  error: plainError("Interrupted", "The cell was stopped. The variables are kept."),
};

const CUT_SHORT: CellOutcome = {
  status: "interrupted",
  error: plainError(
    "Interrupted",
    "The cell has only what was finished so far. Run it again for the whole result.",
  ),
};

/** An error after an interrupt, as from a study of no runs, is most likely due to it. */
function asInterrupted({ error }: CellOutcome): CellOutcome {
  if (!error) return CUT_SHORT;
  if (error.name === "Interrupted") return INTERRUPTED;
  const cause = `The cell was stopped, and could not go on with what it had. Run it again.\n${error.stack}`;
  return { status: "interrupted", error: plainError("Interrupted", cause) };
}

function asExplained({ status, error }: CellOutcome, notes: readonly string[]): CellOutcome {
  return { status, error: error && withNotes(error, notes) };
}

/** Never settles. An error in its place could be caught by the loop that is to end. */
const never = (): Promise<never> => new Promise(() => {});

/** Runs one cell at a time. */
export class CellRunner {
  /** The variables of all cells. tslab's converter has a cell reach them as `exports`. */
  private readonly variables: Record<string, unknown> = Object.create(null);
  private running?: Cell;

  constructor(private readonly parts: Parts) {}

  private get importer(): string {
    return join(folder(), "cell.js");
  }

  execute(count: number, code: string): void {
    const cell: Cell = {
      count,
      file: `<cell ${count}>`,
      awaitedAt: new Map(),
      notes: new Set(),
      stopped: false,
    };
    this.running = cell;
    this.parts.host.beginCell(count);
    this.run(cell, code).then(
      (outcome) => this.finish(cell, outcome),
      (error) =>
        this.finish(cell, {
          status: "error",
          error: describeError(error, cell.file, cell.awaitedAt.get(error)),
        }),
    );
  }

  /** Gives a cell up: it goes no further than its next await. */
  stop(count: number): void {
    // In case the relay cut in just as a shield went up, which nothing would then take down.
    Atomics.store(this.parts.control, Slot.Stoppable, 1);
    if (this.running?.count !== count) return;
    this.running.stopped = true;
    this.finish(this.running, INTERRUPTED);
  }

  private async run(cell: Cell, code: string): Promise<CellOutcome> {
    const { checker, modules, host, control } = this.parts;
    enterFolder();
    const compiled = shielded(control, () => checker.compile(code));
    if ("diagnostics" in compiled) {
      const isInLibrary = (name: string): boolean => shielded(control, () => checker.libraryNames.has(name));
      return { status: "error", error: describeDiagnostics(compiled.diagnostics, code, isInLibrary) };
    }
    registerSource(cell.file, { label: `cell [${cell.count}]`, code, locate: compiled.locate });
    modules.forgetEdited();
    await modules.prepare(compiled.imports, this.importer);
    if (cell.stopped || host.interrupted) return INTERRUPTED;

    const helpers = this.helpersFor(cell, compiled);
    const opening = `(async function (exports, require, ${HELPERS}) { ${HELPERS}.share(${VARIABLES_FUNCTION}());`;
    const script = new Script(`${opening}\n${compiled.code}\n})`, { filename: cell.file, lineOffset: -1 });
    await script.runInThisContext()(this.variables, modules.requireFrom(this.importer), helpers);

    if (compiled.resultName !== undefined) {
      const result = this.variables[compiled.resultName];
      delete this.variables[compiled.resultName];
      // A study without its await would otherwise run on unseen.
      host.result(
        result instanceof Promise ? await helpers.resume(result, code.trimEnd().split("\n").length) : result,
      );
    }
    return { status: "ok" };
  }

  private helpersFor(cell: Cell, compiled: CompiledCell): CellHelpers {
    // A function is stopped with the cell that calls it, which need not be the one that declares it.
    const caller = (): Cell | undefined => this.running;
    return {
      ...this.parts.modules.helpersFor(this.importer),
      share: (accessors) => {
        this.parts.checker.accept(compiled);
        cell.settleVariables = shareVariables(this.variables, accessors, cell.count);
      },
      resume(value, line) {
        const owner = caller();
        return Promise.resolve(value).then(
          (result) => (owner?.stopped ? never() : result),
          (error) => {
            if (owner?.stopped) return never();
            if (owner === cell && !cell.awaitedAt.has(error)) cell.awaitedAt.set(error, line);
            throw error;
          },
        );
      },
      async *iterate(values) {
        const owner = caller();
        for await (const value of values) yield owner?.stopped ? never() : value;
      },
    };
  }

  /** Says once that a variable comes from an interrupted cell, and again under any error that may follow from it. */
  private noteReadsFrom({ count }: Cell): OnRead {
    const told = new Set<string>();
    return (name, isOld) => {
      const note = isOld
        ? `${name} is from an earlier run, as cell [${count}] was interrupted before it. Run that cell again.`
        : `${name} may be incomplete, as cell [${count}] was interrupted. Run that cell again for the whole result.`;
      this.running?.notes.add(note);
      if (!told.has(name)) this.parts.host.write("stderr", `Note: ${note}\n`);
      told.add(name);
    };
  }

  private finish(cell: Cell, ending: CellOutcome): void {
    if (this.running !== cell) return;
    const { host, control, send } = this.parts;
    shielded(control, () => {
      const { interrupted } = host;
      cell.settleVariables?.(interrupted ? this.noteReadsFrom(cell) : undefined);
      cell.settleVariables = undefined;
      cell.awaitedAt.clear();
      const outcome = interrupted ? asInterrupted(ending) : asExplained(ending, [...cell.notes]);
      host.endCell();
      leaveFolderWhenIdle();
      send({ type: "done", count: cell.count, outcome });
      Atomics.store(control, Slot.Finished, cell.count);
      this.running = undefined;
    });
  }
}
