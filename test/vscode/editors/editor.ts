import type { Page } from "playwright-core";

/** A real VS Code on a profile of its own. */
export interface Editor {
  install(vsix: string): Promise<void>;
  /** Opens the profile's workspace in a window, not yet trusted. */
  open(): Promise<Page>;
  /** Calls the `run` export of `suite` inside the extension host, and rejects if that fails. */
  runSuite(extension: string, suite: string): Promise<void>;
  close(): Promise<void>;
}

export const WINDOW_SIZE = { width: 1400, height: 1000 };
