export type { Figure } from "./figure";
export type { ShowOptions } from "./options";
export type { Viewpoint } from "./antenna/scene";
export type { Layer } from "./antenna/subject";
