// A slab cut to a rectangle. Its reactance is the infinite slab's, plus the effect of a dielectric sheet cut to the
// board, less that of the same sheet continued outwards: the coarse sheet's errors under the copper cancel. What it
// radiates is the far field of the copper and the cut sheet, so R cannot be negative.
import { addGram } from "../../basis/gram";
import type { Basis } from "../../basis/rwg";
import { type ComplexVector, bilinear, complexZeros } from "../../common/complex";
import { FREE_SPACE_IMPEDANCE } from "../../common/constants";
import { ToposenseError } from "../../common/errors";
import { rememberLast } from "../../common/remember";
import { formatPoint } from "../../common/vec3";
import { type Mesh, ROUNDING } from "../../geometry/mesh";
import { Panels, REAL } from "../../linalg/panels";
import { solveSymmetric } from "../../linalg/symmetric-solve";
import { addScaled, indices } from "../../linalg/vectors";
import { FREE_SPACE } from "../free-space";
import { assemble, assembleBetween } from "../integrals/assembly";
import { freeSpaceKernels } from "../integrals/kernel-set";
import type { Medium, Scatterer } from "../medium";
import { checkPrinted, slabReaction, slownessOf } from "../slab/slab";
import { type Board, type Combination, addUnfolded, folded, sheetOf } from "./dielectric-sheet";

/** In wavelengths in air: the sheet's cost grows as the sixth power of its side. */
const MOST_SIDE: number = 3;
/** In wavelengths in the dielectric. Above this a sheet is a poor likeness of the board. */
const THIN: number = 0.1;
/** The relative step of the derivative in W. */
const STEP: number = 1e-6;

function check(board: Board, mesh: Mesh, k: number): string[] {
  checkPrinted(board, mesh, k);
  const { min, max, thickness, permittivity } = board;
  const slack = ROUNDING * mesh.sphere.radius;
  const outside = mesh.triangles
    .flatMap((_, triangle) => mesh.corners(triangle))
    .find((corner) => [0, 1].some((i) => corner[i] < min[i] - slack || corner[i] > max[i] + slack));
  const sides = [0, 1].map((i) => Number((max[i] - min[i]).toPrecision(5)));
  if (outside) {
    throw new ToposenseError(
      `The copper at ${formatPoint(outside)} m lies beyond the board of ${sides.join(" by ")} m. Make the board at least as large as the region.`,
    );
  }
  const wavelength = (2 * Math.PI) / k;
  if (Math.max(...sides) > MOST_SIDE * wavelength) {
    throw new ToposenseError(
      `The board of ${sides.join(" by ")} m is over ${MOST_SIDE} wavelengths long. Give its size in metres, or leave it out: ` +
        "so large a board is as good as an infinite slab.",
    );
  }
  const isThin =
    thickness * Math.sqrt(permittivity) <= THIN * wavelength && thickness <= Math.min(...sides) / 3;
  if (isThin || permittivity === 1) return [];
  return [
    `The board is ${thickness} m thick, which is much for its width or for the wavelength. Its rim is modelled as that of ` +
      "a thin sheet, so Zin may be well off. Use a thinner or wider board, or check the result in another solver.",
  ];
}

/** One symmetry of the sheet, with its Z in that symmetry's functions. */
interface SheetSystem {
  readonly combinations: readonly Combination[];
  readonly onBoard: readonly number[];
  readonly z: ComplexVector;
}

/** `meshed` is the wavenumber that the sheet is meshed for, which stays put while a derivative is taken. */
function computeSystems(
  board: Board,
  height: number,
  k: number,
  meshed: number,
): { basis: Basis; systems: SheetSystem[] } {
  const { basis, symmetries } = sheetOf(board, height, meshed);
  const [r, x] = assemble(basis, freeSpaceKernels(k, 2));
  // The surface impedance 1/(jωε₀(εr − 1)h). The slab's kernels already hold the loss.
  addGram(x, basis, -FREE_SPACE_IMPEDANCE / (k * board.thickness * (board.permittivity - 1)));
  const systems = symmetries.map(({ combinations, onBoard }) => {
    const [re, im] = [r, x].map((matrix) => {
      const part = new Float64Array(combinations.length ** 2);
      // By symmetry each of a combination's functions gives the same row.
      combinations.forEach(({ edges }, c) =>
        addScaled(
          part.subarray(c * combinations.length, (c + 1) * combinations.length),
          folded(matrix.subarray(edges[0] * basis.size), combinations),
          edges.length,
        ),
      );
      return part;
    });
    return { combinations, onBoard: indices(onBoard), z: { re, im } };
  });
  return { basis, systems };
}

/** A design solves many meshes on one board at the same few frequencies. */
const sheetSystems: typeof computeSystems = rememberLast(24, computeSystems);

