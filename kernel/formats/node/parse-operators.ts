import type { ComplexVector } from "../../common/complex";
import { ToposenseError, quote } from "../../common/errors";
import { requireOneOf, requireOptions } from "../../common/guards";
import { toMatrix } from "../../linalg/complex-matrix";
import { largestMagnitude } from "../../linalg/dense";
import { isRadiatingPart, reactanceFit } from "../../model/conventions";
import { type ImportedOperators, symmetricParts } from "../../model/imported";
import { parseMat } from "./mat-reader";
import { parseNpz } from "./npz-reader";
import type { StoredArray, Variables } from "../stored-array";
import { latin1 } from "../text";

/** The file's name for each variable. A field of a struct is `"OP.Z"`, or just `"Z"` if no other has that name. */
export interface OperatorNames {
  /** Default `"Z"`. */
  readonly z?: string;
  /** The part of Re Z that radiates. Default: `"R"` or `"R0"`, if the file has one that fits. */
  readonly r?: string;
  /** Default: AToM's `"omXm"`, or else `"Xm"`. */
  readonly xm?: string;
  /** Default: AToM's `"omXe"`, or else `"Xe"`. */
  readonly xe?: string;
  /** Default `"V"`. */
  readonly v?: string;
  /** Default `"port"`. A file needs none if V has only one entry that is not zero. */
  readonly port?: string;
}

/** The options of {@link readOperators}. */
export interface ReadOperatorsOptions {
  /** The file's names for the matrices, where they are not the usual ones. */
  readonly names?: OperatorNames;
  /** What the file's port counts from. Default: as V shows, or else 1 in .mat and 0 in .npz. */
  readonly portBase?: 0 | 1;
}

type Role = keyof OperatorNames;
type NamedArray = StoredArray & { readonly name: string };

/** AToM's names come first: in a file that has both, the plain ones may lack the factor ω. */
const USUAL_NAMES: Readonly<Record<Role, readonly string[]>> = {
  z: ["Z"],
  r: ["R", "R0"],
  xm: ["omXm", "Xm"],
  xe: ["omXe", "Xe"],
  v: ["V"],
  port: ["port"],
};

/** The exact name, or else the only struct field or other letter case that fits. */
function findName(variables: Variables, role: Role, wanted: readonly string[]): string | undefined {
  const all = [...variables.keys()];
  for (const fold of [(name: string): string => name, (name: string): string => name.toLowerCase()]) {
    for (const name of wanted) {
      if (variables.has(name)) return name;
      const fitting = all.filter((other) => fold(`.${other}`).endsWith(fold(`.${name}`)));
      if (fitting.length === 1) return fitting[0];
      if (fitting.length > 1) {
        throw new ToposenseError(
          `${name} could be ${fitting.join(" or ")}. Choose with names: { ${role}: "…" }.`,
        );
      }
    }
  }
}

function variable(variables: Variables, role: Role, given: unknown): NamedArray {
  if (given !== undefined && typeof given !== "string") {
    throw new ToposenseError(`names.${role} must be the name of a variable, but it is ${quote(given)}.`);
  }
  const wanted = given === undefined ? USUAL_NAMES[role] : [given];
  const name = findName(variables, role, wanted);
  if (name !== undefined) return { name, ...variables.get(name)!() };
  const held = [...variables.keys()].slice(0, 40).join(", ") || "nothing";
  throw new ToposenseError(
    `There is no variable ${wanted.join(" or ")}; the file holds ${held}. Name the right one with names: { ${role}: "…" }.`,
  );
}

function wrongSize({ name, shape }: NamedArray, expected: string): ToposenseError {
  return new ToposenseError(
    `${name} must be ${expected}, but its size is ${shape.join("x") || 1}. Check the variables' names.`,
  );
}

