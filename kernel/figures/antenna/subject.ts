// What one picture of an antenna shows, and the numbers derived from it.
import { type Coefficients, type Fields, surfaceFields } from "../../basis/surface-fields";
import type { Vec3 } from "../../common/vec3";
import type { Finding } from "../../geometry/finding";
import type { Mesh } from "../../geometry/mesh";
import type { Problem } from "../../problem/problem";
import type { Slopes } from "../../search/shape-follower";
import type { Rules } from "../../space/rules";
import type { Lobes } from "./lobes";

export const LAYERS = [
  "mesh",
  "graph",
  "current",
  "arrows",
  "charge",
  "sensitivity",
  "sets",
  "numbers",
] as const;

/**
 * `"graph"` is the connectivity graph, `"current"` the current's magnitude and `"arrows"` its direction,
 * `"sets"` the paper's B₋ and B₊, and `"numbers"` each edge's index.
 */
export type Layer = (typeof LAYERS)[number];

/** Layers that would paint over each other. */
export const RIVALS: Readonly<Partial<Record<Layer, Layer>>> = {
  current: "charge",
  charge: "current",
  sensitivity: "sets",
  sets: "sensitivity",
};

export const CURRENT_LAYERS: readonly Layer[] = ["current", "arrows", "charge"];

export interface Subject {
  /** Absent for imported operators. */
  readonly mesh?: Mesh;
  /** Absent for a bare mesh. */
  readonly problem?: Problem;
  readonly genes: ArrayLike<number>;
  readonly current?: Coefficients;
  /** The current has no unit, as that of a bound. */
  readonly relative?: boolean;
  readonly slopes?: Slopes;
  /** Edges that were just flipped. */
  readonly changed?: readonly number[];
  /** The edge whose RWG function is drawn. */
  readonly rwg?: number;
  /** The genes of an earlier shape, whose metal shows pale where it is gone. */
  readonly before?: ArrayLike<number>;
  /** Edges to mark 1, 2, … */
  readonly named?: readonly number[];
  /** A radiation pattern, drawn around the antenna. */
  readonly lobes?: Lobes;
  /** Present if moves switch whole pixels. */
  readonly rules?: Rules;
  /** Places to ring, each group under the number of its warning. */
  readonly findings?: readonly { readonly name: string; readonly places: readonly Vec3[] }[];
}

export function subjectOf(problem: Problem, genes: ArrayLike<number>): Subject {
  return { problem, genes, mesh: problem.settings.mesh };
}

/** The findings that have a place, named as `warningLines` names their messages. */
export function markedFindings(
  findings: readonly Finding[],
  warnings: readonly string[],
): Subject["findings"] {
  return findings
    .filter(({ places }) => places.length > 0)
    .map(({ message, places }) => ({
      name: warnings.length > 1 ? `${warnings.indexOf(message) + 1}` : "!",
      places,
    }));
}

export function isFree({ problem }: Subject, edge: number): boolean {
  return problem !== undefined && problem.locked[edge] === undefined;
}

/** The picture and every tip on it ask for the same fields. */
const fields: WeakMap<Coefficients, Fields> = new WeakMap();

export function fieldsOf({ mesh, problem, current }: Subject): Fields | undefined {
  if (!mesh || !problem || !current) return undefined;
  const [port] = problem.ports;
  const phase = { reference: port?.edges[0] ?? 0, sense: Math.sign(port?.weights[0] ?? 1) };
  if (!fields.has(current)) fields.set(current, surfaceFields(mesh, current, problem.frequency, phase));
  return fields.get(current);
}