/** The same with the coupling to each function of the copper. */
function coupledSystems(
  board: Board,
  copper: Basis,
  k: number,
  meshed: number,
): { basis: Basis; systems: (SheetSystem & { couplings: ComplexVector[] })[] } {
  const { basis, systems } = sheetSystems(board, copper.mesh.corners(0)[0][2], k, meshed);
  const [r, x] = assembleBetween(copper, basis, freeSpaceKernels(k, 2));
  const couplingsOf = ({ combinations }: SheetSystem): ComplexVector[] =>
    indices(copper.size).map((row) => {
      const [re, im] = [r, x].map((part) => folded(part.subarray(row * basis.size), combinations));
      return { re, im };
    });
  return { basis, systems: systems.map((system) => ({ ...system, couplings: couplingsOf(system) })) };
}

function solved<T>(result: T | undefined): T {
  if (result) return result;
  throw new ToposenseError(
    "The board's own system is singular. Check its size and the frequency, or leave out the board.",
  );
}

/** Adds the real or the imaginary part of bᵢᵀ·tⱼ, summed over the symmetries, to a symmetric matrix. */
function addReactions(
  target: Float64Array,
  part: "re" | "im",
  pairs: readonly { b: ComplexVector[]; t: ComplexVector[]; length: number }[],
): void {
  const total = 2 * pairs.reduce((sum, { length }) => sum + length, 0);
  const [left, right] = (["b", "t"] as const).map((side) =>
    indices(pairs[0].b.length).map((n) => {
      const joined = new Float64Array(total);
      let start = 0;
      for (const { length, [side]: vectors } of pairs) {
        const { re, im } = vectors[n];
        const [first, second] = side === "t" && part === "im" ? [im, re] : [re, im];
        const sign = side === "t" && part === "re" ? -1 : 1;
        for (let i = 0; i < length; i++, start += 2) {
          joined[start] = first[i];
          joined[start + 1] = sign * second[i];
        }
      }
      return joined;
    }),
  );
  new Panels(REAL, total, { matrices: 0, vectors: left.length }).addSymmetricProducts(target, left, right);
}

/** What cutting the slab adds to X. If R is given, the cut sheet's part is added to it. */
function rimReactance(
  board: Board,
  copper: Basis,
  k: number,
  meshed: number,
  r?: Float64Array,
): Float64Array {
  // A sheet's effect is −Z_cb·Z_bb⁻¹·Z_bc.
  const parts = coupledSystems(board, copper, k, meshed).systems.map(({ z, couplings: b, onBoard }) => {
    const [cut, whole] = [onBoard, undefined].map((rows) => solved(solveSymmetric(z, b, rows)));
    cut.forEach((current, n) => {
      for (const part of ["re", "im"] as const) {
        for (let i = 0; i < onBoard.length; i++) whole[n][part][i] += current[part][i] *= -1;
      }
    });
    return { cut: { b, t: cut, length: onBoard.length }, rim: { b, t: whole, length: b[0].re.length } };
  });
  const x = new Float64Array(copper.size ** 2);
  addReactions(
    x,
    "im",
    parts.map(({ rim }) => rim),
  );
  if (r)
    addReactions(
      r,
      "re",
      parts.map(({ cut }) => cut),
    );
  return x;
}

function scatterer(board: Board, copper: Basis, k: number): Scatterer {
  const { basis, systems } = coupledSystems(board, copper, k, k);
  // The sheet's current is −Z_bb⁻¹·Z_bc·I.
  const answers = systems.map(({ z, couplings, onBoard }) => solved(solveSymmetric(z, couplings, onBoard)));
  return {
    basis,
    induced(current) {
      const total = complexZeros(basis.size);
      systems.forEach(({ combinations }, s) => {
        const sum = complexZeros(combinations.length);
        answers[s].forEach(({ re, im }, n) => {
          addScaled(sum.re, re, current.re[n]);
          addScaled(sum.re, im, -current.im[n]);
          addScaled(sum.im, re, current.im[n]);
          addScaled(sum.im, im, current.re[n]);
        });
        addUnfolded(total, sum, combinations, -1);
      });
      return total;
    },
    pulledBack(row) {
      const total = complexZeros(copper.size);
      systems.forEach(({ combinations }, s) => {
        const form = { re: folded(row.re, combinations), im: folded(row.im, combinations) };
        answers[s].forEach((answer, n) => {
          const { re, im } = bilinear(form, answer);
          total.re[n] -= re;
          total.im[n] -= im;
        });
      });
      return total;
    },
  };
}

export function boardMedium(board: Board): Medium {
  const isAir = board.permittivity === 1;
  return {
    name: "a board",
    isHalfSpace: false,
    isLossless: false,
    slowness: slownessOf(board),
    check: (mesh, k) => check(board, mesh, k),
    reaction(basis, k, allocate) {
      const slab = slabReaction(board, basis, k, "free space", allocate);
      if (isAir) return slab;
      const rim = rimReactance(board, basis, k, k, slab.r);
      addScaled(slab.x, rim, 1);
      let w: Float64Array | undefined;
      return {
        ...slab,
        // Matching needs no stored energy, and this costs as much as all the rest.
        get w(): Float64Array {
          return (w ??= addScaled(
            slab.w,
            addScaled(rimReactance(board, basis, k * (1 + STEP), k), rim, -1),
            1 / STEP,
          ));
        },
      };
    },
    waves: FREE_SPACE.waves,
    scatterer: isAir ? undefined : (basis, k) => scatterer(board, basis, k),
  };
}
