export { loadRun, loadShape, readMesh, readOperators, readPixels, readTouchstone } from "./node/read";
export { save } from "./node/save";
export type { LengthUnit, ReadMeshOptions } from "./parse-mesh";
export type { OperatorNames, ReadOperatorsOptions } from "./node/parse-operators";
export { parsePixels } from "./pixel-text";
export type { Savable, SaveOptions } from "./serialize";
export type { MeasuredPoint, Measurement } from "./measurement";
