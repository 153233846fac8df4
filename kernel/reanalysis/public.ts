export {
  addEdge,
  additionCurrents,
  admittance,
  kappa,
  quadraticForms,
  removalCurrents,
  removeEdge,
} from "./plain";
export type { Admittance, NeighborCurrents } from "./plain";
export { topologySensitivity } from "./sensitivity";
export type { Sensitivity } from "./sensitivity";
