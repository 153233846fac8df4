// Criteria as data: JSON for files, which never holds code, and a message for worker threads, which may.
import { z } from "zod";
import { ToposenseError, quote } from "../common/errors";
import { complexSchema, polarizationSchema, vec3Schema } from "../problem/spec";
import { type Criterion, type CustomCriterion, type FormValues, requireCriterion } from "./criterion";

const beam = { direction: vec3Schema, polarization: z.union([polarizationSchema, z.literal("total")]) };

/** The built-in criteria. */
export const criterionSchema: z.ZodType<Criterion> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.enum(["q", "efficiency", "area"]) }),
    z.object({ kind: z.literal("resonantQ"), weight: z.number() }),
    z.object({ kind: z.literal("match"), impedance: complexSchema }),
    z.object({ kind: z.literal("isolation"), impedance: z.number().positive() }),
    z.object({ kind: z.enum(["directivity", "gain"]), ...beam }),
    z.object({ kind: z.literal("realizedGain"), impedance: complexSchema, ...beam }),
    z.object({
      kind: z.literal("sum"),
      terms: z.array(z.object({ weight: z.number(), criterion: criterionSchema })).min(1),
    }),
    z.object({
      kind: z.literal("worst"),
      criterion: criterionSchema,
      frequencies: z.array(z.number().positive()).min(1),
    }),
  ]),
);

/** The criterion as JSON, or undefined if any part of it is a user's function. */
export function storableCriterion(criterion: Criterion): Criterion | undefined {
  return criterionSchema.safeParse(criterion).data;
}

/** A criterion that survives structured cloning: each h is replaced by its source text. */
export interface PackedCriterion {
  readonly packed: unknown;
}

function mapCustom(criterion: Criterion, convert: (custom: CustomCriterion) => unknown): Criterion {
  if (criterion.kind === "custom") return convert(criterion) as Criterion;
  if (criterion.kind === "worst") return { ...criterion, criterion: mapCustom(criterion.criterion, convert) };
  if (criterion.kind !== "sum") return criterion;
  return {
    kind: "sum",
    terms: criterion.terms.map((term) => ({ ...term, criterion: mapCustom(term.criterion, convert) })),
  };
}

function cannotSend(name: string, cause: string): ToposenseError {
  return new ToposenseError(
    `The criterion ${quote(name)} cannot be sent to worker threads: ${cause}. Let h use only its two arguments ` +
      "and Math: put outside numbers in parameters, as plain data, and define helper functions inside h.",
  );
}

function functionFromSource(name: string, source: string): CustomCriterion["h"] {
  // An arrow or a function is an expression, while a method's text parses only inside an object.
  for (const expression of [`(${source})`, `Object.values({${source}})[0]`]) {
    try {
      return new Function(`"use strict"; return ${expression};`)();
    } catch {
      continue;
    }
  }
  throw cannotSend(name, "its h is a built-in or bound function");
}

/** Compiled code reaches an earlier cell's `weight` as `exports.weight`, and an import in much the same way. */
function missingName(error: ReferenceError, source: string): string {
  const holder = /^(exports|\w+_\d+) is not defined$/.exec(error.message)?.[1];
  const member = holder && new RegExp(`\\b${holder}\\.([\\p{ID_Continue}$]+)`, "u").exec(source)?.[1];
  return member ? `${member} is not defined` : error.message;
}

function revive(name: string, source: string): CustomCriterion["h"] {
  const h = functionFromSource(name, source);
  return (values, parameters) => {
    try {
      return h(values, parameters);
    } catch (error) {
      if (!(error instanceof ReferenceError)) throw error;
      throw cannotSend(name, `its h uses a variable from outside (${missingName(error, source)})`);
    }
  };
}

/** Tries the text on sample values, so that most faults show before any thread starts. */
function packCustom(criterion: CustomCriterion): unknown {
  const { name, h } = criterion;
  let parameters: unknown;
  try {
    parameters = structuredClone(criterion.parameters);
  } catch {
    throw cannotSend(name, "its parameters hold more than plain data");
  }
  const sample: FormValues = criterion.area ? { area: 0.7 } : {};
  Object.keys(criterion.quadratic).forEach((key, i) => (sample[key] = 1.3 + i));
  Object.keys(criterion.linear).forEach((key, i) => (sample[key] = { re: 0.9 + i, im: 0.4 }));
  const expected = h(sample, criterion.parameters);
  let actual: number;
  try {
    actual = revive(name, String(h))(sample, parameters);
  } catch (error) {
    throw error instanceof ToposenseError
      ? error
      : cannotSend(name, `a copy of its h fails (${String(error)})`);
  }
  if (!Object.is(actual, expected)) throw cannotSend(name, "a copy of its h gives another value");
  return { ...criterion, parameters, h: String(h) };
}

export function packCriterion(criterion: Criterion): PackedCriterion {
  return { packed: mapCustom(requireCriterion(criterion), packCustom) };
}

/** Evaluates code: only for messages from this program's own threads, never for files. */
export function unpackCriterion({ packed }: PackedCriterion): Criterion {
  return mapCustom(packed as Criterion, (custom) => ({
    ...custom,
    h: revive(custom.name, String(custom.h)),
  }));
}
