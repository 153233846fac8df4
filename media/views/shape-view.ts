import { edgesCsv } from "../../kernel/figures/antenna/readings";
import {
  type ShapeFigure,
  panelCriterion,
  panelSubject,
  shapesSvg,
} from "../../kernel/figures/kinds/shape-figure";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { h, label } from "../dom";
import type { View } from "../view";

export const shapeView: View<ShapeFigure> = {
  reserve: 480,
  mount(container, figure, context) {
    const layers = new LayerBar(figure.layers);
    const isList = figure.panels.length > 1;
    const cells = figure.panels.map(({ label: heading }) =>
      h("div", {}, heading && h("p", { class: "ts-headline ts-centred" }, label(heading))),
    );
    container.append(layers.element, h("div", { class: isList ? "ts-panels" : "ts-single" }, ...cells));
    const options = { layers, viewpoint: figure.viewpoint, height: isList ? 300 : 400 };
    const panels = figure.panels.map((stored, i) => {
      const panel = new AntennaPanel(cells[i], context, options);
      panel.show(panelSubject(figure, stored), panelCriterion(stored));
      cells[i].append(h("p", { class: "ts-centred" }, label(stored.caption)));
      return panel;
    });
    return {
      svg: () => shapesSvg(figure, panels),
      csv: () => edgesCsv(panels.map(({ subject }) => subject)),
    };
  },
};
