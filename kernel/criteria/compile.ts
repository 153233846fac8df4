// Turns a criterion into the forms it needs and a function of their columns.
import { type Complex, conjugated, magnitude } from "../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../common/constants";
import { ToposenseError, quote } from "../common/errors";
import { portRow, scatteringOf } from "../model/ports";
import { type OperatorName, firstPort } from "../problem/setup";
import { type BeamOptions, type Criterion, type CustomCriterion, type FarFieldForm } from "./criterion";
import { type FormValues, costSign, requireCriterion } from "./criterion";
import type { Channel, Forms, LinearColumn, RealColumn } from "./forms";

/** The value for the candidate at this place in the columns; not finite where it has none. */
export type Score = (at: number) => number;

function named(channel: Channel, name: OperatorName): RealColumn {
  return channel.quadratic(name, () => ({ re: channel.problem.operator(name) }));
}

/** VᴴI, the conjugate of IᴴZI. As a linear form it costs O(N) a step, and it spares R and X. */
function complexPower(channel: Channel): LinearColumn {
  return channel.linear("power", () => conjugated(channel.problem.v));
}

export function feedCurrent(channel: Channel, port = firstPort(channel.problem)): LinearColumn {
  return channel.linear(port, () => portRow(port, channel.problem.n));
}

function farField(channel: Channel, { direction, polarization }: FarFieldForm): LinearColumn {
  const { model } = channel.problem;
  if (model.medium.isHalfSpace && direction[2] < -1e-9)
    throw new ToposenseError(
      "The direction points into the ground, where nothing radiates. Give one with z ≥ 0.",
    );
  return channel.linear(`${direction} ${polarization}`, () => model.farFieldRow(direction, polarization));
}

/** IᴴRI. */
function radiated(channel: Channel): Score {
  const power = complexPower(channel);
  if (channel.problem.model.lossless) return (at) => power.re[at];
  const loss = named(channel, "loss");
  return (at) => power.re[at] - loss.values[at];
}

function positiveRatio(numerator: number, denominator: number): number {
  return numerator > 0 && denominator > 0 ? numerator / denominator : Infinity;
}

/** Q + weight·|IᴴXI|/IᴴRI. */
function qFactor(channel: Channel, weight: number): Score {
  const power = complexPower(channel);
  const radiation = radiated(channel);
  if (!channel.problem.operators.splitsReactance) {
    const [xm, xe] = [named(channel, "Xm"), named(channel, "Xe")];
    return (at) =>
      positiveRatio(Math.max(xm.values[at], xe.values[at]) + weight * Math.abs(power.im[at]), radiation(at));
  }
  // max(Xm, Xe) = (W + |X|)/2.
  const w = named(channel, "W");
  return (at) => positiveRatio(0.5 * w.values[at] + (0.5 + weight) * Math.abs(power.im[at]), radiation(at));
}

/** |V + Z·I|², for a port's voltage V and current I. */
function waveSquare(voltage: Complex, re: number, im: number, current: LinearColumn, at: number): number {
  const real = voltage.re + re * current.re[at] - im * current.im[at];
  const imaginary = voltage.im + re * current.im[at] + im * current.re[at];
  return real * real + imaginary * imaginary;
}

function reflection(channel: Channel, { re, im }: Complex): Score {
  const { voltage } = firstPort(channel.problem);
  const current = feedCurrent(channel);
  return (at) =>
    Math.sqrt(waveSquare(voltage, -re, im, current, at) / waveSquare(voltage, re, im, current, at));
}

/** Twice the power available from the sources that give the feeds their voltages. */
function available(channel: Channel, { re, im }: Complex): Score {
  firstPort(channel.problem);
  const feeds = channel.problem.ports.map((port) => ({ ...port, current: feedCurrent(channel, port) }));
  return (at) =>
    feeds.reduce((sum, feed) => sum + waveSquare(feed.voltage, re, im, feed.current, at), 0) / (4 * re);
}

/** 4π times the radiation intensity, over half of `reference`. */
function intensityOver(channel: Channel, beam: Required<BeamOptions>, reference: Score): Score {
  const polarizations = beam.polarization === "total" ? (["theta", "phi"] as const) : [beam.polarization];
  const fields = polarizations.map((polarization) =>
    farField(channel, { direction: beam.direction, polarization }),
  );
  return (at) => {
    let square = 0;
    for (const field of fields) square += field.re[at] ** 2 + field.im[at] ** 2;
    return square * positiveRatio((4 * Math.PI) / FREE_SPACE_IMPEDANCE, reference(at));
  };
}

