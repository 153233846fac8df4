import { expect, it } from "vitest";
import { histogramOf } from "../../kernel/study/histogram";

function counted(values: number[]) {
  const spread = { min: Math.min(...values), max: Math.max(...values), sample: values, whole: false };
  return histogramOf(values, spread, {});
}

const alike = Array.from({ length: 300 }, (_, i) => 60 + (i % 3) * 1e-14);

it.each([[[0]], [alike], [[...alike, 90]]])(
  "values that agree to rounding get rising edges (%#)",
  (values) => {
    const { edges, pdf, outside } = counted(values);
    expect(edges.slice(1).every((edge, i) => edge > edges[i])).toBe(true);
    expect([pdf.every(Number.isFinite), outside]).toEqual([true, 0]);
  },
);

it("a long tail is left outside the default range, and still counts in the CDF", () => {
  const { edges, cdf, outside } = counted([...Array(399).keys(), 1e6]);
  expect([edges.at(-1), outside, cdf.at(-1)]).toEqual([396, 3, 397 / 400]);
});
