import type { Design } from "../analysis/design/result";
import type { Sweep } from "../analysis/sweep";

/** Touchstone 1.1, which every circuit and field solver reads: S11 as real and imaginary parts, in hertz. */
export function toTouchstone({ impedance, points }: Sweep | Design): string {
  const rows = points.map(({ frequency, reflection }) => `${frequency} ${reflection.re} ${reflection.im}`);
  const head = ["! Written by toposense: the reflection at the first feed", `# Hz S RI R ${impedance}`];
  return `${[...head, ...rows].join("\n")}\n`;
}
