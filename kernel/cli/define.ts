import { Command, type Option } from "commander";

export function defineCommand(
  name: string,
  summary: string,
  ...options: readonly (readonly Option[])[]
): Command {
  const command = new Command(name).description(summary);
  for (const option of options.flat()) command.addOption(option);
  return command;
}
