import { DARK_INK, FONT, type Ink, LIGHT_INK } from "../kernel/figures/ink";

export interface Theme extends Ink {
  readonly dark: boolean;
  readonly highContrast: boolean;
  readonly font: string;
}

const prefersDark: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
const prefersContrast: MediaQueryList = matchMedia("(prefers-contrast: more)");
const listeners: Set<() => void> = new Set();
let current: Theme | undefined;

/** VS Code's classes and variables decide; an exported page has none and follows the system. */
function readTheme(): Theme {
  const has = (name: string): boolean => document.body.classList.contains(`vscode-${name}`);
  const inEditor = ["light", "dark", "high-contrast", "high-contrast-light"].some(has);
  const highContrast = inEditor ? !has("light") && !has("dark") : prefersContrast.matches;
  const dark = inEditor ? !has("light") && !has("high-contrast-light") : prefersDark.matches;
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  const ink = dark ? DARK_INK : LIGHT_INK;
  const foreground = variable("editor-foreground") || ink.foreground;
  return {
    dark,
    highContrast,
    foreground,
    background: variable("notebook-editorBackground") || variable("editor-background") || ink.background,
    muted: highContrast ? foreground : ink.muted,
    grid: highContrast ? (dark ? "#666666" : "#aaaaaa") : ink.grid,
    series: ink.series,
    font: variable("font-family") || FONT,
  };
}

function refresh(): void {
  const next = readTheme();
  if (JSON.stringify(next) === JSON.stringify(current)) return;
  current = next;
  for (const listener of [...listeners]) listener();
}

export function currentTheme(): Theme {
  if (current) return current;
  const observer = new MutationObserver(refresh);
  observer.observe(document.body, { attributeFilter: ["class"] });
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
  for (const query of [prefersDark, prefersContrast]) query.addEventListener("change", refresh);
  return (current = readTheme());
}

export function watchTheme(listener: () => void, signal: AbortSignal): void {
  currentTheme();
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}

/** Gives style sheets the same colours that pictures get. */
export function applyTheme(element: HTMLElement): void {
  const theme = currentTheme();
  for (const name of ["foreground", "background", "muted", "grid", "font"] as const) {
    element.style.setProperty(`--ts-${name}`, theme[name]);
  }
  theme.series.forEach((color, i) => element.style.setProperty(`--ts-series-${i}`, color));
  element.style.colorScheme = theme.dark ? "dark" : "light";
  element.classList.toggle("ts-dark", theme.dark);
  element.classList.toggle("ts-contrast", theme.highContrast);
}
