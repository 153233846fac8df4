export { createMesh } from "./mesh";
export type { Edge, Mesh, MeshOptions, PixelGrid, Triangle } from "./mesh";
export { plate } from "./plate";
export type { PlateOptions } from "./plate";
export type { Region } from "./region";
