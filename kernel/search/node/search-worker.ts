// The entry of a thread of `optimize` or `pareto`.
import { serve } from "../../pool/node/serve";
import { improve } from "../memetic";
import { pushFront } from "../trade-off";
import { walkerFromSetup } from "../walker-setup";

const tasks = { improve, pushFront };
export type SearchTasks = typeof tasks;

export default serve(walkerFromSetup, tasks);
