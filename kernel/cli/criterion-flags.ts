import type { Option } from "commander";
import type { Complex } from "../common/complex";
import { ToposenseError } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import { criteria } from "../criteria/criteria";
import type { BeamOptions, Criterion } from "../criteria/criterion";
import type { Polarization } from "../media/polarization";
import type { Problem } from "../problem/problem";
import * as values from "./values";
import { flag, under } from "./values";

/** A weighted sum of named criteria. */
export type Formula = readonly { readonly name: string; readonly weight?: number }[];

export interface CriterionFlags {
  readonly criterion?: Formula;
  readonly direction?: Vec3;
  readonly polarization?: Polarization;
  readonly impedance?: Complex;
  readonly resonanceWeight?: number;
  readonly worstOver?: number[];
}

function beam({ direction, polarization }: CriterionFlags): BeamOptions {
  if (direction) return { direction, polarization };
  throw new ToposenseError("Directivity and gain need a direction. Add --direction x,y,z.");
}

const MAKERS: Readonly<Record<string, (flags: CriterionFlags) => Criterion>> = {
  q: () => criteria.q(),
  "resonant-q": ({ resonanceWeight }) => criteria.resonantQ({ weight: resonanceWeight }),
  match: ({ impedance }) => criteria.match({ impedance }),
  isolation: ({ impedance }) => {
    if (impedance?.im)
      throw new ToposenseError("Isolation is against a real impedance. Give --impedance as one number.");
    return criteria.isolation({ impedance: impedance?.re });
  },
  efficiency: () => criteria.efficiency(),
  directivity: (flags) => criteria.directivity(beam(flags)),
  gain: (flags) => criteria.gain(beam(flags)),
  "realized-gain": (flags) => criteria.realizedGain({ ...beam(flags), impedance: flags.impedance }),
  area: () => criteria.area(),
};

/** The criteria that read each flag. One that no criterion reads is refused rather than ignored. */
const READERS: readonly (readonly [keyof CriterionFlags, string, readonly string[]])[] = [
  ["direction", "--direction", ["directivity", "gain", "realized-gain"]],
  ["polarization", "--polarization", ["directivity", "gain", "realized-gain"]],
  ["impedance", "--impedance", ["match", "realized-gain", "isolation"]],
  ["resonanceWeight", "--resonance-weight", ["resonant-q"]],
];

export function formula(text: string): Formula {
  // A plus in an exponent, as in 1e+3*area, parts no terms.
  return text.split(/(?<!\de)\+/i).map((term) => {
    const star = term.indexOf("*");
    const name = values.oneOf(Object.keys(MAKERS))(term.slice(star + 1));
    return { name, weight: star < 0 ? undefined : values.positive(term.slice(0, star)) };
  });
}

/** `choice` is the flag that names the criteria. */
export function criterionOptions(
  choice: Option = flag(
    "--criterion <name>",
    `${Object.keys(MAKERS).join(", ")}, or a sum such as q+20*area (default: q)`,
    formula,
  ),
): Option[] {
  return under("Criterion:", [
    choice,
    flag("--direction <x,y,z>", "for directivity and gain: towards the observer", values.point),
    flag(
      "--polarization <p>",
      "theta, phi, rhcp, lhcp or x,y,z (default: both together)",
      values.polarization,
    ),
    flag(
      "--impedance <ohms>",
      "for match, realized-gain and isolation, such as 20-35j (default: 50)",
      values.complex,
    ),
    flag("--resonance-weight <w>", "for resonant-q (default: 1)", values.nonNegative),
    flag(
      "--worst-over <hz,…>",
      "take the worst value over these frequencies",
      values.listOf(values.positive),
    ),
  ]);
}

export function criteriaFrom(
  formulas: readonly Formula[],
  flags: CriterionFlags,
  problem: Problem,
): Criterion[] {
  const names = formulas.flat().map(({ name }) => name);
  for (const [key, name, readers] of READERS) {
    if (flags[key] !== undefined && !readers.some((reader) => names.includes(reader)))
      throw new ToposenseError(
        `${name} goes with the criterion ${readers.join(" or ")}. Choose one, or leave it out.`,
      );
  }
  if (names.includes("efficiency") && problem.model.lossless)
    throw new ToposenseError("Every lossless shape has an efficiency of 1. Add --surface-resistance.");
  return formulas.map((terms) => {
    const parts = terms.map(({ name, weight = 1 }) => ({ weight, criterion: MAKERS[name](flags) }));
    const whole =
      terms.length === 1 && terms[0].weight === undefined ? parts[0].criterion : criteria.sum(parts);
    return flags.worstOver ? criteria.worst(whole, { frequencies: flags.worstOver }) : whole;
  });
}

export function criterionFrom(flags: CriterionFlags, problem: Problem): Criterion {
  return criteriaFrom([flags.criterion ?? [{ name: "q" }]], flags, problem)[0];
}
