export { criteria } from "./criteria";
export type { BeamOptions, Criterion } from "./criterion";
export type { CustomOptions, LinearForm, QuadraticForm } from "./custom";
export { evaluate } from "./evaluate";
