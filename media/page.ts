// The script of an exported notebook: it brings each figure to life beside its static picture.
import { h } from "./dom";
import { browserHost } from "./figure-host";
import { mountFigure } from "./shell";

for (const output of document.querySelectorAll<HTMLElement>(".figure")) {
  const live = h("div", { class: "live" });
  output.prepend(live);
  mountFigure(live, output.querySelector("script[type='application/json']")?.textContent ?? "", browserHost);
}
