// Gives designs to openEMS, which shares nothing with our method, and prints how the two agree.
//   npm run bench:designs -- [--seconds 120 | --rounds N] [--cells 96] [NAME…]
import { parseArgs } from "node:util";
import { separation } from "../../kernel/analysis/built/settle";
import { reflectionOf } from "../../kernel/analysis/design/points";
import { magnitude } from "../../kernel/common/complex";
import { design } from "../../kernel/index";
import { printMachine } from "../bench/report";
import { runOpenEms } from "./run-openems";

const FR4 = { permittivity: 4.4, lossTangent: 0.02, thickness: 0.0016 };
const WIFI = { size: [0.032, 0.017], band: [2.4e9, 2.484e9], substrate: FR4 };
const WISHES = {
  "wifi-1": { ...WIFI, seed: 1 },
  "wifi-2": { ...WIFI, seed: 2 },
  "wifi-3": { ...WIFI, seed: 3 },
  "433": { size: [0.16, 0.08], band: [433e6, 435e6], substrate: FR4 },
  "868": { size: [0.08, 0.04], band: [863e6, 870e6], substrate: FR4 },
  "915-air": { size: [0.09, 0.045], band: [902e6, 928e6] },
  gnss: { size: [0.03, 0.06], band: [1559e6, 1610e6], substrate: "ro4003c" },
  wide: { size: [0.07, 0.04], band: [1.7e9, 2.2e9], substrate: FR4 },
  "5800": { size: [0.018, 0.01], band: [5.725e9, 5.875e9], substrate: { ...FR4, thickness: 0.0008 } },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string" },
    rounds: { type: "string" },
    cells: { type: "string", default: "96" },
    threads: { type: "string", default: "2" },
  },
});
const budget = values.rounds ? { rounds: Number(values.rounds) } : { seconds: Number(values.seconds ?? 120) };
const threads = Number(values.threads);
const decibels = (zin) => 20 * Math.log10(magnitude(reflectionOf(zin)));
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

async function main() {
  printMachine();
  row("Wish", "Met", "Seconds", "S11 (dB)", "With margins", "In openEMS", "Gap in Zin (Ω)", "Extrapolated");
  row(...Array(8).fill("---"));
  for (const name of positionals.length > 0 ? positionals : Object.keys(WISHES)) {
    const antenna = await design({ ...WISHES[name], ...budget, threads });
    const { met, points, worstDb, worstDbWithMargin, effort } = antenna;
    const cell = Math.max(...WISHES[name].size) / Number(values.cells);
    const [theirs, coarse] = [cell, 2 * cell].map((size) => runOpenEms(antenna, { cell: size, threads }));
    // openEMS's error at the copper's rims is proportional to its cell.
    const extrapolated = (frequency) => {
      const [a, b] = [theirs(frequency), coarse(frequency)];
      return { re: 2 * a.re - b.re, im: 2 * a.im - b.im };
    };
    const gaps = [theirs, extrapolated].map((zinAt) =>
      Math.max(...points.map(({ frequency, zin }) => separation(zin, zinAt(frequency)))),
    );
    const worst = Math.max(...points.map(({ frequency }) => decibels(theirs(frequency))));
    const figures = [worstDb, worstDbWithMargin, worst, ...gaps].map((x) => x?.toFixed(1) ?? "");
    row(name, met ? "yes" : "no", effort.seconds.toFixed(0), ...figures);
  }
}

main();
