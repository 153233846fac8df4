import type { Forms } from "../criteria/forms";
import { Problem } from "../problem/problem";
import type { Settings } from "../problem/settings";

/** What can differ between problems that have the same operators. */
type Difference = Partial<Pick<Settings, "fixedOn" | "fixedOff" | "ports" | "mirror">>;

class Variant extends Problem {
  constructor(
    original: Problem,
    private readonly forms: Forms,
    private readonly difference: Difference,
  ) {
    super({ ...original.settings, ...difference }, original.model);
  }

  override atFrequency(frequency: number): Problem {
    if (frequency === this.frequency) return this;
    return new Variant(this.forms.channel(frequency).problem, this.forms, this.difference);
  }
}

/** The forms' problem with other fixed parts, feeds or mirrors. It borrows their operators at every frequency. */
export function variantOf(forms: Forms, difference: Difference): Problem {
  return new Variant(forms.problem, forms, difference);
}