function realMatrix(array: NamedArray, size: number): Float64Array {
  if (array.shape[0] !== size || array.re.length !== size ** 2)
    throw wrongSize(array, `${size}x${size} like Z`);
  if (!array.im || largestMagnitude(array.im) <= 1e-6 * largestMagnitude(array.re)) return array.re;
  throw new ToposenseError(
    `${array.name} is complex, but a stored-energy matrix is real. Check the variables' names.`,
  );
}

/** A variable that merely has the name R may be anything, so it is taken only if it fits. */
function radiatingPart(variables: Variables, given: unknown, z: NamedArray): Float64Array | undefined {
  const [size] = z.shape;
  if (given !== undefined) return realMatrix(variable(variables, "r", given), size);
  try {
    const r = realMatrix(variable(variables, "r", undefined), size);
    symmetricParts("R", [toMatrix(r, size)], size);
    return isRadiatingPart(r, z.re, size) ? r : undefined;
  } catch (error) {
    if (error instanceof ToposenseError) return undefined;
    throw error;
  }
}

function drivenEntries(v: ComplexVector): number[] {
  return [...v.re.keys()].filter((i) => v.re[i] !== 0 || v.im[i] !== 0);
}

function portIndices(
  port: NamedArray,
  driven: readonly number[],
  size: number,
  bases: readonly number[],
): number[] {
  const numbers = [...port.re.subarray(0, size + 1)];
  if (numbers.length === 0 || numbers.length > size) throw wrongSize(port, "the index of the fed unknown");
  const from = (base: number): number[] => numbers.map((number) => number - base);
  const isDriven = (base: number): boolean => from(base).every((index) => driven.includes(index));
  // The other base is taken only if V is driven at the port and nowhere else.
  const base = bases.find((each, i) => isDriven(each) && (i === 0 || driven.length === numbers.length));
  if (base !== undefined) return from(base);
  throw new ToposenseError(
    `${port.name} is ${quote(numbers)}, but counted from ${bases[0]}, V drives ` +
      `${quote(driven.map((index) => index + bases[0]))}. Check the port, and set portBase to 0 or 1.`,
  );
}

/** The operators in the content of a .mat or .npz file, whichever it is. */
export function parseOperators(bytes: Uint8Array, options: ReadOperatorsOptions = {}): ImportedOperators {
  requireOptions("readOperators", options, ["names", "portBase"]);
  const { names = {}, portBase } = options;
  requireOptions("names", names, Object.keys(USUAL_NAMES));
  const isNpz = latin1(bytes.subarray(0, 2)) === "PK";
  const variables = isNpz ? parseNpz(bytes) : parseMat(bytes);
  const read = (role: Role): NamedArray => variable(variables, role, names[role]);

  const z = read("z");
  const [size] = z.shape;
  if (!(size > 0) || z.re.length !== size ** 2) throw wrongSize(z, "a square matrix");
  if (!z.im) throw new ToposenseError(`${z.name} is real. Save the complex matrix Z = R + jX.`);
  const [xm, xe] = [realMatrix(read("xm"), size), realMatrix(read("xe"), size)];
  // Refuses energies in other units while the message can still name the file.
  reactanceFit(z.im, xm, xe);
  const r = radiatingPart(variables, names.r, z);
  const excitation = read("v");
  if (excitation.re.length !== size || !excitation.shape.includes(size))
    throw wrongSize(excitation, `a vector of ${size} entries`);
  const v = { re: excitation.re, im: excitation.im ?? new Float64Array(size) };

  const driven = drivenEntries(v);
  const implied =
    driven.length === 1 && names.port === undefined && !findName(variables, "port", USUAL_NAMES.port);
  const bases =
    portBase === undefined ? (isNpz ? [0, 1] : [1, 0]) : [requireOneOf("portBase", portBase, [0, 1])];
  const port = implied ? driven : portIndices(read("port"), driven, size, bases);
  return {
    z: { re: toMatrix(z.re, size), im: toMatrix(z.im, size) },
    ...(r && { r: toMatrix(r, size) }),
    xm: toMatrix(xm, size),
    xe: toMatrix(xe, size),
    v,
    port,
  };
}
