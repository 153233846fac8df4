import { storedSubject } from "../../kernel/figures/antenna/stored-parts";
import {
  type ModesFigure,
  type StoredMode,
  modeCaption,
  modeName,
  modeSubjects,
  modesSvg,
} from "../../kernel/figures/kinds/modes-figure";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { choice, columnsIn, h, note } from "../dom";
import type { View } from "../view";

export const modesView: View<ModesFigure> = {
  reserve: 460,
  mount(container, figure, context) {
    const { modes, viewpoint } = figure;
    const antenna = storedSubject(figure);
    const choose = (mode: StoredMode): void => {
      modeSubjects(antenna, mode).forEach((subject, i) => panels[i]?.show(subject));
      headline.textContent = `${modeName(mode)}, ${modeCaption(mode)}`;
    };
    const list = choice(
      "Mode",
      modes.map((mode) => [mode, modeName(mode)] as const),
      modes[0],
      choose,
    );
    list.classList.add("ts-modes");
    modes.forEach(({ share }, i) =>
      list.children[i].append(h("span", {}, `${(100 * share).toFixed(1)} %`), h("meter", { value: share })),
    );
    const [side, ...cells] = columnsIn(container, modes[0].sphere ? 3 : 2, "ts-listed");
    side.append(note("Number, and share of the fed power"), list);
    const headline = container.appendChild(
      h("p", { class: "ts-headline ts-centred", "aria-live": "polite" }),
    );
    const bars = [new LayerBar(figure.layers, context.footer), new LayerBar([])];
    const panels = cells.map((cell, i) => new AntennaPanel(cell, context, { layers: bars[i], viewpoint }));
    choose(modes[0]);
    const shown = (): ModesFigure => ({ ...figure, ...panels[0].look });
    return { svg: () => modesSvg(shown()), figure: shown };
  },
};
