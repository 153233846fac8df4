import { expect } from "vitest";
import { createProblem, plate } from "../kernel/index";

export const onPlate = (rows, columns, options = {}) =>
  createProblem({ mesh: plate({ rows, columns }), ...options });

export function expectClose(actual, expected, tolerance) {
  expect(Math.abs(actual - expected) / Math.abs(expected), `${actual} against ${expected}`).toBeLessThan(
    tolerance,
  );
}

export function expectCloseComplex(actual, expected, tolerance) {
  const error =
    Math.hypot(actual.re - expected.re, actual.im - expected.im) / Math.hypot(expected.re, expected.im);
  expect(error, `${JSON.stringify(actual)} against ${JSON.stringify(expected)}`).toBeLessThan(tolerance);
}

/** Relative to the largest expected entry. */
export function expectCloseArrays(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  let [error, size] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    error = Math.max(error, Math.abs(actual[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  expect(error / size).toBeLessThan(tolerance);
}

/** A problem's matrices, as another solver would hand them over. */
export function operatorsOf(source) {
  const [xm, xe] = [source.matrix("Xm"), source.matrix("Xe")];
  return { z: source.impedanceMatrix(), xm, xe, v: source.excitation, port: source.feedEdges[0] };
}
