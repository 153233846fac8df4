export { createMesh } from "./mesh";
export type { Edge, Mesh, MeshOptions, PixelGrid, Triangle } from "./mesh";
export { plate } from "./plate";
export type { PlateOptions } from "./plate";
export type { Region } from "./region";
export { disc, type DiscOptions } from "./disc";
export { lShape, type LShapeOptions } from "./l-shape";
export { sphere, type SphereOptions } from "./sphere";
export { strip, type StripOptions } from "./strip";
