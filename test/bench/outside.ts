// Zin against what others computed: published values, NEC-2 (Debian's nec2c) and openEMS (python3-openems).
// Usage: npm run bench:outside [published] [nec] [openems]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  asBuilt,
  createProblem,
  invertedF,
  loop,
  monopole,
  moveMesh,
  plate,
  strip,
  joinMeshes,
} from "../../kernel/index";
import { CUT_BOARDS, graded } from "../media/support";
import { runOpenEms } from "../openems/run-openems";

const ohms = ({ re, im }) => `${re.toFixed(1)} ${im < 0 ? "−" : "+"} j${Math.abs(im).toFixed(1)}`;
const zinOf = (options) => createProblem(options).solve().zin;

function row(name, theirs, ours) {
  const apart = Math.hypot(theirs.re - ours.re, theirs.im - ours.im);
  console.log(`| ${name} | ${ohms(theirs)} | ${ohms(ours)} | ${apart.toFixed(1)} |`);
}

const across = (width, x = 0, z = 0, y = 0) => ({ from: [x, y - width / 2, z], to: [x, y + width / 2, z] });

function published() {
  const standing = monopole({ height: 0.079, width: 0.00092, plate: 0.16 });
  row(
    "79 mm monopole on a 160 mm plate, 901.24 MHz",
    { re: 22.01, im: -2.48 },
    zinOf({ mesh: standing, frequency: 901.24e6, feed: across(0.00092) }),
  );
  for (const [height, re, im] of [
    [0.0375, 53.66, 85.59],
    [0.075, 133.55, 53.7],
  ]) {
    const mesh = moveMesh(graded(["#".repeat(10)], [0.015, 0.015]), [0, 0, height]);
    row(
      `150 × 15 mm strip, ${1e3 * height} mm over ground, 1 GHz`,
      { re, im },
      zinOf({ mesh, frequency: 1e9, ground: true, feed: across(0.015, 0, height) }),
    );
  }
  const dipole = {
    mesh: graded(["#".repeat(20)], [0.0021, 0.002], 5e-4),
    substrate: "fr4",
    board: [0.06, 0.02],
    feed: across(0.002),
  };
  for (const [frequency, re, im] of [
    [2.3e9, 37.2, -26.8],
    [2.45e9, 50.8, -1.9],
    [2.6e9, 70.3, 22.9],
  ])
    row(
      `42 × 2 mm dipole on 60 × 20 mm of FR-4, ${frequency / 1e9} GHz`,
      { re, im },
      zinOf({ ...dipole, frequency }),
    );
  const mesh = graded(CUT_BOARDS.picture, [0.0025, 0.0025], 5e-4);
  for (const { margin, board, zin } of CUT_BOARDS.cases)
    row(
      `30 × 10 mm copper, ${margin} mm of board beyond it`,
      zin,
      zinOf({ ...CUT_BOARDS.options, mesh, board }),
    );
}

