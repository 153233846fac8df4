import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { gapCorners } from "../../kernel/geometry/outline";
import { distanceToSide, encloses, sidesOf } from "../../kernel/geometry/polygon";
import { asBuilt, createProblem, plate, save } from "../../kernel/index";
import { temporaryFolder } from "../formats/samples";
import { python } from "./programs";

const inFolder = temporaryFolder();
const mesh = plate({ rows: 6, columns: 10, size: [0.03, 0.018] });
// Lopsided, with two holes, an island in one of them, a corner contact and a slit.
const picture = ["##########", "#.....##.#", "#.##..####", "#.....#...", "#######.##", "##.....#.."];
const problem = createProblem({ mesh, frequency: 2e9 });
const shape = problem.shapeFromPixels(picture).flip(mesh.nearestEdge([0.009, 0.0015, 0]));
const built = asBuilt(problem, shape, { slitWidth: 4e-4, maxUnknowns: 400 });

const [LEFT, BOTTOM, WIDTH, HEIGHT] = [-20.32, -12.7, 40.64, 25.4];
const PIXEL = 25.4 / 500;

/** The centres of the pixels in which gerbv draws something, and of the others, in millimetres. */
function drawnByGerbv(file) {
  const inches = (a, b) => `${(a / 25.4).toFixed(1)}x${(b / 25.4).toFixed(1)}`;
  const view = [
    "-D",
    "500",
    "-B",
    "0",
    "-O",
    inches(LEFT, BOTTOM),
    "-W",
    inches(WIDTH, HEIGHT),
    "-b",
    "#000000",
  ];
  const said = execFileSync(
    "sh",
    ["-c", 'gerbv "$@" 2>&1', "sh", "-x", "png", "-o", "drawn.png", ...view, file],
    { cwd: inFolder(), encoding: "utf8" },
  );
  // This gerbv is older than X2, and passes over its attributes.
  expect(said.replace(/.*extension found %T[FAOD]%.*/g, "").trim()).toBe("");
  const { width, height, data, channels } = decode(readFileSync(inFolder("drawn.png")));
  return Array.from({ length: width * height }, (_, i) => ({
    at: [LEFT + ((i % width) + 0.5) * PIXEL, BOTTOM + HEIGHT - (Math.floor(i / width) + 0.5) * PIXEL],
    isDark: data[i * channels] + data[i * channels + 1] + data[i * channels + 2] > 0,
  }));
}

/** Every pixel that is clear of a rim is dark exactly where the solved mesh has a triangle outside the gap. */
function expectSolvedCopper(file) {
  const counts = new Map();
  for (const nodes of built.mesh.triangles) {
    nodes.forEach((node, i) => {
      const key = [node, nodes[(i + 1) % 3]].sort().join();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    });
  }
  const place = (node) => built.mesh.vertices[node].slice(0, 2).map((metres) => 1000 * metres);
  const rims = [...counts].flatMap(([key, count]) => (count === 1 ? [key.split(",").map(place)] : []));
  const gap = sidesOf(gapCorners(built.outline.gaps[0]));
  const pixels = drawnByGerbv(file);
  const wrong = pixels.filter(({ at, isDark }) => isDark !== (encloses(rims, at) && !encloses(gap, at)));
  const offRim = ({ at }, margin) => [...rims, ...gap].every((side) => distanceToSide(at, side) > margin);
  expect(pixels.filter(({ isDark }) => isDark).length * PIXEL ** 2).toBeGreaterThan(300);
  // The coarse mesh cuts the round ends of slits short, by up to half their width.
  expect(wrong.filter((pixel) => offRim(pixel, 0.21))).toEqual([]);
  expect(wrong.filter((pixel) => offRim(pixel, 1.5 * PIXEL)).length * PIXEL ** 2).toBeLessThan(0.2);
}

describe("gerbv", () => {
  test("draws the copper that was solved", () => {
    save(inFolder("a.gbr"), built);
    expectSolvedCopper("a.gbr");
  });

  test("draws the rim of the board from the file beside it", () => {
    const onBoard = createProblem({
      mesh,
      frequency: 2e9,
      substrate: "fr4",
      board: { min: [-0.016, -0.01], max: [0.018, 0.011] },
    });
    save(inFolder("b.gbr"), onBoard.shapeFromGenes(shape.genes));
    const dark = drawnByGerbv("b-Edge_Cuts.gbr").filter(({ isDark }) => isDark);
    const rim = sidesOf([
      [-16, -10],
      [18, -10],
      [18, 11],
      [-16, 11],
    ]);
    expect(dark.filter(({ at }) => rim.every((side) => distanceToSide(at, side) > 2 * PIXEL))).toEqual([]);
    expect(dark.length * PIXEL).toBeGreaterThan(0.95 * 110);
  });
});

test("KiCad finds two pads beside the feed gap, and plots the copper that was solved", () => {
  mkdirSync(inFolder("antennas.pretty"));
  save(inFolder("antennas.pretty/a.kicad_mod"), built);
  const code = `
import json, pcbnew
board = pcbnew.BOARD()
footprint = pcbnew.FootprintLoad("antennas.pretty", "a")
board.Add(footprint)
plotter = pcbnew.PLOT_CONTROLLER(board)
board.SetFileName("k.kicad_pcb")
plotter.GetPlotOptions().SetOutputDirectory(${JSON.stringify(inFolder())})
plotter.GetPlotOptions().SetExcludeEdgeLayer(True)
plotter.SetLayer(pcbnew.F_Cu)
plotter.OpenPlotfile("copper", pcbnew.PLOT_FORMAT_GERBER, "")
plotter.PlotLayer()
plotter.ClosePlot()
boxes = {pad.GetNumber(): pad.GetBoundingBox() for pad in footprint.Pads()}
print(json.dumps({name: [round(x / 1e6, 3) for x in (box.GetLeft(), box.GetRight(), -box.GetBottom(), -box.GetTop())] for name, box in boxes.items()}))`;
  expect(JSON.parse(python(inFolder(), code))).toEqual({ 1: [0.2, 1.7, 6, 9], 2: [-1.7, -0.2, 6, 9] });
  expectSolvedCopper("k-copper.gbr");
});
