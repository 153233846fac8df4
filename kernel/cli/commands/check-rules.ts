import type { Command } from "commander";
import { checkRules } from "../../problem/shape-rules";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import { type Line, type OutputFlags, Report, outputOptions } from "../report";
import { type RuleFlags, ruleOptions, rulesFrom } from "../search-flags";
import { under } from "../values";

function act(flags: ProblemFlags & RuleFlags & OutputFlags): void {
  const { problem, shape = problem.fullShape() } = setupFrom(flags);
  const breaches = checkRules(shape, rulesFrom(flags));
  new Report(flags, problem).print({ obeys: breaches.length === 0, breaches }, [
    ["Rules", breaches.length === 0 && "all obeyed"],
    ...breaches.map(({ message }): Line => ["Broken", message]),
  ]);
}

export function checkRulesCommand(): Command {
  return defineCommand(
    "check-rules",
    "find a shape's slits, contacts at a corner, narrow places and islands",
    under("Rules:", ruleOptions()),
    shapeOptions(),
    problemOptions(),
    outputOptions(),
  ).action(act);
}
