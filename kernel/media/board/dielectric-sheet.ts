// A thin dielectric as a sheet of polarisation current, meshed symmetrically about the board's two middle lines.
import { type Basis, rwgBasis } from "../../basis/rwg";
import type { ComplexVector } from "../../common/complex";
import type { Vec3 } from "../../common/vec3";
import { Mesh, type Triangle } from "../../geometry/mesh";
import type { Substrate } from "../substrates";

export interface Board extends Substrate {
  readonly min: readonly [number, number];
  readonly max: readonly [number, number];
}

/** A function and its mirror images, with the signs that give it one of the four symmetries. */
export interface Combination {
  readonly edges: readonly number[];
  readonly signs: readonly number[];
}

export interface Sheet {
  readonly basis: Basis;
  /** No two symmetries act on each other, so each is a system of its own. The functions on the board come first. */
  readonly symmetries: readonly { readonly combinations: readonly Combination[]; readonly onBoard: number }[];
}

const CELLS_ALONG: number = 10;
const CELLS_PER_WAVELENGTH: number = 10;
/** From one cell to the next, away from the rim. Larger jumps misjudge a thin trace that runs along it by some ohms. */
const GROWTH: number = 2.5;
const LEAST_OUTER_CELLS: number = 4;
/** How far the sheet goes on beyond the board, in wavelengths. */
const MARGIN: number = 0.275;
/** The charge on the board's side wall gathers in the outermost cells, which are this many thicknesses wide. */
const RIM: number = 0.5;

/** The grid lines from the middle outwards, and how many cells lie on the board. */
function gridLines(
  half: number,
  cell: number,
  thickness: number,
  margin: number,
): { lines: number[]; inner: number } {
  const rim = Math.min(cell / 2, half / 3, Math.max(RIM * thickness, cell / 24));
  const graded = [half];
  for (let width = rim; width < cell / 1.5 && graded[0] - width >= 0.4 * half; width *= GROWTH)
    graded.unshift(graded[0] - width);
  const count = Math.max(1, Math.round(graded[0] / cell));
  const inside = [...Array.from({ length: count }, (_, i) => (graded[0] * i) / count), ...graded];
  const first = Math.min(2 * rim, margin / LEAST_OUTER_CELLS);
  const steps = Math.max(LEAST_OUTER_CELLS - 1, Math.round(Math.log(margin / first) / Math.log(GROWTH)));
  const outside = Array.from({ length: steps + 1 }, (_, i) => half + first * (margin / first) ** (i / steps));
  return { lines: [...inside, ...outside], inner: inside.length - 1 };
}

/** `height` is the z of the copper. */
export function sheetOf({ min, max, thickness }: Board, height: number, k: number): Sheet {
  const wavelength = (2 * Math.PI) / k;
  const halves = [0, 1].map((axis) => (max[axis] - min[axis]) / 2);
  const cell = Math.min((2 * Math.max(...halves)) / CELLS_ALONG, wavelength / CELLS_PER_WAVELENGTH);
  const [xs, ys] = halves.map((half) => gridLines(half, cell, thickness, MARGIN * wavelength));
  const [columns, rows] = [xs.lines.length - 1, ys.lines.length - 1];

  const vertices: Vec3[] = [];
  const offset = (lines: readonly number[], i: number): number => Math.sign(i) * lines[Math.abs(i)];
  for (let j = -rows; j <= rows; j++) {
    for (let i = -columns; i <= columns; i++)
      vertices.push([
        min[0] + halves[0] + offset(xs.lines, i),
        min[1] + halves[1] + offset(ys.lines, j),
        height - thickness / 2,
      ]);
  }
  const quadrants = [
    [1, 1],
    [-1, 1],
    [1, -1],
    [-1, -1],
  ];
  const triangles: Triangle[] = [];
  const isOnBoard: boolean[] = [];
  for (const [right, up] of quadrants) {
    const at = (i: number, j: number): number => (rows + up * j) * (2 * columns + 1) + columns + right * i;
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++) {
        triangles.push(
          [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
          [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
        );
        isOnBoard.push(...[0, 1].map(() => i < xs.inner && j < ys.inner));
      }
    }
  }
  const mesh = new Mesh({ vertices, triangles });

  // A triangle's image in a quadrant has the same place in that quadrant's list.
  const perQuadrant = triangles.length / 4;
  const imageOf = (edge: number, quadrant: number): { edge: number; sign: number } => {
    const [from, into] = mesh.edges[edge].triangles.map(
      (t) => (t % perQuadrant) + perQuadrant * (Math.floor(t / perQuadrant) ^ quadrant),
    );
    const image = mesh.edgesOfTriangle[from].find((e) => mesh.edges[e].triangles.includes(into))!;
    return { edge: image, sign: mesh.edges[image].triangles[0] === from ? 1 : -1 };
  };
  const firsts = [...mesh.edges.keys()].filter((edge) => mesh.edges[edge].triangles[0] < perQuadrant);
  const liesOnBoard = ({ edges }: Combination): boolean =>
    mesh.edges[edges[0]].triangles.every((t) => isOnBoard[t]);
  const symmetries = quadrants.map(([inX, inY]) => {
    const all = firsts.flatMap((edge): Combination[] => {
      const signs = new Map<number, number>();
      [1, inX, inY, inX * inY].forEach((parity, quadrant) => {
        const image = imageOf(edge, quadrant);
        signs.set(image.edge, (signs.get(image.edge) ?? 0) + parity * image.sign);
      });
      return signs.get(edge) ? [{ edges: [...signs.keys()], signs: [...signs.values()].map(Math.sign) }] : [];
    });
    const inner = all.filter(liesOnBoard);
    return { combinations: [...inner, ...all.filter((each) => !liesOnBoard(each))], onBoard: inner.length };
  });
  return { basis: rwgBasis(mesh), symmetries };
}

/** A linear form of the sheet's functions, such as a row of a matrix, as one of the combinations. */
export function folded(row: Float64Array, combinations: readonly Combination[]): Float64Array {
  const result = new Float64Array(combinations.length);
  for (let c = 0; c < combinations.length; c++) {
    const { edges, signs } = combinations[c];
    for (let i = 0; i < edges.length; i++) result[c] += signs[i] * row[edges[i]];
  }
  return result;
}

/** Adds factor times a current of the combinations to one of the sheet's functions. */
export function addUnfolded(
  target: ComplexVector,
  current: ComplexVector,
  combinations: readonly Combination[],
  factor: number,
): void {
  combinations.forEach(({ edges, signs }, c) =>
    edges.forEach((edge, i) => {
      target.re[edge] += factor * signs[i] * current.re[c];
      target.im[edge] += factor * signs[i] * current.im[c];
    }),
  );
}
