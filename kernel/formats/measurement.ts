import { type Complex, divide } from "../common/complex";

/** A measurement at one frequency. */
export interface MeasuredPoint {
  /** In hertz. */
  readonly frequency: number;
  /** S11. */
  readonly reflection: Complex;
  /** At the first port, in ohms, while the others are matched. Infinite for an ideal open circuit. */
  readonly zin: Complex;
  /** `sMatrix[i][j]` is the wave out of port i for a wave into port j, counted from 0. */
  readonly sMatrix: readonly (readonly Complex[])[];
}

/** S-parameters over a band, as `readTouchstone` reads them. */
export class Measurement {
  /** The file's name without its folder, for a legend. */
  readonly name: string;
  /** The first port's reference impedance Z₀, in ohms. */
  readonly impedance: number;
  /** The reference impedance of each port, in ohms. */
  readonly impedances: readonly number[];
  /** By rising frequency. */
  readonly points: readonly MeasuredPoint[];
  /** Doubts, such as a reflection above 1. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    name: string,
    impedances: readonly number[],
    samples: readonly Pick<MeasuredPoint, "frequency" | "sMatrix">[],
    warnings: readonly string[] = [],
  ) {
    this.name = name;
    this.impedance = impedances[0];
    this.impedances = impedances;
    this.points = samples.map(({ frequency, sMatrix }) => {
      const reflection = sMatrix[0][0];
      return { frequency, reflection, zin: impedanceOf(reflection, impedances[0]), sMatrix };
    });
    this.warnings = warnings;
  }
}

function impedanceOf({ re, im }: Complex, reference: number): Complex {
  if (re === 1 && im === 0) return { re: Infinity, im: 0 };
  return divide({ re: reference * (1 + re), im: reference * im }, { re: 1 - re, im: -im });
}
