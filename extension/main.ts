import { window } from "vscode";
import type { ExtensionContext } from "vscode";
import { registerCommands } from "./commands";
import { Controller } from "./controller";
import { Kernels } from "./kernels";
import { registerLanguageFeatures } from "./language-features";
import { registerRendererMessages } from "./renderer-messages";

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("toposense", { log: true });
  const kernels = new Kernels(context.asAbsolutePath("kernel/child.js"), log);
  const controller = new Controller(context, kernels);
  context.subscriptions.push(
    kernels,
    controller,
    registerLanguageFeatures(controller),
    registerCommands(context, kernels, log),
    registerRendererMessages(context.extensionUri, log),
    log,
  );
}
