export type { Figure } from "./figure";
export type { ShowOptions } from "./options";
