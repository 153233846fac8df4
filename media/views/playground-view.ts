import { ToposenseError } from "../../kernel/common/errors";
import { formatNumber } from "../../kernel/common/number-text";
import { storedShape } from "../../kernel/figures/antenna/stored-parts";
import { markedFindings } from "../../kernel/figures/antenna/subject";
import {
  type PlaygroundFigure,
  sandboxOf,
  sandboxReadings,
  sandboxSubject,
  sandboxSvg,
} from "../../kernel/figures/kinds/playground-figure";
import { warningLines } from "../../kernel/figures/labels";
import { edgesCsv } from "../../kernel/formats/edge-table";
import type { Shape } from "../../kernel/problem/problem";
import type { Slopes } from "../../kernel/search/shape-follower";
import { breachesOf } from "../../kernel/space/rules";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import type { Hit } from "../antenna/picking";
import { Readout, Ticker, prefersStillness } from "../antenna/widgets";
import { button, choice, columnsIn, h } from "../dom";
import type { View } from "../view";

type Tool = PlaygroundFigure["tool"];

const HINTS: Readonly<Record<Tool, string>> = {
  flip: "Click an edge to switch it on or off.",
  paint: "Click or drag to paint metal; start on metal to erase.",
  feed: "Click an edge to put the feed there.",
};
const DESCENT_STEPS_PER_SECOND: number = 40;

function bestMove(shape: Shape, { name, value, tau, bestEdge, pixels }: Slopes): string | undefined {
  const told = (isOn: unknown, what: string, after: number): string =>
    `Best move: ${isOn ? "remove" : "add"} ${what}, for ${name}\u00a0=\u00a0${formatNumber(after)}`;
  if (pixels?.best) return told(shape.metalTriangles[pixels.best.triangle], "metal", pixels.best.value);
  return bestEdge === undefined
    ? undefined
    : told(shape.genes[bestEdge], `edge ${bestEdge}`, value + tau[bestEdge]);
}

