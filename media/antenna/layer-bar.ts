import { LAYERS, type Layer, RIVALS } from "../../kernel/figures/antenna/subject";
import { button, h } from "../dom";

const NAMES: Readonly<Record<Layer, readonly [text: string, hint: string]>> = {
  mesh: ["Mesh", "The triangles"],
  graph: ["Graph", "The connectivity graph of the edges that are on"],
  current: ["Current", "The magnitude of the surface current"],
  arrows: ["Arrows", "The direction of the current"],
  charge: ["Charge", "The surface charge"],
  sensitivity: ["Sensitivity", "What flipping each edge would change"],
  sets: ["B_{−} B_{+}", "The edges that can be removed and added"],
  numbers: ["Numbers", "The index of each edge"],
};

/** Toggles for the layers that one or more pictures share. */
export class LayerBar {
  readonly element: HTMLElement = h("div", {
    class: "ts-choice ts-layers",
    role: "group",
    "aria-label": "Layers",
  });
  readonly chosen: Set<Layer>;
  readonly listeners: (() => void)[] = [];
  private readonly buttons: Map<Layer, HTMLButtonElement> = new Map();

  /** Without a parent, the layers stay as they are. */
  constructor(initial: readonly Layer[], parent?: HTMLElement) {
    parent?.append(this.element);
    this.chosen = new Set(initial);
    for (const layer of LAYERS) {
      const toggle = button(NAMES[layer][0], () => this.toggle(layer));
      Object.assign(toggle, { title: NAMES[layer][1], hidden: true });
      this.buttons.set(layer, toggle);
    }
    this.element.append(...this.buttons.values());
    this.press();
  }

  /** Reveals the toggles of layers that a picture can draw. */
  offer(layers: readonly Layer[]): void {
    for (const layer of layers) this.buttons.get(layer)!.hidden = false;
  }

  private toggle(layer: Layer): void {
    if (!this.chosen.delete(layer)) this.chosen.add(layer).delete(RIVALS[layer]!);
    this.press();
    for (const listener of this.listeners) listener();
  }

  private press(): void {
    for (const [layer, toggle] of this.buttons)
      toggle.setAttribute("aria-pressed", String(this.chosen.has(layer)));
  }
}
