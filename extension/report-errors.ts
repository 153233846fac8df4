import { window } from "vscode";
import type { LogOutputChannel } from "vscode";

/** Does something that the user asked for, and tells them and the log if it fails. */
export async function reportingErrors(log: LogOutputChannel, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    log.error(error);
    void window.showErrorMessage(asText(error.message));
  }
}

/** A notification turns `[text](target)` into a link, also in a file's name. */
export function asText(message: string): string {
  return message.replaceAll("](", "] (");
}
