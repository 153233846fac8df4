// Moving, turning and joining meshes.
import { ToposenseError, quote } from "../common/errors";
import { requireDirection, requireFinite, requireOneOf, requireOptions, requireVec3 } from "../common/guards";
import { type Vec3, add, cross, scale, subtract } from "../common/vec3";
import { MeshDraft } from "./draft";
import { Mesh } from "./mesh";
import { across } from "./proximity";
import { stitchCleanly } from "./repair";
import { seamsOf } from "./stitch";

/** The options of {@link turnMesh}. */
export interface TurnOptions {
  /** The direction of the axis to turn about. */
  readonly axis: "x" | "y" | "z" | Vec3;
  /** Anticlockwise, seen from the tip of the axis. */
  readonly degrees: number;
  /** A point of the axis, in metres. Default: the origin. */
  readonly about?: Vec3;
}

const UNIT_VECTORS: Readonly<Record<string, Vec3>> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

function requireMesh(owner: string, mesh: unknown): Mesh {
  if (mesh instanceof Mesh) return mesh;
  throw new ToposenseError(
    `${owner} needs a mesh, such as plate({ rows: 4, columns: 8 }), but got ${quote(mesh)}.`,
  );
}

function mapped({ vertices, triangles, groups, origin }: Mesh, map: (point: Vec3) => Vec3): Mesh {
  return new Mesh(
    { vertices: vertices.map(map), triangles, groups },
    {
      hasSlits: origin.hasSlits,
      notes: origin.notes?.map(({ message, places }) => ({ message, places: places.map(map) })),
      feed: origin.feed && { from: map(origin.feed.from), to: map(origin.feed.to) },
    },
  );
}

/** The mesh shifted by `offset`, in metres. Edges and groups keep their numbers; a plate loses its pixels. */
export function moveMesh(mesh: Mesh, offset: Vec3): Mesh {
  const shift = requireVec3("The offset", offset);
  return mapped(requireMesh("moveMesh", mesh), (point) => add(point, shift));
}

/** The mesh turned about an axis. Edges and groups keep their numbers; a plate loses its pixels. */
export function turnMesh(mesh: Mesh, options: TurnOptions): Mesh {
  requireOptions("turnMesh", options, ["axis", "degrees", "about"]);
  const axis =
    typeof options.axis === "string"
      ? UNIT_VECTORS[requireOneOf("axis", options.axis, Object.keys(UNIT_VECTORS))]
      : requireDirection("axis", options.axis);
  const about = requireVec3("about", options.about ?? [0, 0, 0]);
  const degrees = requireFinite("degrees", options.degrees) % 360;
  // Quarter turns are exact, so that a sheet lands in a plane such as z = 0 and not just beside it.
  const [cos, sin] = [Math.cos, Math.sin]
    .map((part) => part((degrees * Math.PI) / 180))
    .map((value) => (degrees % 90 === 0 ? Math.round(value) : value));
  return mapped(requireMesh("turnMesh", mesh), (point) => {
    const offset = subtract(point, about);
    const arm = across(offset, axis);
    return add(add(about, subtract(offset, arm)), add(scale(arm, cos), scale(cross(axis, arm), sin)));
  });
}

/**
 * Joins several meshes into one. Give them as a list, or as an object whose keys become groups.
 *
 * Wherever the rim of one lies on another, they are welded and their triangles split to fit. A sheet that stands on
 * another forms a junction. Sheets that overlap or pass through each other are not joined, and `findings` says so.
 */
export function joinMeshes(meshes: readonly Mesh[] | Readonly<Record<string, Mesh>>): Mesh {
  const entries = typeof meshes === "object" && meshes !== null ? Object.entries(meshes) : [];
  if (entries.length === 0 || meshes instanceof Mesh)
    throw new ToposenseError(
      "joinMeshes needs a list of meshes, such as [a, b], or names, such as { plate: a, pin: b }.",
    );
  const draft = new MeshDraft();
  const sourceOf = new Map(
    entries.flatMap(([name, mesh]) =>
      draft
        .addMesh(requireMesh("joinMeshes", mesh), Array.isArray(meshes) ? [] : [name])
        .map((face) => [face, name]),
    ),
  );
  stitchCleanly(
    draft,
    seamsOf(draft).filter(({ guest, host }) => sourceOf.get(guest) !== sourceOf.get(host)),
  );
  const origins = entries.map(([, mesh]) => mesh.origin);
  return draft.toMesh({
    hasSlits: origins.some(({ hasSlits }) => hasSlits),
    feed: origins.find(({ feed }) => feed)?.feed,
  });
}