/** The largest |Sᵢⱼ| between two feeds. Each column of the admittance matrix takes a tableau. */
function coupling(forms: Forms, frequency: number | undefined, impedance: number): Score {
  const { ports, settings } = forms.problem;
  if (ports.length < 2)
    throw new ToposenseError("Isolation is between feeds, so it needs at least two. Add a feed.");
  if (settings.mirror.length > 0)
    throw new ToposenseError(
      "Isolation drives one feed at a time, which is not symmetric. Leave out the mirror.",
    );
  const columns = ports.map((_, driven) =>
    ports.map((port) => feedCurrent(forms.channel(frequency, driven), port)),
  );
  return (at) => {
    const admittance = columns.map((column) => column.map(({ re, im }) => ({ re: re[at], im: im[at] })));
    return Math.max(
      ...scatteringOf(admittance, impedance).flatMap((row, i) => row.slice(0, i).map(magnitude)),
    );
  };
}

function accepted(channel: Channel): Score {
  const power = complexPower(channel);
  return (at) => power.re[at];
}

function efficiency(channel: Channel): Score {
  if (channel.problem.model.lossless) {
    throw new ToposenseError(
      "Every lossless shape has an efficiency of 1. Give createProblem a surfaceResistance, a substrate or a load with resistance.",
    );
  }
  const [radiation, input] = [radiated(channel), accepted(channel)];
  return (at) => positiveRatio(radiation(at), input(at));
}

function customScore(criterion: CustomCriterion, forms: Forms, channel: Channel): Score {
  const { n } = channel.problem;
  const requireSize = (name: string, size: number): void => {
    if (size !== n)
      throw new ToposenseError(`The form ${quote(name)} has size ${size}, but the problem has N = ${n}.`);
  };
  const values: FormValues = {};
  const reals = Object.entries(criterion.quadratic).map(([name, form]) => {
    if (typeof form === "string") return { name, column: named(channel, form) };
    requireSize(name, Math.sqrt(form.re.length));
    return { name, column: channel.quadratic(form, () => form) };
  });
  if (criterion.area) reals.push({ name: "area", column: forms.area() });
  const complexes = Object.entries(criterion.linear).map(([name, form]) => {
    const value = (values[name] = { re: 0, im: 0 });
    if (typeof form === "string") return { value, column: feedCurrent(channel) };
    if ("direction" in form) return { value, column: farField(channel, form) };
    requireSize(name, form.re.length);
    return { value, column: channel.linear(form, () => form) };
  });
  return (at) => {
    for (const { name, column } of reals) values[name] = column.values[at];
    for (const { value, column } of complexes) {
      value.re = column.re[at];
      value.im = column.im[at];
    }
    const result = criterion.h(values, criterion.parameters);
    if (typeof result === "number") return result;
    throw new ToposenseError(
      `The h of ${quote(criterion.name)} must return a number, but it returned ${quote(result)}.`,
    );
  };
}

export function compileCriterion(criterion: Criterion, forms: Forms, frequency?: number): Score {
  const channel = (): Channel => forms.channel(frequency);
  requireCriterion(criterion);
  switch (criterion.kind) {
    case "q":
      return qFactor(channel(), 0);
    case "resonantQ":
      return qFactor(channel(), criterion.weight);
    case "match":
      return reflection(channel(), criterion.impedance);
    case "isolation":
      return coupling(forms, frequency, criterion.impedance);
    case "efficiency":
      return efficiency(channel());
    case "directivity":
      return intensityOver(channel(), criterion, radiated(channel()));
    case "gain":
      return intensityOver(channel(), criterion, accepted(channel()));
    case "realizedGain":
      return intensityOver(channel(), criterion, available(channel(), criterion.impedance));
    case "area": {
      const area = forms.area();
      return (at) => area.values[at];
    }
    case "sum": {
      const scores = criterion.terms.map((term) => compileCriterion(term.criterion, forms, frequency));
      const weights = criterion.terms.map((term) => term.weight * costSign(term.criterion));
      return (at) => scores.reduce((sum, score, i) => sum + weights[i] * score(at), 0);
    }
    case "worst": {
      const scores = criterion.frequencies.map((each) => compileCriterion(criterion.criterion, forms, each));
      const sign = costSign(criterion);
      return (at) =>
        sign * scores.reduce((worst, score) => Math.max(worst, asCost(sign * score(at))), -Infinity);
    }
    case "custom":
      return customScore(criterion, forms, channel());
  }
}

/** A shape without a finite value is never better than another. */
export function asCost(value: number): number {
  return value > -Infinity ? value : Infinity;
}
