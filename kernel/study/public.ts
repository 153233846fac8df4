export type { Histogram, HistogramOptions } from "./histogram";
export { type MonteCarloOptions, monteCarlo } from "./node/monte-carlo";
export type { Shard } from "./run-plan";
export type { Study, StudyRun } from "./study";
export type { StudyProgress, StudySummary } from "./summary";
export type { Estimate, Quantity } from "./tally";
export { type ExportOptions, exportStudy } from "./node/export";
export { type MergeOptions, mergeStudies } from "./node/merge";
export { type OpenStudyOptions, openStudy } from "./node/open";
