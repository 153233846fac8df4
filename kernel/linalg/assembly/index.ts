export { multiplyTransposed } from "./real";
export * from "./panels";
export { solveComplex } from "./complex-solve";
export { configure, configureForm, onCount, setOnCount } from "./state";
export { loadPermuted, readColumn } from "./storage";
export { sweepRange } from "./sweep";
export { flip, inspect, score } from "./step";
export { formDrift, refreshForms, residual } from "./refresh";
