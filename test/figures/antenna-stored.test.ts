import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeFigure, parseFigure } from "../../kernel/figures/parse-figure";

const samples = JSON.parse(readFileSync(join(__dirname, "version-1/antennas.json"), "utf8"));

test.each(["shape", "run", "playground", "hamming", "optimum", "pareto"])(
  "a version 1 %s figure opens",
  (name) => {
    const parsed = parseFigure(samples[name].figure);
    const svg = parsed.kind.svg(parsed.figure);
    expect(describeFigure(parsed)).toBe(samples[name].text);
    expect(svg).toContain('class="feed"');
    expect(svg).not.toMatch(/NaN|undefined/);
    expect(parsed.kind.csv(parsed.figure).trim().split("\n").length).toBeGreaterThan(1);
  },
);

test.each<[string, (figure: any) => unknown]>([
  ["shape", (figure) => (figure.panels[0].genes += "f")],
  ["shape", (figure) => figure.panels[0].current.re.pop()],
  ["shape", (figure) => delete figure.panels[0].problem],
  ["shape", (figure) => figure.layers.push("<img>")],
  ["run", (figure) => (figure.runs[0].edges[0] = 9999)],
  ["run", (figure) => figure.runs[0].q.pop()],
  ["run", (figure) => (figure.runs[0].problem = 1)],
  ["playground", (figure) => (figure.criterion = { kind: "custom", h: "alert(1)" })],
  ["hamming", (figure) => (figure.next[0] = 64)],
  ["optimum", (figure) => figure.history.seconds.pop()],
  ["pareto", (figure) => figure.points[0].values.pop()],
])("a damaged %s figure is refused (%#)", (name, damage) => {
  const figure = structuredClone(samples[name].figure);
  damage(figure);
  expect(() => parseFigure(figure)).toThrow(/damaged/);
});
