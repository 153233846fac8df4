export { greedySearch, startSearch } from "./greedy";
export type { GreedyOptions, Search } from "./greedy";
export type { Run, State, Step } from "./run";
export type { Moves, SearchOptions } from "./walker";
export type { Effort, Improvement, Optimum, ParetoFront, ParetoPoint } from "./optimum";
export type { GlobalSearchOptions } from "./global-options";
export { type OptimizeOptions, optimize } from "./node/optimize";
export { type ParetoOptions, pareto } from "./node/pareto";
