// A Python script that builds the antenna in openEMS, runs it and writes the reflection as Touchstone.
import { ToposenseError } from "../common/errors";
import { MILLIMETRES_PER_METRE, gapCorners } from "../geometry/outline";
import { type Box, boxAround, polygonsOf, withCutIns } from "../geometry/polygon";
import { type Artwork, decimal } from "./artwork";

const PROGRAM: string = `
import argparse, os, tempfile
import numpy as np

np.float, np.int = float, int  # openEMS 0.0.35 uses these old names.
from CSXCAD import ContinuousStructure
from openEMS import openEMS
from openEMS.physical_constants import C0, EPS0

low, high = MODEL["band"]
centre, board, port = (low + high) / 2, MODEL["board"], MODEL["port"]
wavelength = 1000 * C0 / centre
copper = [np.array(ring, float).T for ring in MODEL["copper"]]
extent = max(np.ptp(np.hstack(copper), axis=1))

parser = argparse.ArgumentParser()
parser.add_argument("--cell", type=float, default=extent / 64, help="on the copper, in millimetres")
parser.add_argument("--threads", type=int, default=0, help="default: every core")
parser.add_argument("--points", type=int, default=201)
options = parser.parse_args()
result = os.path.splitext(os.path.abspath(__file__))[0] + ".s1p"
cell, air_cell = options.cell, 1000 * C0 / high / 20
board_cell = air_cell / np.sqrt(board["permittivity"]) if board else air_cell


def grid(needed, wanted, fine):
    """Lines at these places, close together within the range 'fine', and further apart into the air."""
    lines = sorted(set(needed))
    for place in sorted(wanted):
        if min(abs(place - line) for line in lines) > cell / 4:
            lines.append(place)
    lines.sort()
    size = lambda at: min(board_cell, cell + 0.3 * max(fine[0] - at, at - fine[1], 0))
    filled = [lines[0]]
    for start, end in zip(lines, lines[1:]):
        places = np.linspace(start, end, 201)
        cells = np.append(0, np.cumsum([(end - start) / 200 / size(at) for at in places[1:]]))
        count = max(1, int(np.ceil(cells[-1] - 0.15)))
        filled += [*np.interp(np.arange(1, count) * cells[-1] / count, cells, places), end]
    for side in (1, -1):
        filled.sort(reverse=side < 0)
        rim, step = filled[-1], abs(filled[-1] - filled[-2]) if len(filled) > 1 else cell / 1.4
        while abs(filled[-1] - rim) < wavelength / 4:
            step = min(1.4 * step, air_cell)
            filled.append(filled[-1] + side * step)
        filled += [filled[-1] + side * step * k for k in range(1, 9)]  # The absorbing layers.
    return sorted(filled)


solver = openEMS(NrTS=1000000, EndCriteria=1e-5)
# A pulse with next to nothing at 0 Hz, where a loop of copper would keep its current for ever.
solver.SetGaussExcite(centre, max(centre / 2, high - centre))
# Mur's boundary is quicker, but a third of a wavelength away it still moves Zin by some 5 ohms.
solver.SetBoundaryCond(["PML_8"] * 6)
structure = ContinuousStructure()
solver.SetCSX(structure)
mesh = structure.GetGrid()
mesh.SetDeltaUnit(1e-3)
for axis in (0, 1):
    corners = np.hstack(copper)[axis]
    needed = [box[end][axis] for box in (port, board) if box for end in ("min", "max")]
    mesh.SetLines("xy"[axis], grid(needed, corners, (corners.min(), corners.max())))
depth = board["thickness"] if board else 0
mesh.SetLines("z", grid([-depth, -depth / 2, 0], [], (-depth, 0)))

metal = structure.AddMetal("copper")
for ring in copper:
    metal.AddPolygon(ring, "z", 0, priority=10)
if board:
    conductivity = 2 * np.pi * centre * EPS0 * board["permittivity"] * board["lossTangent"]
    laminate = structure.AddMaterial("board", epsilon=board["permittivity"], kappa=conductivity)
    laminate.AddBox([*board["min"], -depth], [*board["max"], 0], priority=0)
feed = solver.AddLumpedPort(1, 50, [*port["min"], 0], [*port["max"], 0], port["axis"], 1, priority=5)

frequencies = np.linspace(low, high, options.points)
with tempfile.TemporaryDirectory() as folder:
    solver.Run(folder, verbose=0, numThreads=options.threads)
    feed.CalcPort(folder, frequencies)
    os.chdir(os.path.dirname(result))
zin = feed.uf_tot / feed.if_tot
reflection = (zin - 50) / (zin + 50)
with open(result, "w") as file:
    file.write("! Computed by openEMS, not measured\\n# Hz S RI R 50\\n")
    for frequency, value in zip(frequencies, reflection):
        file.write(f"{frequency:.0f} {value.real:.6f} {value.imag:.6f}\\n")
print(f"Wrote {result}")
`;

function refuse(what: string, remedy: string): never {
  throw new ToposenseError(
    `The openEMS model cannot hold ${what}. ${remedy}, or save a .dxf file and build the model from it.`,
  );
}

function portOf({ outline, problem }: Artwork): Box & { axis: "x" | "y" } {
  if (problem.ports.length !== 1 || problem.settings.planeWave)
    refuse("any source but one feed", "Use one feed");
  if (problem.settings.loads.length > 0) refuse("loads", "Leave them out");
  const axis = (["x", "y"] as const).find((_, k) =>
    outline.gaps.every(({ across }) => Math.abs(across[1 - k]) < 1e-9),
  );
  if (!axis) refuse("a feed gap that is askew", "Feed across x or y");
  return { ...boxAround(outline.gaps.flatMap((gap) => gapCorners(gap))), axis };
}

/** The copper as a perfect conductor, in air or on its finite board, with a 50 Ω port in the feed gap. */
export function toOpenEms(artwork: Artwork): string {
  const { outline, problem, band, remarks } = artwork;
  const { medium } = problem.settings;
  if (medium.kind === "slab") refuse("an endless slab", "Give the board a size");
  if (medium.kind === "ground") refuse("an endless ground plane", "Leave it out");
  const model = {
    band: band.map(Math.round),
    board: medium.kind === "board" && {
      ...artwork.board,
      permittivity: medium.permittivity,
      lossTangent: medium.lossTangent,
      thickness: MILLIMETRES_PER_METRE * medium.thickness,
    },
    port: portOf(artwork),
    copper: polygonsOf(outline.loops).map(withCutIns),
  };
  // One rounding for all, so that the grid's lines fall exactly on the copper's rims.
  const written = (value: unknown): string =>
    value
      ? JSON.stringify(value, (_, part) => (typeof part === "number" ? Number(decimal(part)) : part))
      : "None";
  const entries = Object.entries(model).map(([key, value]) => `    "${key}": ${written(value)},\n`);
  const head = [
    ...remarks,
    "Run this file with the Python that has openEMS. It writes a .s1p file beside itself.",
  ];
  return `${head.map((line) => `# ${line}\n`).join("")}\n# In hertz and millimetres.\nMODEL = {\n${entries.join("")}}\n${PROGRAM}`;
}
