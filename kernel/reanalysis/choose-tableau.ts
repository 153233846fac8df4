import type { Channel } from "../criteria/forms";
import { ComplexTableau } from "./complex-tableau";
import { withoutFixed } from "./real-sweeper";
import { realSystem } from "./real-system";
import { RealTableau } from "./real-tableau";
import { type Unknowns, reducedSystem } from "./system";
import type { Tableau } from "./tableau";

/** The real tableau where it holds and is faster. A study of format 1 keeps the complex one, for its rounding. */
export function createTableau(channel: Channel, unknowns: Unknowns, isRough: boolean = false): Tableau {
  const { kept, eliminated } = unknowns;
  const whole = channel.problem.settings.plain
    ? undefined
    : realSystem(channel, [...eliminated, ...kept], kept.length, isRough);
  const real = whole && withoutFixed(whole, eliminated.length);
  return real ? new RealTableau(real) : new ComplexTableau(reducedSystem(channel, unknowns));
}