/** Zin at each source of a deck that lacks only its frequency. */
function runNec(cards, frequency) {
  const folder = mkdtempSync(join(tmpdir(), "toposense-nec-"));
  try {
    writeFileSync(
      join(folder, "in"),
      ["CE", ...cards, `FR 0 1 0 0 ${frequency / 1e6}`, "XQ", "EN", ""].join("\n"),
    );
    execFileSync("nec2c", ["-iin", "-oout"], { cwd: folder });
    const [, , , line] = readFileSync(join(folder, "out"), "utf8")
      .split("ANTENNA INPUT PARAMETERS")[1]
      .split("\n");
    const [re, im] = line.trim().split(/\s+/).slice(6, 8).map(Number);
    return { re, im };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Wires of 1 mm radius, which are strips of 4 mm. */
function nec() {
  const wire = (tag, segments, from, to) => `GW ${tag} ${segments} ${[...from, ...to].join(" ")} 0.001`;
  const dipole = (tag, y = 0, z = 0) => wire(tag, 41, [-0.5, y, z], [0.5, y, z]);
  const [source, ground] = [(tag, segment) => `EX 0 ${tag} ${segment} 0 1 0`, ["GE 1", "GN 1"]];
  const flat = strip({ length: 1, width: 0.004, segments: 82 });
  const coils = [-10, 10].map((segments) => ({ at: [segments / 41, 0, 0], resistance: 2, inductance: 5e-7 }));
  const cases = [
    ["1 m dipole", 143e6, [dipole(1), "GE 0", source(1, 21)], { mesh: flat }],
    [
      "The same with two coils of 500 nH",
      100e6,
      [dipole(1), "GE 0", ...[11, 31].map((at) => `LD 0 1 ${at} ${at} 2 5e-7 0`), source(1, 21)],
      { mesh: flat, loads: coils },
    ],
    [
      "The same 0.3 m over ground",
      143e6,
      [dipole(1, 0, 0.3), ...ground, source(1, 21)],
      { mesh: moveMesh(flat, [0, 0, 0.3]), ground: true, feed: [0, 0, 0.3] },
    ],
    [
      "Two dipoles 0.4 m apart, both fed",
      143e6,
      [dipole(1), dipole(2, 0.4), "GE 0", source(1, 21), source(2, 21)],
      {
        mesh: joinMeshes([flat, moveMesh(flat, [0, 0.4, 0])]),
        feeds: [{ at: [0, 0, 0] }, { at: [0, 0.4, 0] }],
      },
    ],
    [
      "0.5 m monopole on the ground",
      143e6,
      [wire(1, 21, [0, 0, 0], [0, 0, 0.5]), ...ground, source(1, 1)],
      { mesh: monopole({ height: 0.5, width: 0.004, segments: 41 }), ground: true },
    ],
    [
      "Loop of 0.35 m radius",
      143e6,
      ["GA 1 72 0.35 0 360 0.001", "GE 0", source(1, 1)],
      { mesh: loop({ radius: 0.35, width: 0.004, segments: 72 }), feed: [0, -0.35, 0] },
    ],
    [
      "Inverted F on the ground",
      155e6,
      [
        wire(1, 6, [0, 0, 0], [0, 0, 0.12]),
        wire(2, 3, [0, 0, 0.12], [0.06, 0, 0.12]),
        wire(3, 6, [0.06, 0, 0], [0.06, 0, 0.12]),
        wire(4, 19, [0.06, 0, 0.12], [0.44, 0, 0.12]),
        ...ground,
        source(3, 1),
      ],
      {
        mesh: invertedF({ length: 0.44, height: 0.12, feedOffset: 0.06, width: 0.004, segments: 44 }),
        ground: true,
        feed: [0.06, 0, 0],
      },
    ],
  ];
  for (const [name, frequency, cards, options] of cases)
    row(`${name}, ${frequency / 1e6} MHz`, runNec(cards, frequency), zinOf({ ...options, frequency }));
}

/** Both solve the exported outline, with its gap of 0.5 mm. */
function openems() {
  const mesh = plate({ rows: 4, columns: 12, size: [0.03, 0.01], mask: CUT_BOARDS.picture });
  for (const { margin, board } of CUT_BOARDS.cases.slice(0, 3)) {
    const problem = createProblem({ ...CUT_BOARDS.options, mesh, board });
    const [shape, slitWidth] = [problem.fullShape(), 5e-4];
    const theirs = runOpenEms(shape, { slitWidth })(problem.frequency);
    row(
      `30 × 10 mm copper, ${margin} mm of board beyond it`,
      theirs,
      asBuilt(problem, shape, { slitWidth, maxUnknowns: 2000 }).zin,
    );
  }
}

const parts = { published, nec, openems };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  console.log(`\n| ${name} | Theirs (Ω) | Ours (Ω) | Apart (Ω) |\n| --- | --- | --- | --- |`);
  parts[name]();
}
