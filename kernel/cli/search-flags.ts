import type { Option } from "commander";
import { START_PROTOCOLS, type StartProtocol } from "../problem/starts";
import { MOVES, type Moves } from "../search/walker";
import { flag, oneOf, under, wholeFrom } from "./values";

export interface SearchFlags {
  readonly seed?: number;
  readonly protocol?: StartProtocol;
  readonly moves?: Moves;
  readonly boundaryOnly?: boolean;
  readonly threads?: number;
}

/** The named flags that searches share, after a command's own. */
export function searchOptions(own: readonly Option[], ...names: (keyof SearchFlags)[]): Option[] {
  const shared: Record<keyof SearchFlags, Option> = {
    seed: flag("--seed <number>", "of the random starts (default: 0)", wholeFrom(0)),
    protocol: flag(
      "--protocol <name>",
      "how starts are drawn: pixels (default) or edges",
      oneOf(START_PROTOCOLS),
    ),
    moves: flag("--moves <kind>", "both (default), remove or add", oneOf(MOVES)),
    boundaryOnly: flag("--boundary-only", "move only along the metal's boundary"),
    threads: flag("--threads <count>", "default: TOPOSENSE_THREADS, or every core", wholeFrom(1)),
  };
  return under("Search:", [...own, ...names.map((name) => shared[name])]);
}
