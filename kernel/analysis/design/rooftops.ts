// A small model of mirrored pixels, which solves in a fraction of a millisecond. It has one function for each side
// between two pixels, which spreads its charge evenly over both, and which comes with its mirror image.
import { type Complex, type ComplexVector, complexZeros, divide } from "../../common/complex";
import { withoutDoubts } from "../../common/doubts";
import { solveOnRows } from "../../linalg/symmetric-solve";
import type { Problem } from "../../problem/problem";
import type { Work } from "./points";

/** The size of the right half of a picture. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
}

export interface Half extends Grid {
  /** Row by row from the top, and from x = 0 outwards, with 1 for metal. */
  readonly metal: Uint8Array;
  readonly feedRow: number;
}

interface Rooftop {
  /** In the half. Both are the same pixel for a side on x = 0. */
  readonly pixels: readonly [number, number];
  /** The RWG coefficients, by edge, for 1 A across the side. */
  readonly coefficients: ReadonlyMap<number, number>;
}

/** Of 1 A into a pixel's triangle, the share that goes on into each neighbour, and from there into the fourth. */
const ONWARDS: readonly number[] = [3 / 8, 1 / 8];

function rooftopOn({ mesh, orbits }: Problem, side: number): Map<number, number> {
  const { pixelOfTriangle } = mesh.grid!;
  const own = new Map([[side, 1 / mesh.edges[side].length]]);
  const spread = (from: number, by: number, depth: number, sign: number): void => {
    for (const edge of mesh.edgesOfTriangle[from]) {
      const { triangles, length } = mesh.edges[edge];
      const into = triangles[triangles[0] === from ? 1 : 0];
      if (edge === by || pixelOfTriangle[into] !== pixelOfTriangle[from]) continue;
      own.set(edge, ((triangles[0] === from ? sign : -sign) * ONWARDS[depth]) / length);
      if (depth === 0) spread(into, edge, 1, sign);
    }
  };
  mesh.edges[side].triangles.forEach((triangle, k) => spread(triangle, side, 0, k === 0 ? -1 : 1));
  const mirrored = new Map<number, number>();
  for (const [edge, coefficient] of own) {
    const { edges, signs } = orbits[edge];
    edges.forEach((image, k) => mirrored.set(image, coefficient * signs[k] * signs[edges.indexOf(edge)]));
  }
  return mirrored;
}

function rooftopsOf(problem: Problem): Rooftop[] {
  const { columns, pixelOfTriangle } = problem.mesh.grid!;
  const half = columns / 2;
  return problem.mesh.edges.flatMap(({ triangles }, edge): Rooftop[] => {
    const [a, b] = triangles.map((t) => pixelOfTriangle[t]).sort((p, q) => p - q);
    if (a === b || b % columns < half) return [];
    const inHalf = (pixel: number): number =>
      Math.floor(pixel / columns) * half + Math.max(0, (pixel % columns) - half);
    return [{ pixels: [inHalf(a), inHalf(b)], coefficients: rooftopOn(problem, edge) }];
  });
}

function projected(matrix: Float64Array, size: number, rooftops: readonly Rooftop[]): Float64Array {
  const result = new Float64Array(rooftops.length ** 2);
  const row = new Float64Array(size);
  rooftops.forEach(({ coefficients }, i) => {
    row.fill(0);
    for (const [edge, coefficient] of coefficients)
      for (let j = 0; j < size; j++) row[j] += coefficient * matrix[edge * size + j];
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (const [edge, coefficient] of rooftops[j].coefficients) sum += coefficient * row[edge];
      result[i * rooftops.length + j] = result[j * rooftops.length + i] = sum;
    }
  });
  return result;
}

export class RooftopModel implements Grid {
  readonly rows: number;
  readonly columns: number;

  private constructor(
    problem: Problem,
    private readonly rooftops: readonly Rooftop[],
    private readonly matrices: readonly ComplexVector[],
  ) {
    this.rows = problem.mesh.grid!.rows;
    this.columns = problem.mesh.grid!.columns / 2;
  }

  /** `problem` is a plate of four triangles to a pixel, mirrored in x. */
  static *of(problem: Problem, frequencies: readonly number[]): Work<RooftopModel> {
    const rooftops = rooftopsOf(problem);
    const matrices: ComplexVector[] = [];
    for (const frequency of frequencies) {
      const { re, im } = withoutDoubts(() => problem.atFrequency(frequency).z);
      matrices.push({ re: projected(re, problem.n, rooftops), im: projected(im, problem.n, rooftops) });
      yield;
    }
    return new RooftopModel(problem, rooftops, matrices);
  }

  /** Zin as a function of the frequency's index. It is undefined where the system is singular. */
  impedanceOf({ metal, feedRow }: Half): (frequency: number) => Complex | undefined {
    const on: number[] = [];
    this.rooftops.forEach(({ pixels }, i) => metal[pixels[0]] && metal[pixels[1]] && on.push(i));
    const feed = on.find(
      (i) =>
        this.rooftops[i].pixels[1] === feedRow * this.columns &&
        this.rooftops[i].pixels[0] === feedRow * this.columns,
    )!;
    const voltage = complexZeros(this.rooftops.length);
    voltage.re[feed] = 1;
    return (frequency) => {
      const current = solveOnRows(this.matrices[frequency], voltage, on);
      return current && divide({ re: 1, im: 0 }, { re: current.re[feed], im: current.im[feed] });
    };
  }
}
