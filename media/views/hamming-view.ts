import { Q } from "../../kernel/criteria/criterion";
import {
  bitsOf,
  drawHammingGraph,
  isLocalMinimum,
  qText,
} from "../../kernel/figures/antenna/hamming-picture";
import {
  type HammingFigure,
  hammingSvg,
  nodeSubject,
  pathCaption,
} from "../../kernel/figures/kinds/hamming-figure";
import type { Drawn } from "../../kernel/figures/figure-sheet";
import type { Point } from "../../kernel/figures/svg-paths";
import { problemFromSpec } from "../../kernel/problem/spec";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import type { Hit } from "../antenna/picking";
import { nextInDirection } from "../antenna/widgets";
import { Canvas } from "../canvas";
import { ARROW_KEYS, button, columnsIn, h, note, onKey } from "../dom";
import type { View } from "../view";

export const hammingView: View<HammingFigure> = {
  reserve: 520,
  mount(container, figure, context) {
    const problem = problemFromSpec(figure.problem);
    let [start, current] = [figure.start, figure.start];
    let centres: readonly Point[] = [];

    const draw = (): void => {
      canvas.draw();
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

    const step = button("One greedy step", greedyStep);
    const controls = h(
      "div",
      { class: "ts-choice" },
      step,
      button("Back to start", () => moveTo(start)),
    );
    container.append(h("div", { class: "ts-controls" }, controls, note("Click a node to start there.")));
    const [left, right] = columnsIn(container, 2, figure.edges.length > 4 ? "ts-lopsided" : "ts-uneven");
    const paint = (width: number): Drawn => {
      const picture = drawHammingGraph(
        figure,
        start,
        current,
        Math.max(figure.edges.length > 4 ? 720 : 280, width),
      );
      ({ centres } = picture);
      return picture;
    };
    const canvas = new Canvas(left, "ts-hamming", context, { height: (width) => paint(width).height, paint });
    const graph = canvas.element;
    graph.setAttribute(
      "aria-label",
      "Hamming graph. Arrow keys choose the start, and Enter takes a greedy step.",
    );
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
    const layers = new LayerBar(figure.layers, context.footer);
    const here = right.appendChild(h("p", { class: "ts-headline ts-centred", "aria-live": "polite" }));
    const headline = container.appendChild(h("p", { class: "ts-headline" }));
    const panel = new AntennaPanel(right, context, {
      layers,
      viewpoint: figure.viewpoint,
      isSteady: true,
      onPress,
    });
    draw();
    return {
      svg: () => hammingSvg(figure, start, current, panel),
      figure: () => ({ ...figure, ...panel.look, start }),
    };
  },
};
