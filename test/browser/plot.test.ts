import { expect, test } from "vitest";
import { useStage } from "./harness";

const stage = useStage();

test("a plot is drawn and saved", async () => {
  const series = [{ name: "a", x: [1, 2, 3], y: [1, 40, 900], style: "line+points" }];
  const axes = { x: { label: "x" }, y: { label: "Q_{lb}^{TM}", log: true } };
  const figure = await stage.show({
    version: 1,
    kind: "plot",
    ...axes,
    series,
    references: [{ y: 5, label: "b" }],
  });
  expect(await figure.locator(".point").count()).toBe(3);
  expect((await stage.save(figure, "SVG")).text).toContain("<svg");
  expect((await stage.save(figure, "PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");
  await stage.screenshot("plot");
});
