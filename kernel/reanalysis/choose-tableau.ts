import type { Channel } from "../criteria/forms";
import { ComplexTableau } from "./complex-tableau";
import { type Unknowns, reducedSystem } from "./system";
import type { Tableau } from "./tableau";

/** The tableau for a channel's forms. */
export function createTableau(channel: Channel, unknowns: Unknowns): Tableau {
  return new ComplexTableau(reducedSystem(channel, unknowns));
}