export const playgroundView: View<PlaygroundFigure> = {
  reserve: 500,
  async mount(container, figure, context) {
    // The operators take a moment, so the page first says why it stands still.
    container.append(h("p", { class: "ts-note" }, "Computing the operators…"));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    if (context.signal.aborted) return;
    const sandbox = sandboxOf(figure);
    // Copied code names a moved feed against this problem, so such a shape is not taken to the full screen.
    const { problem } = sandbox.shape;
    let { tool } = figure;
    let paintsMetal = true;
    let stepsDue = 0;

    const refresh = (): void => {
      const [subject, { shape }] = [sandboxSubject(sandbox), sandbox];
      const breaches = figure.rules ? breachesOf(shape.problem, shape.genes, figure.rules) : [];
      const warnings = breaches.map(({ message }) => message);
      panel.show({ ...subject, findings: markedFindings(breaches, warnings) }, figure.criterion);
      report.hidden = breaches.length === 0;
      report.replaceChildren(...warningLines({ ...figure, warnings }).map((line) => h("div", {}, line)));
      readout.show([
        ...sandboxReadings(figure, sandbox),
        ["edges on", `${shape.enabledEdges.length} / ${shape.genes.length}`],
      ]);
      const best = bestMove(shape, subject.slopes!);
      headline.textContent = best ?? "Local optimum: no single move gains";
      // Not `disabled`, which would take the keyboard's focus away.
      undo.setAttribute("aria-disabled", String(!sandbox.canUndo));
      redo.setAttribute("aria-disabled", String(!sandbox.canRedo));
      for (const each of [step, descend]) each.setAttribute("aria-disabled", String(!best));
    };
    /** Runs an edit, which returns false if nothing changed. A refused one leaves the shape as it was. */
    const attempt = (edit: () => unknown): void => {
      try {
        if (edit() === false) return;
        notice.hidden = true;
      } catch (error) {
        ticker.stop();
        if (!(error instanceof ToposenseError)) return context.report(error);
        Object.assign(notice, { hidden: false, textContent: error.message });
      }
      refresh();
    };
    const gesture = (edit: () => unknown): void => {
      ticker.stop();
      sandbox.beginGesture();
      attempt(edit);
    };
    const onPress = ({ edge, triangle }: Hit, isDrag: boolean): void => {
      if (tool === "paint") {
        if (!isDrag) paintsMetal = !sandbox.isMetalAt(triangle!);
        (isDrag ? attempt : gesture)(() => sandbox.paint(triangle!, paintsMetal));
      } else if (!isDrag) gesture(() => (tool === "flip" ? sandbox.flip(edge) : sandbox.moveFeed(edge)));
    };
    const advance = (seconds: number): boolean => {
      let isDescending = true;
      stepsDue += prefersStillness() ? Infinity : seconds * DESCENT_STEPS_PER_SECOND;
      if (stepsDue < 1) return true;
      attempt(() => {
        for (; isDescending && stepsDue >= 1; stepsDue--) isDescending = sandbox.step() !== undefined;
      });
      return isDescending;
    };

    const ticker = new Ticker(
      advance,
      (isOn) => descend.replaceChildren(isOn ? "Stop" : "Descend"),
      context.signal,
    );
    const step = button("One greedy step", () => gesture(() => sandbox.step()));
    const descend = button("Descend", () => {
      if (ticker.isRunning) return ticker.stop();
      sandbox.beginGesture();
      stepsDue = 1;
      ticker.start();
    });
    descend.classList.add("ts-main");
    const undo = button("Undo", () => gesture(() => sandbox.undo()));
    const redo = button("Redo", () => gesture(() => sandbox.redo()));
    const reset = button("Reset", () => gesture(() => sandbox.reset()));
    const hint = h("p", { class: "ts-note" });
    const choose = (chosen: Tool): void => {
      hint.textContent = `${HINTS[(tool = chosen)]} By keyboard: the arrow keys, then Enter.`;
    };
    const pixels = figure.problem.mesh?.kind === "plate" ? "Paint pixels" : "Paint triangles";
    const tools = choice<Tool>(
      "Tool",
      (
        [
          ["flip", "Flip edges"],
          ["paint", pixels],
          ["feed", "Move feed"],
        ] as const
      ).slice(figure.rules ? 1 : 0),
      tool,
      choose,
    );
    const [layers, readout] = [new LayerBar(figure.layers, context.footer), new Readout()];
    const headline = h("p", { class: "ts-headline", "aria-live": "polite" });
    const notice = h("p", { class: "ts-message", role: "alert", hidden: true });
    const report = h("div", { class: "ts-message", role: "note", "aria-label": "Rules", hidden: true });
    const group = (...buttons: HTMLElement[]): HTMLElement => h("div", { class: "ts-choice" }, ...buttons);
    const copy = button("Copy as code", () => context.copy(sandbox.code));
    container.replaceChildren(
      h("div", { class: "ts-controls" }, tools, group(step, descend), group(undo, redo, reset), copy),
    );
    const [stage, side] = columnsIn(container, 2, "ts-sidebar");
    side.append(notice, readout.element, headline, report, hint);
    container.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
      // The notebook would undo a change of its cells.
      event.preventDefault();
      event.stopPropagation();
      (event.shiftKey ? redo : undo).click();
    });

    const options = { layers, viewpoint: figure.viewpoint, isSteady: true, onPress };
    const panel = new AntennaPanel(stage, context, options);
    choose(tool);
    refresh();
    return {
      svg: () => sandboxSvg(figure, sandbox, panel.look),
      csv: () => edgesCsv([sandboxSubject(sandbox)]),
      figure: () => ({
        ...figure,
        ...panel.look,
        ...(sandbox.shape.problem === problem && storedShape(sandbox.shape)),
        tool,
      }),
    };
  },
};
