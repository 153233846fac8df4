import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { scratchPaths, start } from "./support";

const path = scratchPaths();
const file = (name: string, text: string) => (fs.writeFileSync(path(name), text), path(name));

describe("run", () => {
  const notebook = (name: string, ...sources: string[]) => {
    const cells = sources.map((source) => ({ cell_type: "code", source, metadata: {}, outputs: [] }));
    return file(name, JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: {}, cells }));
  };

  it("prints the outputs and writes the notebook and the page", async () => {
    const source = notebook(
      "good.ipynb",
      'import { plate } from "toposense"; console.log("begun")',
      "plate({ rows: 2, columns: 4 }).edges.length",
    );
    const { code, stdout } = await start(
      "run",
      source,
      "--out",
      path("out.ipynb"),
      "--html",
      path("out.html"),
    ).outcome;
    expect([code, stdout]).toEqual([0, "begun\n42\n"]);
    expect(JSON.parse(fs.readFileSync(path("out.ipynb"), "utf8")).cells[1].execution_count).toBe(2);
    expect(fs.readFileSync(path("out.html"), "utf8")).toMatch(/^<!doctype html>[^]*begun/);
  });

  it("fails with the cell that failed, and leaves an earlier page alone", async () => {
    const source = notebook("bad.ipynb", "1", 'throw new Error("on purpose")');
    const { code, stderr } = await start("run", source, "--html", file("kept.html", "earlier")).outcome;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Cell 2 of 2[^]*on purpose/)]);
    expect(fs.readFileSync(path("kept.html"), "utf8")).toBe("earlier");
  });
});

it("a long sweep reports its progress, and ends when it is told to", async () => {
  const { child, outcome } = start("sweep --grid 10x20 --from 1e7 --to 3e8 --points 2000 --json");
  child.stderr.on("data", (text) => / %/.test(text) && child.kill("SIGINT"));
  expect(await outcome).toMatchObject({ stdout: "", stderr: expect.stringMatching(/^[A-Z][^\n]*: \d+ %/m) });
});
