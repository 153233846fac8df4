// The thread's side of a pool.
import { workerData } from "node:worker_threads";
import { ToposenseError } from "../../common/errors";

/** What a pool's threads can be asked to do. Inputs and outputs must survive structured cloning. */
export type Tasks<State = never> = Record<string, (state: State, input: never) => unknown>;

export interface Request {
  readonly name: string;
  readonly input: unknown;
}

/** Cloning drops an error's class, so a ToposenseError travels as its message. */
export type Reply = { readonly output: unknown } | { readonly fault: string };

/**
 * The default export of a worker file. `prepare` turns the pool's `setup` into the thread's state, once.
 * Each task gets that state as the last task left it.
 */
export function serve<Setup, State>(
  prepare: (setup: Setup) => State,
  tasks: Tasks<State>,
): (request: Request) => Reply {
  let state: State | undefined;
  return ({ name, input }) => {
    try {
      state ??= prepare(workerData);
      return { output: tasks[name](state, input as never) };
    } catch (error) {
      if (error instanceof ToposenseError) return { fault: error.message };
      throw error;
    }
  };
}
