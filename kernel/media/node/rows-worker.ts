import { workerData } from "node:worker_threads";
import { fillRing } from "./row-ring";

fillRing(workerData);
