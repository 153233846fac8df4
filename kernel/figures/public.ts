export type { Figure } from "./figure";
export type { ShowOptions } from "./options";
export type { Viewpoint } from "./antenna/scene";
export type { Layer } from "./antenna/subject";
export { hammingGraph } from "./hamming-graph";
export type { HammingGraph, HammingGraphOptions, HammingNode } from "./hamming-graph";
export { playground, type PlaygroundOptions } from "./kinds/playground";
