// The commands that tell what a region can do, whatever feeds it.
import type { Command } from "commander";
import { characteristicModes } from "../../analysis/modes";
import { requireDirection } from "../../common/guards";
import { type Vec3, formatPoint } from "../../common/vec3";
import type { Polarization } from "../../media/polarization";
import { type LossBound, beamRows, efficiencyBound, gainBound } from "../../problem/loss-bounds";
import { defineCommand } from "../define";
import { type ProblemFlags, problemOptions, setupFrom, shapeOptions } from "../problem-flags";
import { type OutputFlags, Report, formatNumber, outputOptions } from "../report";
import { flag, point, polarization, under, wholeFrom } from "../values";

type Flags = ProblemFlags & OutputFlags;

const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;

function runModes(flags: Flags & { count?: number; currents?: boolean }): void {
  const { problem, shape } = setupFrom(flags);
  const report = new Report(flags, problem);
  const { modes, remainder, warnings } = characteristicModes(problem, shape, { count: flags.count });
  report.warn(...warnings);
  const keys = modes.map(({ number, significance, angle, share, current }) => ({
    number,
    significance,
    angle,
    share,
    ...(flags.currents && { current: [...current.re] }),
  }));
  const rows = modes.map(({ rank, number, significance, share }) => [
    String(rank),
    formatNumber(number),
    number < 0 ? "capacitive" : "inductive",
    formatNumber(significance, 3),
    percent(share),
  ]);
  report.print(
    { modes: keys, remainder },
    [["In other modes", `${percent(remainder)} of the fed current's radiation`]],
    [["Mode", "λ", "Kind", "Significance", "Share of the fed current"], ...rows],
  );
}

export function modesCommand(): Command {
  return defineCommand(
    "modes",
    "the characteristic modes of one shape (default: all metal)",
    under("Modes:", [flag("--count <count>", "how many, by rising |λ| (default: 6)", wholeFrom(1))]),
    shapeOptions(),
    problemOptions(),
    outputOptions(flag("--currents", "with --json, also each mode's RWG coefficients for 1 W")),
  ).action(runModes);
}

/** Without --direction, the first of these in which the region radiates. */
const AXES: readonly Vec3[] = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
];

function runBounds(flags: Flags & { direction?: Vec3; polarization?: Polarization }): void {
  if (flags.direction) requireDirection("--direction", flags.direction);
  const { problem } = setupFrom(flags);
  const report = new Report(flags, problem);
  const [qLb, qLbTm] = [report.optional(() => problem.qLb), report.qLbTm()];
  const radiates = (axis: Vec3): boolean => problem.hasMesh && beamRows(problem, axis) !== undefined;
  const direction = flags.direction ?? AXES.find(radiates) ?? AXES[0];
  const both = <T extends LossBound>(compute: (selfResonant: boolean) => T): (T | undefined)[] =>
    [false, true].map((selfResonant) => {
      const bound = report.optional(() => compute(selfResonant));
      report.warn(...(bound?.warnings ?? []));
      return bound;
    });
  const losses = both((selfResonant) => efficiencyBound(problem, { selfResonant }));
  const gains = both((selfResonant) =>
    gainBound(problem, { direction, polarization: flags.polarization, selfResonant }),
  );
  const dissipation = losses.map((bound) => bound?.dissipation);
  const efficiency = losses.map((bound) => bound?.efficiency);
  const gain = gains.map((bound) => bound?.gain);
  const keyed = ([tuned, selfResonant]: (number | undefined)[]): object => ({ tuned, selfResonant });
  const row = (label: string, values: (number | undefined)[]): string[] => [
    label,
    ...values.map((value) => formatNumber(value)),
  ];
  report.print(
    {
      qLb,
      qLbTm,
      dissipation: keyed(dissipation),
      efficiency: keyed(efficiency),
      gain: keyed(gain),
      direction,
    },
    [
      ["Q_lb", formatNumber(qLb)],
      ["Q_lb^TM", formatNumber(qLbTm)],
    ],
    [
      ["", "Tuned", "Self-resonant"],
      row("Least lost / radiated power", dissipation),
      row("Greatest efficiency", efficiency),
      row(`Greatest gain towards ${formatPoint(direction)}`, gain),
    ],
  );
}

export function boundsCommand(): Command {
  return defineCommand(
    "bounds",
    "the best Q, efficiency and gain of any antenna in the region",
    under("Gain:", [
      flag(
        "--direction <x,y,z>",
        "towards the observer (default: the first of z, x, y that is no null)",
        point,
      ),
      flag("--polarization <p>", "theta, phi, rhcp, lhcp or x,y,z (default: both together)", polarization),
    ]),
    problemOptions(),
    outputOptions(),
  ).action(runBounds);
}
