export { greedySearch, startSearch } from "./greedy";
export type { GreedyOptions, Search } from "./greedy";
export type { Run, State, Step } from "./run";
export type { Moves, SearchOptions } from "./walker";
export type { Effort, Improvement, Optimum, ParetoFront, ParetoPoint } from "./optimum";
