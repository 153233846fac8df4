// A renderer's webview can neither download nor rely on the clipboard, so it asks the extension.
import { env, notebooks, Uri, window } from "vscode";
import type { Disposable, LogOutputChannel, NotebookDocument } from "vscode";
import { z } from "zod";
import { ToposenseError } from "../kernel/common/errors";
import { folderOf, writeFile } from "./files";
import { reportingErrors } from "./report-errors";
import { present } from "./stage";

const RENDERER_ID: string = "toposense.figure";

const rendererMessage = z.discriminatedUnion("type", [
  z.object({ type: z.literal("copy"), text: z.string() }),
  z.object({ type: z.literal("present"), json: z.string() }),
  z.object({
    type: z.literal("save"),
    // A name comes from a figure's title, and must not steer the dialog to another folder.
    fileName: z
      .string()
      .regex(/\.(svg|png|csv)$/)
      .transform((name) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, "-")),
    encoding: z.enum(["utf8", "base64"]),
    data: z.string(),
  }),
]);

async function answer(
  extension: Uri,
  log: LogOutputChannel,
  notebook: NotebookDocument,
  received: unknown,
): Promise<void> {
  const { data: message } = rendererMessage.safeParse(received);
  if (!message) {
    throw new ToposenseError(
      "A figure sent a request that this version cannot read. Reload the window and try again.",
    );
  }
  if (message.type === "copy") {
    await env.clipboard.writeText(message.text);
    return;
  }
  if (message.type === "present") {
    return present(extension, message.json, (next) =>
      reportingErrors(log, () => answer(extension, log, notebook, next)),
    );
  }
  const target = await window.showSaveDialog({
    title: "Save figure",
    defaultUri: Uri.joinPath(folderOf(notebook), message.fileName),
  });
  if (target) await writeFile(target, Buffer.from(message.data, message.encoding));
}

export function registerRendererMessages(extension: Uri, log: LogOutputChannel): Disposable {
  return notebooks
    .createRendererMessaging(RENDERER_ID)
    .onDidReceiveMessage(({ editor, message }) =>
      reportingErrors(log, () => answer(extension, log, editor.notebook, message)),
    );
}
