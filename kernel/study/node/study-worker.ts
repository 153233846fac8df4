// The entry of a thread of `monteCarlo`.
import { serve } from "../../pool/node/serve";
import { walkerFromSetup } from "../../search/walker-setup";
import { runBatch } from "../batch";

const tasks = { monteCarlo: runBatch };
export type StudyTasks = typeof tasks;

export default serve(walkerFromSetup, tasks);
