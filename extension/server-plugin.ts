// Runs in VS Code's TypeScript server, and has it say nothing about the cells that the kernel answers for.
import type * as ts from "typescript";

interface Configuration {
  /** The paths of their addresses. */
  readonly notebooks?: readonly string[];
}

/** What each question is answered with there. */
const SILENT: Partial<Record<keyof ts.LanguageService, [] | undefined>> = {
  getCompletionsAtPosition: undefined,
  getQuickInfoAtPosition: undefined,
  getSignatureHelpItems: undefined,
  // These dim the names that only later cells use, and offer to remove them.
  getSuggestionDiagnostics: [],
};

let configuration: Configuration = {};

function isOurs(file: string): boolean {
  const { notebooks = [] } = configuration;
  return (
    file.includes("/vscode-notebook-cell/") &&
    notebooks.some((path) => file.includes(`${path.startsWith("/") ? "" : "/"}${path}#`))
  );
}

export = (): ts.server.PluginModule => ({
  onConfigurationChanged(next: Configuration): void {
    configuration = next;
  },
  create({ languageService, config }: ts.server.PluginCreateInfo): ts.LanguageService {
    if (config.notebooks) configuration = config;
    const overrides = Object.entries(SILENT).map(([name, silence]) => [
      name,
      (file: string, ...rest: unknown[]): unknown =>
        isOurs(file) ? silence : Reflect.get(languageService, name).call(languageService, file, ...rest),
    ]);
    return { ...languageService, ...Object.fromEntries(overrides) };
  },
});
