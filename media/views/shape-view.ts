import { type Criterion, Q } from "../../kernel/criteria/criterion";
import { type ShapeFigure, panelSubject, shapesSvg } from "../../kernel/figures/kinds/shape-figure";
import { edgesCsv } from "../../kernel/formats/edge-table";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { columnsIn, h, richText } from "../dom";
import type { View } from "../view";

/** What a panel's sensitivity is of, if the page is to compute one. */
function panelCriterion({ sensitivity, current }: ShapeFigure["panels"][number]): Criterion | undefined {
  // A bound's current belongs to no shape, so a sensitivity beside it would mislead.
  if (current?.relative) return undefined;
  return sensitivity ? sensitivity.goal.criterion : Q;
}

export const shapeView: View<ShapeFigure> = {
  reserve: 480,
  mount(container, figure, context) {
    const layers = new LayerBar(figure.layers, context.footer);
    const count = figure.panels.length;
    const cells = columnsIn(container, count, count === 3 || count > 4 ? "ts-thirds" : "");
    const panels = figure.panels.map((stored, i) => {
      if (stored.label) cells[i].append(h("p", { class: "ts-headline ts-centred" }, richText(stored.label)));
      const panel = new AntennaPanel(cells[i], context, { layers, viewpoint: figure.viewpoint });
      panel.show(panelSubject(figure, stored), panelCriterion(stored));
      cells[i].append(h("p", { class: "ts-centred" }, richText(stored.caption)));
      return panel;
    });
    return {
      svg: () => shapesSvg(figure, panels),
      csv: () => edgesCsv(panels.map(({ subject }) => subject)),
      figure: () => ({ ...figure, ...panels[0].look }),
    };
  },
};
