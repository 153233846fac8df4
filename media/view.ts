import type { Figure } from "../kernel/figures/figure";
import type { Theme } from "./theme";

/** A part of a figure whose size the window decides. */
export interface Fitted {
  readonly element: HTMLElement;
  /** Asks for the height that suits its width. */
  claim(): void;
  /** Draws itself in the room that it got, if that has changed. */
  fill(): void;
}

export interface ViewContext {
  /** Always the present theme. CSS has it as --ts-foreground, -background, -muted, -grid and -series-0…. */
  readonly theme: Theme;
  /** How many times larger than at a desk the type and the lines are. */
  readonly scale: number;
  /** Aborted when the figure is taken away: stop timers on it. */
  readonly signal: AbortSignal;
  /** Room for controls in the row of the Save buttons. */
  readonly footer: HTMLElement;
  onTheme(listener: () => void): void;
  fit(part: Fitted): void;
  /** Shares out the room again, after a part's needs have changed. */
  layOut(): void;
  /** Puts text on the clipboard and says so. */
  copy(text: string): void;
  /** Shows an error under the figure. */
  report(error: unknown): void;
}

/** What Save writes and Full screen shows. By default, the figure as it was stored. */
export interface ViewHandle {
  svg?(): string;
  csv?(): string;
  figure?(): Figure;
}

export interface View<F extends Figure = Figure> {
  /** The height in pixels to hold free until it is scrolled into sight. 0 mounts it at once. Default: 380. */
  readonly reserve?: number;
  /** `container` is a column in the page. An error thrown here is shown in place of the figure. */
  mount(
    container: HTMLElement,
    figure: F,
    context: ViewContext,
  ): ViewHandle | void | Promise<ViewHandle | void>;
}
