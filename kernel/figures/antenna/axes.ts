// The scale beside a mesh: two axes for a flat one, three arrows and a bar for any other.
import { formatNumber } from "../../common/number-text";
import { type Vec3, dot } from "../../common/vec3";
import { type Point, arrow, group, label, path, sideLabel, stroke, tenth } from "../svg-paths";
import { type Scene, UNIT_VECTORS } from "./scene";

const NAMES: string = "xyz";

function lengthUnit({ mesh }: Scene): { name: string; perMetre: number } {
  return mesh.sphere.radius < 0.2 ? { name: "mm", perMetre: 1000 } : { name: "m", perMetre: 1 };
}

function axisName(axis: Vec3, slanted: string): string {
  return NAMES[UNIT_VECTORS.findIndex((vector) => dot(vector, axis) > 1 - 1e-9)] ?? slanted;
}

function planeAxes(scene: Scene): { lines: string[]; texts: string[] } {
  const { left, top, width, height } = scene.box;
  const unit = lengthUnit(scene);
  const value = (axis: number, share: number): string => {
    const [least, most] = scene.ranges[axis];
    const metres = least + share * (most - least);
    return formatNumber(Math.abs(metres) < 1e-4 * (most - least) ? 0 : metres * unit.perMetre, 3);
  };
  const shares = (axis: number, length: number, gap: number): number[] => {
    const [least, most] = scene.ranges[axis];
    const fits = (share: number): boolean => length * Math.min(share, 1 - share) > gap;
    return length > gap ? [0, ...[least / (least - most), 0.5].filter(fits).slice(0, 1), 1] : [0.5];
  };
  const [x, y] = [left - 5, top + height + 5];
  const lines = [`M${left} ${tenth(y)}h${tenth(width)}M${x} ${top}v${tenth(height)}`];
  const texts: string[] = [];
  for (const share of shares(0, width, 44)) {
    lines.push(`M${tenth(left + share * width)} ${tenth(y)}v4`);
    texts.push(label([left + share * width, y + 17], value(0, share)));
  }
  for (const share of shares(1, height, 22)) {
    const at = tenth(top + (1 - share) * height);
    lines.push(`M${x} ${at}h-4`);
    texts.push(label([x - 7, at + 4], value(1, share), { "text-anchor": "end" }));
  }
  texts.push(
    label([left + width / 2, y + 33], `${axisName(scene.right, "u")} (${unit.name})`),
    sideLabel([x - 37, top + height / 2], `${axisName(scene.up, "v")} (${unit.name})`),
  );
  return { lines, texts };
}

function spaceAxes(scene: Scene): { lines: string[]; texts: string[] } {
  const { left, top, width, height } = scene.box;
  const origin: Point = [left - 10, top + height - 6];
  const along = ([dx, dy]: Point, length: number): Point => [
    origin[0] + length * dx,
    origin[1] + length * dy,
  ];
  const directions = UNIT_VECTORS.map((vector) => scene.direction(vector));
  const lines = directions.map(([dx, dy]) => arrow(along([dx, dy], 14), [28 * dx, 28 * dy]));
  const texts = directions.map(([dx, dy], i) => {
    const [x, y] = along([dx, dy], 28 + 9 / (Math.hypot(dx, dy) || 1));
    return label([x, y + 4], NAMES[i]);
  });
  const unit = lengthUnit(scene);
  const metres = Number((scene.mesh.sphere.radius / 2).toPrecision(1));
  const [end, y, length] = [left + width, top + height + 12, metres * scene.pixelsPerMetre];
  lines.push(`M${end} ${tenth(y - 4)}v4h${tenth(-length)}v-4`);
  texts.push(label([end - length / 2, y + 16], `${formatNumber(metres * unit.perMetre)} ${unit.name}`));
  return { lines, texts };
}

export function drawAxes(scene: Scene): string {
  const { lines, texts } = scene.isFlat ? planeAxes(scene) : spaceAxes(scene);
  return (
    path(lines, stroke("currentColor", 1)) +
    group(texts.join(""), { fill: "currentColor", "text-anchor": "middle" })
  );
}
