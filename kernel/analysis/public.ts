export { cleanUp, type CleanUpOptions } from "./clean-up";
export { characteristicModes } from "./modes";
export type { CharacteristicMode, CharacteristicModes, ModeOptions } from "./modes";
export { radiationPattern } from "./pattern";
export type { PatternCut, PatternOptions, RadiationPattern } from "./pattern";
export { refine, type RefineOptions } from "./remesh";
export { sweep } from "./sweep";
export type { Sweep, SweepOptions, SweepPoint } from "./sweep";
