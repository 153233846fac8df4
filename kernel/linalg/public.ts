export type { ComplexMatrix } from "./complex-matrix";
