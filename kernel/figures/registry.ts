import type { Drawer, FigureKind } from "./kind";
import { plotKind } from "./kinds/plot";

// prettier-ignore
export const KINDS: readonly FigureKind[] = [
  plotKind,
];

/** Tried in order; the first that knows the value draws it. */
// prettier-ignore
export const DRAWERS: readonly Drawer[] = [
];
