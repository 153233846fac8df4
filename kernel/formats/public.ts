export { readMesh, readPixels } from "./node/read";
export type { LengthUnit, ReadMeshOptions } from "./parse-mesh";
export { parsePixels } from "./pixel-text";
