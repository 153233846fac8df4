import { ToposenseError, quote } from "../common/errors";
import { requireFinite, requireOneOf, requirePositive } from "../common/guards";
import type { Mesh } from "../geometry/mesh";
import type { MediumSpec } from "../media/registry";
import { type Substrate, type SubstrateName, requireSubstrate } from "../media/substrates";
import type { Axis } from "../space/mirror";

/** Its least and greatest [x, y], in metres. */
export interface Rectangle {
  readonly min: readonly [number, number];
  readonly max: readonly [number, number];
}

/** What surrounds the metal. Default: free space. */
export interface MediumOptions {
  /** A perfectly conducting plane z = 0, with the mesh in z ≥ 0. Metal that reaches it is joined to it. */
  readonly ground?: boolean;
  /** A dielectric slab under the mesh, which must be flat and level. Without `board` it has no end. */
  readonly substrate?: Substrate | SubstrateName;
  /** Cuts the slab to a rectangle: its sides along x and y, centred on the mesh, or two of its corners. */
  readonly board?: readonly [number, number] | Rectangle;
}

function extentOf({ grid, triangles, vertices }: Mesh): Rectangle {
  // A mask does not move the board.
  if (grid) return around([0, 0], grid.size);
  const used = triangles.flat().map((vertex) => vertices[vertex]);
  const corner = (pick: typeof Math.min): [number, number] => [
    used.reduce((most, [x]) => pick(most, x), used[0][0]),
    used.reduce((most, [, y]) => pick(most, y), used[0][1]),
  ];
  return { min: corner(Math.min), max: corner(Math.max) };
}

function around([x, y]: readonly number[], [width, height]: readonly number[]): Rectangle {
  return { min: [x - width / 2, y - height / 2], max: [x + width / 2, y + height / 2] };
}

function chosenRectangle(board: NonNullable<MediumOptions["board"]>, { min, max }: Rectangle): Rectangle {
  const isPair = (pair: unknown): pair is number[] => Array.isArray(pair) && pair.length === 2;
  if (isPair(board)) {
    const sides = board.map((side) => requirePositive("A side of the board", side));
    return around([(min[0] + max[0]) / 2, (min[1] + max[1]) / 2], sides);
  }
  const corners = [(board as Rectangle)?.min, (board as Rectangle)?.max];
  if (!corners.every(isPair))
    throw new ToposenseError(`board must be [x, y] or { min, max } in metres, but it is ${quote(board)}.`);
  const [[left, bottom], [right, top]] = corners.map((pair) =>
    pair.map((x) => requireFinite("A corner of the board", x)),
  );
  return { min: [left, bottom], max: [right, top] };
}

export function chosenMedium(
  {
    ground = false,
    substrate,
    board,
    mirror = [],
  }: MediumOptions & { readonly mirror?: Axis | readonly Axis[] },
  mesh: Mesh,
): MediumSpec {
  if (requireOneOf("ground", ground, [true, false]) && substrate !== undefined) {
    throw new ToposenseError(
      "A ground and a substrate cannot be combined: the slab has air on both sides. Choose one, or draw the ground " +
        "as copper on the same side of the board.",
    );
  }
  if (substrate === undefined) {
    if (board === undefined) return { kind: ground ? "ground" : "free" };
    throw new ToposenseError("A board is a piece of a substrate. Give the substrate too, such as fr4.");
  }
  const slab = requireSubstrate(substrate);
  if (board === undefined) return { kind: "slab", ...slab };
  const region = extentOf(mesh);
  const { min, max } = chosenRectangle(board, region);
  (["x", "y"] as const).forEach((axis, i) => {
    const offset = Math.abs(min[i] + max[i] - region.min[i] - region.max[i]);
    if ([mirror].flat().includes(axis) && offset > 1e-6 * Math.abs(max[i] - min[i]))
      throw new ToposenseError(
        `The board is not symmetric in ${axis} about the mesh. Centre it, or leave out the mirror.`,
      );
  });
  return { kind: "board", ...slab, min, max };
}
