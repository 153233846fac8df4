import { ToposenseError, quote } from "../common/errors";
import { requireFinite, requireNonNegative, requireOptions, requirePositive } from "../common/guards";

/** A dielectric slab under flat copper, with air on both sides. */
export interface Substrate {
  /** εr, 1 or more. */
  readonly permittivity: number;
  /** tan δ. */
  readonly lossTangent: number;
  /** In metres. */
  readonly thickness: number;
}

/** `"fr4"` is 1.6 mm of εr = 4.4 and tan δ = 0.02; `"ro4003c"` is 1.524 mm of εr = 3.55 and tan δ = 0.0027. */
export type SubstrateName = "fr4" | "ro4003c";

export const SUBSTRATES: Readonly<Record<SubstrateName, Substrate>> = {
  fr4: { permittivity: 4.4, lossTangent: 0.02, thickness: 0.0016 },
  ro4003c: { permittivity: 3.55, lossTangent: 0.0027, thickness: 0.001524 },
};

const MAX_PERMITTIVITY: number = 100;

export function requireSubstrate(given: Substrate | SubstrateName): Substrate {
  if (typeof given === "string") {
    const name = given.toLowerCase().replace(/[- ]/g, "");
    if (Object.hasOwn(SUBSTRATES, name)) return SUBSTRATES[name as SubstrateName];
    throw new ToposenseError(
      `There is no substrate ${quote(given)}. Use ${Object.keys(SUBSTRATES).join(" or ")}, or give its ` +
        "permittivity, loss tangent and thickness.",
    );
  }
  requireOptions("substrate", given, ["permittivity", "lossTangent", "thickness"]);
  const permittivity = requireFinite("The substrate's permittivity", given.permittivity);
  if (permittivity < 1 || permittivity > MAX_PERMITTIVITY) {
    throw new ToposenseError(
      `The substrate's permittivity εr must be from 1 to ${MAX_PERMITTIVITY}, but it is ${permittivity}. ` +
        "Give it relative to vacuum, such as 4.4 for FR-4.",
    );
  }
  const lossTangent = requireNonNegative("The substrate's loss tangent", given.lossTangent);
  if (lossTangent > 1) {
    throw new ToposenseError(
      `The substrate's loss tangent is ${lossTangent}, and at most 1 is allowed. Give it as a ratio, such as 0.02 for FR-4.`,
    );
  }
  return {
    permittivity,
    lossTangent,
    thickness: requirePositive("The substrate's thickness", given.thickness),
  };
}
