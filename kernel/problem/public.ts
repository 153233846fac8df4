export { createProblem } from "./create";
export type { Bound, Problem, Shape, Solution } from "./problem";
export type { FixedPart, PlaneWave, ProblemOptions } from "./create";
export type { Feed, FeedPlace, Port } from "./feeds";
export { efficiencyBound, gainBound } from "./loss-bounds";
export type {
  EfficiencyBound,
  EfficiencyBoundOptions,
  GainBound,
  GainBoundOptions,
  LossBound,
} from "./loss-bounds";
export type { ImportedOperators } from "../model/imported";
export type { Axis } from "../space/mirror";
export type { OperatorName } from "./setup";
export type { RandomShapeOptions, StartProtocol } from "./starts";
export type { MediumOptions, Rectangle } from "./medium-options";
export type { Gap } from "../basis/gap";
export type { Load, PlacedLoad } from "../model/loads";
export type { PortMatrices, PortMatrix } from "../model/ports";
