// Whether two manifests describe the same runs.
import { quote } from "../../common/errors";
import type { Manifest } from "./manifest";

/** What decides a run's result, under the name that a message gives it. */
const IDENTITY: Readonly<Record<string, (manifest: Manifest) => unknown>> = {
  "problem (its mesh)": ({ problem }) => [problem.size, problem.mesh],
  "problem (its frequency in Hz)": ({ problem }) => problem.frequency,
  "problem (its feed)": ({ problem }) => [problem.ports, problem.planeWave, problem.v],
  "problem (its operators)": ({ operatorsDigest }) => [operatorsDigest],
  "problem (its surface resistance)": ({ problem }) => problem.surfaceResistance,
  "problem (its ground or board)": ({ problem }) => problem.medium ?? { kind: "free" },
  "problem (its loads)": ({ problem }) => problem.loads ?? [],
  "problem (its fixed regions)": ({ problem }) => [problem.fixedOn, problem.fixedOff],
  "problem (its mirror)": ({ problem }) => [...problem.mirror].sort(),
  criterion: ({ criterion }) => criterion,
  seed: ({ seed }) => seed,
  "start protocol": ({ protocol }) => protocol,
  "kind of move": ({ flip }) => flip,
  "set of rules": ({ rules }) => rules,
  "set of moves": ({ moves }) => moves,
  "boundary-only setting": ({ boundaryOnly }) => boundaryOnly,
};

/** Math.sin and its kin differ in the last bit between Node and Electron, and so do a disc's vertices. */
const ROUNDING: number = 1e-12;

/** The size of a list of numbers or points, or of a complex number: what the rounding of its parts is relative to. */
function sizeOf(value: unknown): number {
  if (typeof value === "number") return Math.abs(value);
  if (Array.isArray(value))
    return value.reduce((largest: number, part) => Math.max(largest, sizeOf(part)), 0);
  return isRecord(value) && "re" in value ? sizeOf([value.re, value.im]) : 0;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Equal, but for the last bits of numbers that are not whole. */
function isAlike(a: unknown, b: unknown, size: number = sizeOf(a)): boolean {
  if (a === b) return true;
  if (typeof a === "number" && typeof b === "number")
    return !(Number.isInteger(a) && Number.isInteger(b)) && Math.abs(a - b) <= ROUNDING * size;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((part, i) => isAlike(part, b[i], size));
  if (!isRecord(a) || !isRecord(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) =>
    isAlike(a[key], b[key], "re" in a ? sizeOf(a) : undefined),
  );
}

/** Such as "a different seed: 1, not 2". Undefined if the two give the same run for every index. */
export function differenceOf(stored: Manifest, wanted: Manifest): string | undefined {
  for (const [name, part] of Object.entries(IDENTITY)) {
    const [has, wants] = [part(stored), part(wanted)];
    if (isAlike(has, wants)) continue;
    return `a different ${name}${typeof has === "object" ? "" : `: ${quote(has)}, not ${quote(wants)}`}`;
  }
}
