export { type Bound, boundIfAny } from "./problem";
export { radiationRows, spreadCurrent, usableEdges } from "./region-bounds";
