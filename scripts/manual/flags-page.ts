// The command's reference, from the definitions that its parser and --help use.
import type { Command, Option } from "commander";
import { createProgram } from "../../kernel/cli/program";

const escaped = (text: string): string => text.replace(/[\\|*_<>[\]]/g, "\\$&");
const headingOf = (option: Option): string => (option.helpGroupHeading ?? "Other:").replace(/:$/, "");

function tableOf(options: readonly Option[]): string {
  const rows = options.map(
    ({ flags, description, mandatory }) =>
      `| \`${flags.replaceAll("|", "\\|")}\` | ${escaped(description)}${mandatory ? " (required)" : ""} |`,
  );
  return ["| Flag | Meaning |", "| --- | --- |", ...rows].join("\n");
}

/** A command's flags as one table under each heading of its help. */
function groupsOf({ options }: Command): { heading: string; table: string }[] {
  const listed = options.filter((option) => !option.hidden);
  return [...new Set(listed.map(headingOf))].map((heading) => ({
    heading,
    table: tableOf(listed.filter((option) => headingOf(option) === heading)),
  }));
}

/** In Markdown. A long table that several commands share stands once, at the end. */
export function flagsPage(): string {
  const { commands } = createProgram();
  const groups = commands.flatMap(groupsOf);
  const shared = new Map<string, string>();
  for (const { heading, table } of groups) {
    const isCommon = groups.filter((other) => other.table === table).length >= 4;
    if (isCommon && !shared.has(heading)) shared.set(heading, table);
  }

  const sections = commands.flatMap((command) => {
    const all = groupsOf(command);
    const own = all.filter(({ heading, table }) => shared.get(heading) !== table);
    const links = all
      .filter((group) => !own.includes(group))
      .map(({ heading }) => `[${heading}](#${heading.toLowerCase().replaceAll(" ", "-")}-flags)`);
    return [
      `## ${command.name()}`,
      `\`toposense ${command.name()} ${command.usage()}\`: ${escaped(command.description())}.`,
      ...command.registeredArguments.map((each) => `- \`${each.name()}\`: ${escaped(each.description)}`),
      ...(links.length > 0 ? [`It takes these shared flags: ${links.join(", ")}.`] : []),
      ...own.flatMap(({ heading, table }) => [`**${heading}**`, table]),
    ];
  });
  return [
    "# Command reference",
    "Every command and flag, as `--help` lists them. [The command](command.md) explains places, JSON and exit codes.",
    ...sections,
    ...[...shared].flatMap(([heading, table]) => [`## ${heading} flags`, table]),
  ].join("\n\n");
}
