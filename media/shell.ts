import { config } from "zod";
import { ToposenseError } from "../kernel/common/errors";
import type { Figure } from "../kernel/figures/figure";
import { warningLines } from "../kernel/figures/labels";
import { type ParsedFigure, damaged, describeFigure, parseFigure } from "../kernel/figures/parse-figure";
import { addStyles, button, h, richText } from "./dom";
import type { Host } from "./figure-host";
import { FORMATS, type Format, fileOf } from "./saved-file";
import { applyTheme, currentTheme, watchTheme } from "./theme";
import type { ViewContext, ViewHandle } from "./view";
import { VIEWS } from "./views/view-registry";
import { WindowFit } from "./window-fit";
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

function createContext(root: HTMLElement, host: Host, status: HTMLElement, signal: AbortSignal): ViewContext {
  const report = (error: unknown): void => status.replaceChildren(messageOf(error));
  const fit = new WindowFit(root, report, signal);
  return {
    get theme() {
      return currentTheme();
    },
    get scale() {
      return fit.scale;
    },
    signal,
    footer: h("div", { class: "ts-controls" }),
    report,
    onTheme: (listener) => watchTheme(listener, signal),
    fit: (part) => fit.add(part),
    layOut: () => fit.layOut(),
    copy(text) {
      Promise.resolve(host.copy(text)).then(() => {
        status.replaceChildren("Copied");
        setTimeout(() => status.textContent === "Copied" && status.replaceChildren(), 3000);
      }, report);
    },
  };
}

/** The button that lets a figure fill the screen, and brings it back. */
function fullScreenButton(
  root: HTMLElement,
  host: Host,
  context: ViewContext,
  now: () => Figure,
): HTMLElement {
  const toggle = button("", () => {
    if (host.leave) host.leave();
    else if (document.fullscreenElement) void document.exitFullscreen();
    else if (document.fullscreenEnabled) root.requestFullscreen().catch(context.report);
    else host.present?.(JSON.stringify(now()));
  });
  const follow = (): void => {
    const isFull = root.classList.toggle(
      "ts-full",
      Boolean(host.leave) || document.fullscreenElement === root,
    );
    toggle.textContent = isFull ? "Leave full screen" : "Full screen";
  };
  follow();
  root.addEventListener("fullscreenchange", follow);
  if (host.leave)
    addEventListener("keydown", ({ key }) => key === "Escape" && host.leave!(), { signal: context.signal });
  toggle.hidden = !document.fullscreenEnabled && !host.present;
  return toggle;
}

async function fill(root: HTMLElement, json: string, host: Host, signal: AbortSignal): Promise<void> {
  const parsed = parseJson(json);
  const { figure } = parsed;
  const view = VIEWS[figure.kind];
  const summary = describeFigure(parsed);
  const body = h("div", { class: "ts-body" });
  const status = h("div", { class: "ts-status", role: "status" });
  const context = createContext(root, host, status, signal);
  let handle: ViewHandle = {};
  const save = (format: Format): void =>
    void fileOf(parsed, handle, format).then(host.save).catch(context.report);
  const buttons = FORMATS.map((format) =>
    button(format.toUpperCase(), () => save(format), `Save as ${format.toUpperCase()}`),
  );
  const full = fullScreenButton(root, host, context, () => handle.figure?.() ?? figure);
  const warnings = warningLines(figure).map((line) => h("div", {}, richText(line)));
  root.dataset.kind = figure.kind;
  root.setAttribute("aria-label", summary);
  if (figure.title) root.append(h("figcaption", {}, richText(figure.title)));
  if (warnings.length > 0)
    root.append(h("div", { class: "ts-message ts-warnings", role: "note", tabindex: 0 }, ...warnings));
  root.append(
    body,
    h(
      "div",
      { class: "ts-footer" },
      context.footer,
      status,
      h("div", { class: "ts-save" }, "Save", ...buttons, full),
    ),
  );

  const { reserve = DEFAULT_RESERVE } = view;
  if (reserve > 0) {
    body.append(h("p", { class: "ts-note", style: `height:${reserve}px` }, summary));
    await inSight(root, signal);
    if (signal.aborted) return;
    body.replaceChildren();
  }
  const mounted = view.mount(body, figure, context);
  // Progress replaces its figure many times, so a view that can is drawn before the page paints.
  handle = (mounted instanceof Promise ? await mounted : mounted) ?? {};
  context.layOut();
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
