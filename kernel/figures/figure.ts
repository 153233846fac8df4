export const FIGURE_MIME: string = "application/vnd.toposense.figure+json";
export const FIGURE_VERSION = 1;

/** A picture as plain data. Pass it to `show`, or leave it as a cell's last expression. */
export interface Figure {
  readonly version: 1;
  readonly kind: string;
  readonly title?: string;
  /** Why the result that it shows may be wrong. */
  readonly warnings?: readonly string[];
}
