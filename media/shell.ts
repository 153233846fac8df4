import { config } from "zod";
import { ToposenseError } from "../kernel/common/errors";
import { type ParsedFigure, damaged, describeFigure, parseFigure } from "../kernel/figures/parse-figure";
import { addStyles, button, h, label } from "./dom";
import type { Host } from "./figure-host";
import { FORMATS, type Format, fileOf } from "./saved-file";
import { applyTheme, currentTheme, watchTheme } from "./theme";
import type { ViewContext, ViewHandle } from "./view";
import { VIEWS } from "./views/view-registry";
import styles from "./shell.css";

// Content security policies forbid the code that zod would generate.
config({ jitless: true });

const DEFAULT_RESERVE: number = 380;

function messageOf(error: unknown): HTMLElement {
  const text = error instanceof Error ? error.message : String(error);
  const advice = error instanceof ToposenseError ? text : `This figure failed: ${text}`;
  return h("p", { class: "ts-message", role: "alert" }, advice);
}

function parseJson(json: string): ParsedFigure {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    throw damaged("it is not JSON");
  }
  return parseFigure(data);
}

/** Resolves in a task of its own, so that the page paints between the figures that come into sight. */
function inSight(element: Element, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        observer.disconnect();
        setTimeout(resolve);
      },
      { rootMargin: "400px" },
    );
    observer.observe(element);
    signal.addEventListener("abort", () => observer.disconnect());
  });
}

function createContext(host: Host, status: HTMLElement, signal: AbortSignal): ViewContext {
  const report = (error: unknown): void => status.replaceChildren(messageOf(error));
  return {
    get theme() {
      return currentTheme();
    },
    signal,
    report,
    onTheme: (listener) => watchTheme(listener, signal),
    onResize(element, listener) {
      let width = element.clientWidth;
      const observer = new ResizeObserver(() => {
        if (element.clientWidth === width || element.clientWidth === 0) return;
        width = element.clientWidth;
        // Not within the observer's own pass, as a redraw may change the height.
        requestAnimationFrame(() => signal.aborted || listener());
      });
      observer.observe(element);
      signal.addEventListener("abort", () => observer.disconnect());
    },
    copy(text) {
      Promise.resolve(host.copy(text)).then(() => {
        status.replaceChildren("Copied");
        setTimeout(() => status.textContent === "Copied" && status.replaceChildren(), 3000);
      }, report);
    },
  };
}

async function fill(root: HTMLElement, json: string, host: Host, signal: AbortSignal): Promise<void> {
  const parsed = parseJson(json);
  const { figure } = parsed;
  const view = VIEWS[figure.kind];
  const summary = describeFigure(parsed);
  const body = h("div", { class: "ts-body" });
  const status = h("div", { class: "ts-status", role: "status" });
  const context = createContext(host, status, signal);
  let handle: ViewHandle = {};
  const save = (format: Format): void =>
    void fileOf(parsed, handle, format).then(host.save).catch(context.report);
  const buttons = FORMATS.map((format) =>
    button(format.toUpperCase(), () => save(format), `Save as ${format.toUpperCase()}`),
  );
  root.dataset.kind = figure.kind;
  root.setAttribute("aria-label", summary);
  if (figure.title) root.append(h("figcaption", {}, label(figure.title)));
  root.append(
    body,
    h("div", { class: "ts-footer" }, status, h("div", { class: "ts-save" }, "Save", ...buttons)),
  );

  const { reserve = DEFAULT_RESERVE } = view;
  if (reserve > 0) {
    body.style.minHeight = `${reserve}px`;
    body.append(h("p", { class: "ts-note" }, summary));
    await inSight(root, signal);
    if (signal.aborted) return;
    body.replaceChildren();
  }
  handle = (await view.mount(body, figure, context)) ?? {};
  body.style.minHeight = "";
}

/** Draws stored figure data in `element`, and returns the function that takes it away. */
export function mountFigure(element: HTMLElement, json: string, host: Host): () => void {
  addStyles(styles);
  const life = new AbortController();
  const root = h("figure", { class: "ts-figure", "data-state": "waiting" });
  applyTheme(root);
  watchTheme(() => applyTheme(root), life.signal);
  element.replaceChildren(root);
  fill(root, json, host, life.signal).then(
    () => (root.dataset.state = "ready"),
    (error: unknown) => {
      root.replaceChildren(messageOf(error));
      root.dataset.state = "failed";
    },
  );
  return () => {
    life.abort();
    root.remove();
  };
}
