// A problem as plain, versioned data: for files, figures and workers.
import { z } from "zod";
import { ToposenseError } from "../common/errors";
import { type Mesh, createMesh } from "../geometry/mesh";
import { plate } from "../geometry/plate";
import { mediumSchema } from "../media/registry";
import type { OperatorParts } from "../model/operators";
import { Problem } from "./problem";

export const vec3Schema = z.tuple([z.number(), z.number(), z.number()]).readonly();
export const complexSchema = z.object({ re: z.number(), im: z.number() });
export const polarizationSchema = z.union([z.enum(["theta", "phi", "rhcp", "lhcp"]), vec3Schema]);
const indices = z.array(z.int().nonnegative()).readonly();
const gap = { edges: indices, weights: z.array(z.number()).readonly() };
const findingsSchema = z
  .array(z.object({ message: z.string(), places: z.array(vec3Schema).readonly() }))
  .readonly();
const loadSchema = z.object({
  ...gap,
  resistance: z.number().nonnegative(),
  inductance: z.number().nonnegative(),
  capacitance: z.number().positive().optional(),
});

const meshSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("plate"),
    rows: z.int(),
    columns: z.int(),
    size: z.tuple([z.number(), z.number()]).readonly(),
    trianglesPerPixel: z.literal([2, 4]),
    mask: z.array(z.string()).optional(),
  }),
  z.object({
    kind: z.literal("triangles"),
    vertices: z.array(vec3Schema).readonly(),
    triangles: z.array(vec3Schema).readonly(),
    groups: z.record(z.string(), indices),
  }),
]);

export const problemSchema = z.object({
  /** 2 only where there is a medium or a load, which a reader of version 1 would drop without a word. */
  version: z.literal([1, 2]),
  size: z.int().positive(),
  mesh: meshSchema.optional(),
  frequency: z.number().positive().optional(),
  ports: z.array(z.object({ ...gap, voltage: complexSchema })).readonly(),
  medium: mediumSchema.optional(),
  loads: z.array(loadSchema).readonly().optional(),
  planeWave: z
    .object({ direction: vec3Schema, polarization: polarizationSchema, amplitude: z.number().positive() })
    .optional(),
  v: z.object({ re: z.array(z.number()), im: z.array(z.number()) }).optional(),
  surfaceResistance: z.number().nonnegative(),
  fixedOn: indices,
  fixedOff: indices,
  mirror: z.array(z.enum(["x", "y", "z"])).readonly(),
  /** Without them the mesh is audited again, which cannot tell what its file held or meant. */
  findings: findingsSchema.optional(),
  feedFindings: findingsSchema.optional(),
});

export type MeshSpec = z.infer<typeof meshSchema>;
/** JSON. For imported operators it holds all but the matrices. */
export type ProblemSpec = z.infer<typeof problemSchema>;

export function specOfMesh({ grid, vertices, triangles, groups }: Mesh): MeshSpec {
  if (!grid) return { kind: "triangles", vertices, triangles, groups };
  const { rows, columns, size, trianglesPerPixel } = grid;
  const spec = { kind: "plate", rows, columns, size, trianglesPerPixel } as const;
  const meshed = new Set(grid.pixelOfTriangle);
  if (meshed.size === rows * columns) return spec;
  const row = (r: number): string =>
    Array.from({ length: columns }, (_, c) => (meshed.has(r * columns + c) ? "#" : ".")).join("");
  return { ...spec, mask: Array.from({ length: rows }, (_, r) => row(r)) };
}

export function meshFromSpec(spec: MeshSpec): Mesh {
  if (spec.kind === "triangles") {
    return createMesh({ vertices: spec.vertices, triangles: spec.triangles, groups: spec.groups });
  }
  const { rows, columns, size, trianglesPerPixel, mask } = spec;
  return plate({ rows, columns, size, trianglesPerPixel, mask });
}

/** @internal */
export function specOfProblem({ settings }: Problem): ProblemSpec {
  const { size, mesh, frequency, ports, planeWave, v, surfaceResistance, fixedOn, fixedOff, mirror } =
    settings;
  const { medium, loads, findings = [], feedFindings = [] } = settings;
  const auditSuffices = findings.length === 0 && !mesh?.origin.hasSlits && !mesh?.findings.length;
  return {
    ...(medium.kind === "free" && loads.length === 0 ? { version: 1 } : { version: 2, medium, loads }),
    size,
    ...(mesh && { mesh: specOfMesh(mesh), frequency }),
    ports,
    ...(planeWave && { planeWave }),
    ...(v && { v: { re: [...v.re], im: [...v.im] } }),
    surfaceResistance,
    fixedOn,
    fixedOff,
    mirror,
    ...(!auditSuffices && { findings }),
    ...(feedFindings.length > 0 && { feedFindings }),
  };
}

function damaged(cause: string): ToposenseError {
  return new ToposenseError(
    `The stored problem is damaged or from a newer toposense (${cause}). Update toposense, or store it again.`,
  );
}

/** Validates the data. Without `operators`, those of a mesh are computed when first needed. */
export function problemFromSpec(data: unknown, operators?: OperatorParts): Problem {
  const parsed = problemSchema.safeParse(data);
  if (!parsed.success)
    throw damaged(`${parsed.error.issues[0].path.join(".")}: ${parsed.error.issues[0].message}`);
  const spec = parsed.data;
  const { medium = { kind: "free" }, loads = [] } = spec;
  const mesh = spec.mesh && meshFromSpec(spec.mesh).withGround(medium.kind === "ground");
  const v = spec.v && { re: Float64Array.from(spec.v.re), im: Float64Array.from(spec.v.im) };
  const gaps = [...spec.ports, ...loads];
  const edges = [...gaps.flatMap((each) => each.edges), ...spec.fixedOn, ...spec.fixedOff];
  const whole = mesh
    ? mesh.edges.length === spec.size && spec.frequency !== undefined && !v
    : v?.re.length === spec.size &&
      v.im.length === spec.size &&
      spec.mirror.length === 0 &&
      spec.version === 1;
  const gapsFit = gaps.every((each) => each.edges.length > 0 && each.edges.length === each.weights.length);
  if (!whole || !gapsFit || edges.some((edge) => edge >= spec.size))
    throw damaged("its parts do not fit together");
  return new Problem(
    { ...spec, mesh, v, medium, loads, findings: spec.findings ?? mesh?.findings },
    operators,
  );
}
