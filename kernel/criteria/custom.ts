import type { Matrix } from "ml-matrix";
import type { Complex, ComplexVector } from "../common/complex";
import { ToposenseError, quote } from "../common/errors";
import { requireDirection, requireInteger, requireOneOf, requireOptions } from "../common/guards";
import type { ComplexMatrix } from "../linalg/complex-matrix";
import { requireVector, symmetricParts } from "../model/imported";
import { OPERATOR_NAMES, type OperatorName } from "../problem/setup";
import type { Criterion, CustomCriterion, FarFieldForm } from "./criterion";

/** The A of IᴴAI: one of the problem's operators by name, a real symmetric matrix, or a Hermitian one. */
export type QuadraticForm = OperatorName | Matrix | ComplexMatrix;

/** The L of Σ LₙIₙ: the first feed's current in amperes, the far field r·E in volts, or N coefficients. */
export type LinearForm = "feedCurrent" | FarFieldForm | ComplexVector | readonly number[];

/** The options of `criteria.custom`. */
export interface CustomOptions<Q extends string, L extends string, P> {
  /** For axes and messages. */
  readonly name?: string;
  /** Default `"min"`. */
  readonly goal?: "min" | "max";
  /** The quadratic forms that h needs, under names of your choice. Each reaches h as a number. */
  readonly quadratic?: Readonly<Record<Q, QuadraticForm>>;
  /** The linear forms that h needs, likewise. Each reaches h as `{ re, im }`. */
  readonly linear?: Readonly<Record<L, LinearForm>>;
  /** Whether h also gets `area`, the metal's area in square metres. Default false. */
  readonly area?: boolean;
  /** Plain data for h. Worker threads get h as text, so it can reach nothing else outside itself. */
  readonly parameters?: P;
  /** Called for every neighbour of every step. A value that is not finite rules that neighbour out. */
  readonly h: (values: Record<Q, number> & Record<L, Complex> & { area: number }, parameters: P) => number;
}

function mapValues<A, B>(
  record: Readonly<Record<string, A>>,
  convert: (value: A, name: string) => B,
): Record<string, B> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, convert(value, `The form ${quote(key)}`)]),
  );
}

function checkedQuadratic(form: QuadraticForm, name: string): CustomCriterion["quadratic"][string] {
  if (typeof form !== "object" || form === null) return requireOneOf(name, form, OPERATOR_NAMES);
  const parts = "re" in form ? [form.re, form.im] : [form];
  const [re, im] = symmetricParts(
    name,
    parts,
    requireInteger(`${name}'s number of rows`, parts[0]?.rows, 1),
    -1,
  );
  return { re, im };
}

function checkedLinear(form: LinearForm, name: string): CustomCriterion["linear"][string] {
  if (typeof form !== "object" || form === null)
    return requireOneOf<"feedCurrent">(name, form, ["feedCurrent"]);
  if ("direction" in form)
    return { ...form, direction: requireDirection(`${name}'s direction`, form.direction) };
  const vector = "re" in form ? form : { re: Float64Array.from(form), im: new Float64Array(form.length) };
  return requireVector(name, vector, vector.re.length);
}

export function custom<Q extends string = never, L extends string = never, P = undefined>(
  options: CustomOptions<Q, L, P>,
): Criterion {
  requireOptions("criteria.custom", options, [
    "name",
    "goal",
    "quadratic",
    "linear",
    "area",
    "parameters",
    "h",
  ]);
  if (typeof options.h !== "function")
    throw new ToposenseError("A custom criterion needs h, a function of its forms.");
  const quadratic = mapValues<QuadraticForm, CustomCriterion["quadratic"][string]>(
    options.quadratic ?? {},
    checkedQuadratic,
  );
  const linear = mapValues<LinearForm, CustomCriterion["linear"][string]>(
    options.linear ?? {},
    checkedLinear,
  );
  const names = [...Object.keys(quadratic), ...Object.keys(linear), ...(options.area ? ["area"] : [])];
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated)
    throw new ToposenseError(`Two forms of the criterion are called ${quote(repeated)}. Rename one.`);
  return {
    kind: "custom",
    name: String(options.name ?? "criterion"),
    goal: requireOneOf<"min" | "max">("goal", options.goal ?? "min", ["min", "max"]),
    quadratic,
    linear,
    area: Boolean(options.area),
    parameters: options.parameters,
    h: options.h as CustomCriterion["h"],
  };
}
