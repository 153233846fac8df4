import type { Complex, ComplexVector } from "../common/complex";
import { ToposenseError, quote } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import type { Hermitian } from "../linalg/dense";
import type { Polarization } from "../media/polarization";
import type { OperatorName } from "../problem/setup";

/** The direction and polarisation in which a directivity or gain is taken. */
export interface BeamOptions {
  /** Towards the observer. */
  readonly direction: Vec3;
  /** Default `"total"`: the power in both polarisations. */
  readonly polarization?: Polarization | "total";
}

export interface FarFieldForm {
  readonly direction: Vec3;
  readonly polarization: Polarization;
}

export type FormValues = Record<string, number | Complex>;

export interface CustomCriterion {
  readonly kind: "custom";
  readonly name: string;
  readonly goal: "min" | "max";
  readonly quadratic: Readonly<Record<string, OperatorName | Hermitian>>;
  readonly linear: Readonly<Record<string, "feedCurrent" | FarFieldForm | ComplexVector>>;
  readonly area: boolean;
  readonly parameters: unknown;
  readonly h: (values: FormValues, parameters: unknown) => number;
}

/** What a search optimises: the paper's p = h(IᴴA₁I, …). Make one with `criteria`. */
export type Criterion =
  | { readonly kind: "q" | "efficiency" | "area" }
  | { readonly kind: "resonantQ"; readonly weight: number }
  | { readonly kind: "match"; readonly impedance: Complex }
  | { readonly kind: "isolation"; readonly impedance: number }
  | ({ readonly kind: "directivity" | "gain" } & Required<BeamOptions>)
  | ({ readonly kind: "realizedGain"; readonly impedance: Complex } & Required<BeamOptions>)
  | {
      readonly kind: "sum";
      readonly terms: readonly { readonly weight: number; readonly criterion: Criterion }[];
    }
  | { readonly kind: "worst"; readonly criterion: Criterion; readonly frequencies: readonly number[] }
  | CustomCriterion;

export const Q: Criterion = Object.freeze({ kind: "q" });

const NAMES: Readonly<Record<Criterion["kind"], string>> = {
  q: "Q",
  resonantQ: "Q + detuning",
  match: "|Γ|",
  isolation: "|S21|",
  efficiency: "radiation efficiency",
  directivity: "directivity",
  gain: "gain",
  realizedGain: "realised gain",
  area: "metal area (m²)",
  sum: "weighted sum",
  worst: "worst",
  custom: "custom",
};

export function requireCriterion(value: Criterion): Criterion {
  if (Object.hasOwn(NAMES, value?.kind)) return value;
  throw new ToposenseError(
    `${quote(value)} is not a criterion. Make one with criteria.q(), criteria.custom({ … }) or the like.`,
  );
}

/** For an axis or a message. */
export function criterionName(criterion: Criterion): string {
  if (criterion.kind === "custom") return criterion.name;
  return criterion.kind === "worst" ? `worst ${criterionName(criterion.criterion)}` : NAMES[criterion.kind];
}

/** 1 if less is better, −1 if more is: a search minimises the cost, which is the value times this. */
export function costSign(criterion: Criterion): 1 | -1 {
  if (criterion.kind === "worst") return costSign(criterion.criterion);
  if (criterion.kind === "custom") return criterion.goal === "max" ? -1 : 1;
  return ["efficiency", "directivity", "gain", "realizedGain"].includes(criterion.kind) ? -1 : 1;
}
