// The as-built check on the command line: its flags, its keys and its line.
import type { Option } from "commander";
import type { AsBuiltOptions } from "../analysis/built/as-built";
import type { AsBuilt } from "../problem/built";
import { type Line, formatImpedance, formatNumber } from "./report";
import { flag, under, wholeFrom } from "./values";

export interface AsBuiltFlags {
  readonly asBuilt?: boolean;
  readonly slitWidth?: number;
  readonly maxUnknowns?: number;
}

export function asBuiltOptions(...more: Option[]): Option[] {
  return under("As built:", [
    flag("--as-built", "solve the exported outline, on finer meshes until it settles"),
    flag("--max-unknowns <count>", "the largest of those meshes (default: 4000)", wholeFrom(1)).implies({
      asBuilt: true,
    }),
    ...more,
  ]);
}

export function asBuiltFrom({ asBuilt, slitWidth, maxUnknowns }: AsBuiltFlags): AsBuiltOptions | undefined {
  return asBuilt ? { slitWidth, maxUnknowns } : undefined;
}

/** With neither flag, winners get a quick check. */
export function winnerCheckOptions(): Option[] {
  return under("As built:", [
    flag("--as-built", "check winners as built in full (default: for a tenth of the search's time)"),
    flag("--no-as-built", "do not check them"),
  ]);
}

export function asBuiltKeys(check: AsBuilt | undefined): Record<string, unknown> {
  if (!check) return { asBuilt: undefined };
  const { zin, q, zinError, settled, qError, agrees, impedances, steps, outline } = check;
  return {
    asBuilt: {
      zin,
      q,
      zinError,
      settled,
      qError,
      agrees,
      impedances,
      steps,
      slitWidth: outline.slitWidth / 1000,
    },
  };
}

export function formatAsBuilt({ impedances, zinError, q, qError, settled }: AsBuilt): string {
  const within = (error: number): string => (Number.isFinite(error) ? ` ± ${formatNumber(error, 2)}` : "");
  const [first, ...others] = impedances.map(formatImpedance);
  const zin = [first + (within(zinError) && `${within(zinError)} Ω`), ...others].join(", ");
  return `Q ${formatNumber(q)}${q === undefined ? "" : within(qError)}, Zin ${zin}${settled ? "" : " (not settled)"}`;
}

export function asBuiltLine(check: AsBuilt | undefined): Line {
  return ["As built", check && formatAsBuilt(check)];
}
