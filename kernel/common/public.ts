export type { Complex, ComplexVector } from "./complex";
export { ToposenseError } from "./errors";
export type { Vec3 } from "./vec3";
