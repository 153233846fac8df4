import type { Option } from "commander";
import { START_PROTOCOLS, type StartProtocol } from "../problem/starts";
import { MOVES, type Moves, type SearchOptions } from "../search/walker";
import { FLIPS, type Flip } from "../space/flips";
import type { Rules } from "../space/rules";
import { flag, nonNegative, oneOf, under, wholeFrom } from "./values";

export interface RuleFlags {
  readonly minWidth?: number;
  readonly minGap?: number;
  /** False after --no-islands. */
  readonly islands?: boolean;
}

interface ChosenFlags {
  readonly seed?: number;
  readonly protocol?: StartProtocol;
  readonly moves?: Moves;
  readonly boundaryOnly?: boolean;
  readonly threads?: number;
}

export interface SearchFlags extends ChosenFlags, RuleFlags {
  readonly flip?: Flip;
}

export function ruleOptions(): Option[] {
  return [
    flag("--min-width <metres>", "rule: the least width of copper", nonNegative),
    flag("--min-gap <metres>", "rule: the least width of a gap", nonNegative),
    flag("--no-islands", "rule: no metal that is joined to nothing"),
  ];
}

export function flipOptions(): Option[] {
  return [
    flag(
      "--flip <kind>",
      "what a move switches: edges (default), or pixels, which obey the rules",
      oneOf(FLIPS),
    ),
    ...ruleOptions(),
  ];
}

export function rulesFrom({ minWidth, minGap, islands }: RuleFlags): Rules {
  return { minWidth, minGap, noIslands: islands === false };
}

export function flipFrom(flags: SearchFlags): Pick<SearchOptions, "flip" | "rules"> {
  return { flip: flags.flip, rules: rulesFrom(flags) };
}

/** A command's own flags, those named of the ones that some searches share, and those that all take. */
export function searchOptions(own: readonly Option[], ...names: (keyof ChosenFlags)[]): Option[] {
  const shared: Record<keyof ChosenFlags, Option> = {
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
  return under("Search:", [...own, ...names.map((name) => shared[name]), ...flipOptions()]);
}
