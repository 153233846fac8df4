import { RadiationPattern } from "../../analysis/pattern";
import { requireOneOf } from "../../common/guards";
import type { Drawer } from "../kind";
import type { PatternFigure } from "../kinds/pattern-figure";
import { rounded } from "../numbers";

export const drawPattern: Drawer = (value, { scale = "log" }) => {
  if (!(value instanceof RadiationPattern)) return undefined;
  const short = (values: readonly number[]): number[] => values.map((each) => rounded(each));
  const figure: PatternFigure = {
    version: 1,
    kind: "pattern",
    cuts: value.cuts.map(({ plane, degrees, theta, phi }) => ({
      plane,
      degrees: short(degrees),
      theta: short(theta),
      phi: short(phi),
    })),
    peak: value.peak.directivity,
    direction: [...value.peak.direction],
    efficiency: value.efficiency,
    powerRatio: value.integratedPower / value.radiatedPower,
    decibels: requireOneOf("scale", scale, ["linear", "log"]) === "log",
  };
  return figure;
};
