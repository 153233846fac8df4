import { type Outline, outlineBounds } from "../geometry/outline";
import type { Point } from "../geometry/polygon";

function pathData(points: readonly Point[]): string {
  return `M${points.map(([x, y]) => `${x} ${0 - y}`).join("L")}`;
}

/** The outline at true size: one user unit is a millimetre. SVG's y points down, so it is negated. */
export function toSvg(outline: Outline): string {
  const { loops, feedLines, slitWidth } = outline;
  const [[left, bottom], [right, top]] = outlineBounds(outline);
  const [width, height] = [right - left, top - bottom].map((length) => Number(length.toPrecision(12)));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${left} ${0 - top} ${width} ${height}">
<desc>Antenna outline in millimetres. Slits and the feed gap are ${slitWidth} mm wide.</desc>
<path id="metal" fill="#b87333" fill-rule="evenodd" d="${loops.map((loop) => `${pathData(loop)}Z`).join("\n")}"/>
<path id="feed" fill="none" stroke="#0072b2" stroke-width="${slitWidth / 2}" d="${feedLines.map(pathData).join("")}"/>
</svg>
`;
}
