import type { Figure } from "../kernel/figures/figure";
import type { Theme } from "./theme";

export interface ViewContext {
  /** Always the present theme. CSS has it as --ts-foreground, -background, -muted, -grid and -series-0…. */
  readonly theme: Theme;
  /** Aborted when the figure is taken away: stop timers on it. */
  readonly signal: AbortSignal;
  onTheme(listener: () => void): void;
  /** Called when the element's width changes. */
  onResize(element: Element, listener: () => void): void;
  /** Puts text on the clipboard and says so. */
  copy(text: string): void;
  /** Shows an error under the figure. */
  report(error: unknown): void;
}

/** What Save writes. By default, the static SVG and the CSV of the figure as it was stored. */
export interface ViewHandle {
  svg?(): string;
  csv?(): string;
}

export interface View<F extends Figure = Figure> {
  /** The height in pixels to hold free until it is scrolled into sight. 0 mounts it at once. Default: 380. */
  readonly reserve?: number;
  /** `container` is in the page and has its width. An error thrown here is shown in place of the figure. */
  mount(
    container: HTMLElement,
    figure: F,
    context: ViewContext,
  ): ViewHandle | void | Promise<ViewHandle | void>;
}
