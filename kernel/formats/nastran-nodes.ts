// NASTRAN's GRID cards, and the coordinate systems that they may be given in.
import { type Vec3, add, cross, scale, subtract, unit } from "../common/vec3";
import { type Card, integerField, integerOf, pointField } from "./nastran-cards";
import { lineFault } from "./text";

/** From a system's own coordinates to the basic ones. */
type Placement = (local: Vec3) => Vec3;

/** Systems that rest on more systems than this rest on each other in a circle. */
const MAX_DEPTH: number = 100;

/** Rectangular, cylindrical (r, θ, z) and spherical (r, θ, φ), with angles in degrees. */
function rectangular(kind: string, [first, second, third]: Vec3): Vec3 {
  const [theta, phi] = [second, third].map((degrees) => (degrees * Math.PI) / 180);
  if (kind === "C") return [first * Math.cos(theta), first * Math.sin(theta), third];
  if (kind === "R") return [first, second, third];
  return scale([Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)], first);
}

/** The points are the origin, one on the z axis, and one in the xz plane. */
function placement(card: Card, [origin, onAxis, inPlane]: readonly Vec3[]): Placement {
  const z = unit(subtract(onAxis, origin));
  const y = unit(cross(z, subtract(inPlane, origin)));
  if (!y.every(Number.isFinite))
    throw lineFault(
      card.line,
      `the three points of this ${card.name} lie on one line, so they give no coordinate system.`,
    );
  const axes = [cross(y, z), y, z];
  return (local) =>
    rectangular(card.name.at(-1)!, local).reduce((sum, part, i) => add(sum, scale(axes[i], part)), origin);
}

/** Gives a GRID card's position in the basic system. A system is read only if a node uses it. */
export function gridLocator(cards: readonly Card[]): (grid: Card) => Vec3 {
  const defaults = cards.find(({ name }) => name === "GRDSET");
  const defaultSystem = defaults ? integerField(defaults, 1, 0) : 0;
  const grids = new Map(
    cards.flatMap((card) => (card.name === "GRID" ? [[integerOf(card.fields[0]), card]] : [])),
  );
  const definitions = new Map<number, { card: Card; start: number }>();
  for (const card of cards.filter(({ name }) => /^CORD[12][RCS]$/.test(name))) {
    // A CORD1 card has room for two systems.
    for (const start of card.name[4] === "1" ? [0, 4] : [0])
      definitions.set(integerOf(card.fields[start]), { card, start });
  }
  const placements = new Map<number, Placement>([[0, (point) => point]]);

  const system = (id: number, user: Card, depth: number): Placement => {
    if (placements.has(id)) return placements.get(id)!;
    if (!definitions.has(id) || depth > MAX_DEPTH) {
      const cause = depth > MAX_DEPTH ? "is defined through itself" : "no CORD1 or CORD2 card defines";
      throw lineFault(
        user.line,
        `this uses coordinate system ${id}, which ${cause}. Export the nodes in the basic system (CP = 0).`,
      );
    }
    const { card, start } = definitions.get(id)!;
    const points = [0, 1, 2].map((i) => {
      if (card.name[4] === "2")
        return system(integerField(card, 1, 0), card, depth + 1)(pointField(card, 2 + 3 * i));
      const grid = grids.get(integerField(card, start + 1 + i));
      if (grid) return locate(grid, depth + 1);
      throw lineFault(card.line, `coordinate system ${id} uses a node that the file does not define.`);
    });
    return placements.set(id, placement(card, points)).get(id)!;
  };
  const locate = (grid: Card, depth: number): Vec3 =>
    system(integerField(grid, 1, defaultSystem), grid, depth)(pointField(grid, 2));
  return (grid) => locate(grid, 0);
}
