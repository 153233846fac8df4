// The lines that sum up a sweep.
import type { BandSummary, MatchedBand, Resonance } from "../analysis/resonances";
import { type Line, formatNumber } from "./report";

const megahertz = (hertz: number, digits: number = 6): string => formatNumber(hertz / 1e6, digits);

function resonanceLine({ frequency, kind, resistance }: Resonance): Line {
  return ["Resonance", `${megahertz(frequency)} MHz, ${kind}, ${formatNumber(resistance, 4)} Ω`];
}

function bandLine({ from, to, bandwidth, fraction, open }: MatchedBand): Line {
  const width = `${megahertz(bandwidth, 4)} MHz (${formatNumber(100 * fraction, 3)} %)`;
  const range = `from ${megahertz(from)} to ${megahertz(to)} MHz`;
  return ["-10 dB band", open ? `at least ${width}, ${range}, where the sweep ends` : `${width}, ${range}`];
}

export function bandLines({ resonances, bands }: BandSummary): Line[] {
  return [
    ...resonances.map(resonanceLine),
    ["Resonance", resonances.length === 0 && "none in this sweep"],
    ...bands.map(bandLine),
    ["-10 dB band", bands.length === 0 && "none in this sweep"],
  ];
}
