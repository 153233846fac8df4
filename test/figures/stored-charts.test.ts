// The sample holds what release 0.1 wrote. It is never regenerated: later releases must open it.
import { expect, test } from "vitest";
import { ToposenseError } from "../../kernel";
import { describeFigure, parseFigure } from "../../kernel/figures/parse-figure";
import stored from "./version-1/charts.json";

const TEXTS = {
  plot: /2 points in 1 series, from 3 to 4/,
  histogram: /mean 2\.33 ± 0\.88 over 3 values/,
  "study-progress": /3 of 10 runs, about 4 s left/,
  table: /1 − j2 \| 3\.00 ± 0\.50/,
  "heat-map": /1×2 matrix: \|Z\|, up to 5/,
  sweep: /from 20 MHz to 25 MHz/,
  pattern: /Peak directivity 1\.\d+/,
};

/** Copies of the data, each with one value replaced. */
function* mutants(data, replacement) {
  if (typeof data !== "object" || data === null) return;
  for (const key of Object.keys(data).slice(0, Array.isArray(data) ? 2 : undefined)) {
    for (const value of [replacement, ...mutants(data[key], replacement)]) {
      yield Object.assign(structuredClone(data), { [key]: value });
    }
  }
}

test.each(Object.entries(TEXTS))("a stored %s opens", (name, text) => {
  const parsed = parseFigure(stored.find(({ kind }) => kind === name));
  expect(describeFigure(parsed)).toMatch(text);
  expect(parsed.kind.svg(parsed.figure)).toMatch(/^<svg(?!.*NaN)/s);
});

test.each(stored)("a damaged $kind is refused with a message, or still drawn", (figure) => {
  let refused = 0;
  for (const data of [undefined, null, -1, 0, 1e9, "x", []].flatMap((value) => [...mutants(figure, value)])) {
    try {
      const { figure, kind } = parseFigure(data);
      expect(kind.svg(figure) + kind.text(figure) + kind.csv(figure), JSON.stringify(data)).not.toContain(
        "NaN",
      );
    } catch (error) {
      if (!(error instanceof ToposenseError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(20);
});
