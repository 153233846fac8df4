export { multiplyTransposed } from "./real";
export * from "./panels";
export { solveComplex } from "./complex-solve";
export { configure, configureForm, onCount, setOnCount } from "./complex-tableau/state";
export { loadPermuted, readColumn } from "./complex-tableau/storage";
export { sweepRange } from "./complex-tableau/panel-sweep";
export { flip, inspect, score } from "./complex-tableau/step";
export { formDrift, refreshForms, residual } from "./complex-tableau/refresh";
