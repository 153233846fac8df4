export { criteria } from "./criteria";
export type { BeamOptions, Criterion } from "./criterion";
export { type CriterionBound, criterionBound } from "./criterion-bound";
export type { CustomOptions, LinearForm, QuadraticForm } from "./custom";
export { evaluate } from "./evaluate";
