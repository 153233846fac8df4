import { Q } from "../../kernel/criteria/criterion";
import {
  bitsOf,
  drawHammingGraph,
  isLocalMinimum,
  qText,
} from "../../kernel/figures/antenna/hamming-picture";
import type { Hit } from "../../kernel/figures/antenna/scene";
import {
  type HammingFigure,
  hammingSvg,
  nodeSubject,
  pathCaption,
} from "../../kernel/figures/kinds/hamming-figure";
import type { Point } from "../../kernel/figures/svg-paths";
import { problemFromSpec } from "../../kernel/problem/spec";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { ARROW_KEYS, drawnNode, nextInDirection, onKey, sideBySide } from "../antenna/widgets";
import { button, h } from "../dom";
import type { View } from "../view";

export const hammingView: View<HammingFigure> = {
  reserve: 520,
  mount(container, figure, context) {
    const problem = problemFromSpec(figure.problem);
    let [start, current] = [figure.start, figure.start];
    let centres: readonly Point[] = [];

    const draw = (): void => {
      const picture = drawHammingGraph(figure, start, current, Math.max(280, graph.clientWidth));
      centres = picture.centres;
      graph.replaceChildren(drawnNode(picture));
      panel.show(nodeSubject(figure, problem, current), Q);
      const end = isLocalMinimum(figure, current) ? ", a local minimum" : "";
      here.textContent = `Node ${bitsOf(figure, current)}: Q = ${qText(figure, current)}${end}`;
      headline.textContent = pathCaption(figure, start);
      step.setAttribute("aria-disabled", String(figure.next[current] === null));
    };
    const moveTo = (node: number): void => {
      current = node;
      draw();
    };
    const startAt = (node: number): void => moveTo((start = node));
    const greedyStep = (): void => moveTo(figure.next[current] ?? current);

    const graph = h("div", {
      class: "ts-hamming",
      tabindex: 0,
      role: "application",
      "aria-label": "Hamming graph. Arrow keys choose the start, and Enter takes a greedy step.",
    });
    graph.addEventListener("click", ({ target }) => {
      const node = (target as Element).closest<SVGElement>("[data-node]")?.dataset.node;
      if (node !== undefined) startAt(Number(node));
    });
    onKey(graph, ({ key, shiftKey }) => {
      if (ARROW_KEYS[key]) startAt(nextInDirection(centres, current, ARROW_KEYS[key]));
      else if (key === "Enter" && !shiftKey) greedyStep();
      else return false;
      return true;
    });
    const onPress = ({ edge }: Hit, isDrag: boolean): void => {
      const digit = figure.edges.indexOf(edge);
      if (digit >= 0 && !isDrag) startAt(current ^ (1 << (figure.edges.length - 1 - digit)));
    };
    const step = button("One greedy step", greedyStep);
    const controls = h(
      "div",
      { class: "ts-choice" },
      step,
      button("Back to start", () => moveTo(start)),
    );
    const layers = new LayerBar(figure.layers);
    const here = h("p", { class: "ts-headline ts-centred", "aria-live": "polite" });
    const headline = h("p", { class: "ts-headline" });
    const { element, left, right } = sideBySide();
    element.classList.add(figure.edges.length > 4 ? "ts-stacked" : "ts-uneven");
    left.append(graph);
    right.append(here);
    container.append(
      h(
        "div",
        { class: "ts-controls" },
        controls,
        h("span", { class: "ts-note" }, "Click a node to start there."),
      ),
      element,
      headline,
      layers.element,
    );
    const panel = new AntennaPanel(right, context, {
      layers,
      viewpoint: figure.viewpoint,
      height: 260,
      isSteady: true,
      onPress,
    });
    context.onResize(graph, draw);
    draw();
    return { svg: () => hammingSvg(figure, start, current, panel.subject, panel.look) };
  },
};
