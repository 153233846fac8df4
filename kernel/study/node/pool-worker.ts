// The entry of a pool's thread.
import { workerData } from "node:worker_threads";
import { ToposenseError } from "../../common/errors";
import { unpackCriterion } from "../../criteria/transfer";
import { problemFromSpec } from "../../problem/spec";
import { Walker } from "../../search/walker";
import { type Reply, type TaskName, type WorkerSetup, tasks } from "./tasks";

let walker: Walker | undefined;

function createWalker(setup: WorkerSetup): Walker {
  const [criterion, ...observed] = setup.criteria.map(unpackCriterion);
  return new Walker(problemFromSpec(setup.problem, setup.operators), {
    ...setup.walker,
    criterion,
    observed,
  });
}

export default function runTask({ name, input }: { name: TaskName; input: never }): Reply {
  try {
    walker ??= createWalker(workerData);
    return { output: tasks[name](walker, input) };
  } catch (error) {
    if (error instanceof ToposenseError) return { fault: error.message };
    throw error;
  }
}
