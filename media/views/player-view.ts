import { type RunFigure, replaysOf, runChart, runSvg } from "../../kernel/figures/kinds/run-figure";
import { plainLabel } from "../../kernel/figures/labels";
import { LayerBar } from "../antenna/layer-bar";
import { AntennaPanel } from "../antenna/panel";
import { Readout, Ticker, prefersStillness } from "../antenna/widgets";
import { button, columnsIn, h } from "../dom";
import { LiveChart } from "../live-chart";
import type { View } from "../view";

/** In steps per second. */
const SPEEDS: readonly number[] = [1, 2, 5, 10, 20, 50, 100];
/** The default speed is the slowest that plays a run within this many seconds. */
const SHOW_SECONDS: number = 14;
/** Autoplay holds the start this long, so that it can be seen. */
const HOLD_SECONDS: number = 0.8;

function menu(name: string, texts: readonly string[], index: number): HTMLSelectElement {
  const options = texts.map((text, i) => h("option", { selected: i === index }, text));
  return h("select", { "aria-label": name }, ...options);
}

/** A figure is mounted a little before it comes into sight, and should not play to nobody. */
function whenSeen(element: Element, signal: AbortSignal, action: () => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ intersectionRatio }) => intersectionRatio >= 0.45)) return;
      observer.disconnect();
      action();
    },
    { threshold: 0.5 },
  );
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
}

export const playerView: View<RunFigure> = {
  reserve: 520,
  mount(container, figure, context) {
    const replays = replaysOf(figure);
    let isAwaitingAutoplay = figure.autoplay && !prefersStillness();
    let chosen = 0;
    let step = Math.min(figure.step ?? (isAwaitingAutoplay ? 0 : Infinity), replays[0].length);
    /** The share of the next step that has passed. */
    let due = 0;

    const show = (wanted: number, run: number = chosen): void => {
      const replay = replays[(chosen = run)];
      step = Math.max(0, Math.min(replay.length, wanted));
      panel.show(replay.subject(step), replay.stored.goal.criterion);
      readout.show(replay.readings(step));
      headline.textContent = replay.headline(step);
      Object.assign(slider, { max: replay.length, value: step });
      slider.setAttribute("aria-valuetext", replay.headline(step));
      runs.selectedIndex = chosen;
      chart.update(runChart(replays, chosen, step));
    };
    const seek = (wanted: number, run?: number): void => {
      isAwaitingAutoplay = false;
      ticker.stop();
      show(wanted, run);
    };
    const advance = (seconds: number): boolean => {
      due += seconds * SPEEDS[speed.selectedIndex];
      if (due >= 1) {
        show(step + Math.floor(due));
        due %= 1;
      }
      return step < replays[chosen].length;
    };
    const start = (holdSeconds: number): void => {
      if (step === replays[chosen].length) seek(0);
      isAwaitingAutoplay = false;
      due = -holdSeconds * SPEEDS[speed.selectedIndex];
      ticker.start();
    };

    const ticker = new Ticker(
      advance,
      (isOn) => play.replaceChildren(isOn ? "Pause" : "Play"),
      context.signal,
    );
    const play = button("Play", () => (ticker.isRunning ? ticker.stop() : start(0)));
    play.classList.add("ts-main");
    const slider = h("input", { type: "range", class: "ts-scrub", min: 0, "aria-label": "Step" });
    slider.addEventListener("input", () => seek(slider.valueAsNumber));
    const fitting = SPEEDS.find((each) => replays[0].length <= each * SHOW_SECONDS) ?? SPEEDS.at(-1)!;
    const speed = menu(
      "Speed",
      SPEEDS.map((each) => `${each} step${each > 1 ? "s" : ""}/s`),
      SPEEDS.indexOf(fitting),
    );
    const runs = menu(
      "Run",
      figure.runs.map((run) => plainLabel(run.label)),
      0,
    );
    runs.addEventListener("change", () =>
      seek(step === replays[chosen].length ? Infinity : step, runs.selectedIndex),
    );
    const steps = h(
      "div",
      { class: "ts-choice" },
      play,
      button("«", () => seek(0), "First step"),
      button("‹", () => seek(step - 1), "Previous step"),
      button("›", () => seek(step + 1), "Next step"),
      button("»", () => seek(Infinity), "Last step"),
    );
    const [layers, readout] = [new LayerBar(figure.layers, context.footer), new Readout()];
    const headline = h("p", { class: "ts-headline" });
    container.append(h("div", { class: "ts-controls" }, steps, slider, speed, replays.length > 1 && runs));
    const [left, right] = columnsIn(container, 2);
    container.append(headline, readout.element);

    const panel = new AntennaPanel(left, context, { layers, viewpoint: figure.viewpoint, isSteady: true });
    const chart = new LiveChart(right, runChart(replays, chosen, step), context, {
      onPick: (run, index) => run < replays.length && seek(index, run),
    });
    show(step);
    whenSeen(left, context.signal, () => isAwaitingAutoplay && start(HOLD_SECONDS));
    return {
      svg: () => runSvg(figure, replays[chosen], step, panel, chart.asShown()),
      figure: () => ({ ...figure, ...panel.look, step, autoplay: false }),
    };
  },
};
