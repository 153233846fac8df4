import type { Complex } from "../common/complex";
import { ToposenseError } from "../common/errors";
import {
  requireDirection,
  requireFinite,
  requireNonNegative,
  requireOptions,
  requirePositive,
} from "../common/guards";
import { polarizationVector } from "../media/polarization";
import { requireComplex } from "../problem/feeds";
import { type BeamOptions, type Criterion, Q, requireCriterion } from "./criterion";
import { custom } from "./custom";

function beam(owner: string, options: BeamOptions, ...extra: string[]): Required<BeamOptions> {
  requireOptions(owner, options, ["direction", "polarization", ...extra]);
  const direction = requireDirection("direction", options.direction);
  const polarization = options.polarization ?? "total";
  if (polarization !== "total") polarizationVector(direction, polarization);
  return { direction, polarization };
}

function sourceImpedance(impedance: number | Complex = 50): Complex {
  const value = requireComplex("impedance", impedance);
  requirePositive("The real part of impedance", value.re);
  return value;
}

function requireList<T>(name: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new ToposenseError(`${name} must be a list with at least one entry.`);
}

/** The criteria that searches take. Efficiency, directivity and the gains are maximised, the others minimised. */
export const criteria = {
  /** The radiation Q, the default of every search. */
  q(): Criterion {
    return Q;
  },

  /** Q + weight·|IᴴXI|/IᴴRI, which also asks for self-resonance. The default weight is 1. */
  resonantQ(options: { readonly weight?: number } = {}): Criterion {
    requireOptions("resonantQ", options, ["weight"]);
    return { kind: "resonantQ", weight: requireNonNegative("weight", options.weight ?? 1) };
  },

  /** |Γ| at the first feed against a source impedance, by default 50 Ω. It is 0 when Zin is its conjugate. */
  match(options: { readonly impedance?: number | Complex } = {}): Criterion {
    requireOptions("match", options, ["impedance"]);
    return { kind: "match", impedance: sourceImpedance(options.impedance) };
  },

  /**
   * |S21| between two feeds, or the largest such coupling among more, minimised. S is against a real impedance, by
   * default 50 Ω. A mismatch isolates too, so add `match` to it in a `sum`.
   */
  isolation(options: { readonly impedance?: number } = {}): Criterion {
    requireOptions("isolation", options, ["impedance"]);
    return { kind: "isolation", impedance: requirePositive("impedance", options.impedance ?? 50) };
  },

  /** Radiated over accepted power. The problem needs a loss: a `surfaceResistance`, a substrate or a resistor. */
  efficiency(): Criterion {
    return { kind: "efficiency" };
  },

  /** As a ratio, not in decibels. */
  directivity(options: BeamOptions): Criterion {
    return { kind: "directivity", ...beam("directivity", options) };
  },

  /** Directivity times efficiency. */
  gain(options: BeamOptions): Criterion {
    return { kind: "gain", ...beam("gain", options) };
  },

  /** Gain over the power available from a source of this impedance (default 50 Ω) at every feed. */
  realizedGain(options: BeamOptions & { readonly impedance?: number | Complex }): Criterion {
    const direction = beam("realizedGain", options, "impedance");
    return { kind: "realizedGain", ...direction, impedance: sourceImpedance(options.impedance) };
  },

  /** The metal's area in square metres. */
  area(): Criterion {
    return { kind: "area" };
  },

  /** Σ weight·value, minimised. Terms that are maximised on their own are subtracted. */
  sum(terms: readonly { readonly weight: number; readonly criterion: Criterion }[]): Criterion {
    return {
      kind: "sum",
      terms: requireList("The terms of a sum", terms).map((term) => ({
        weight: requireFinite("A term's weight", term?.weight),
        criterion: requireCriterion(term.criterion),
      })),
    };
  },

  /** The worst value of a criterion over several frequencies in hertz. Each of them adds to a search's time and memory. */
  worst(criterion: Criterion, options: { readonly frequencies: readonly number[] }): Criterion {
    requireOptions("worst", options, ["frequencies"]);
    const frequencies = requireList("frequencies", options.frequencies).map((f) =>
      requirePositive("A frequency", f),
    );
    return { kind: "worst", criterion: requireCriterion(criterion), frequencies };
  },

  /**
   * Your own function h of named forms of the current.
   *
   * @example
   * criteria.custom({
   *   quadratic: { electric: "Xe", radiated: "R" },
   *   h: ({ electric, radiated }) => electric / radiated,
   * })
   */
  custom,
};
