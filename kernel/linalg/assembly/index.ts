export { cholesky, multiplyTransposed } from "./real";
export { solveComplex } from "./complex-solve";
export { configure, configureForm, onCount, setOnCount } from "./state";
export { loadPermuted, readColumn } from "./storage";
export { sweepRange } from "./sweep";
export { flip, score } from "./step";
export { formDrift, refreshForms, residual } from "./refresh";
