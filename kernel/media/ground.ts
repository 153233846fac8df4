// A perfectly conducting plane z = 0, which acts as the metal's mirror image would.
import { belowGround, imageCurrent } from "../basis/rwg";
import { ToposenseError } from "../common/errors";
import { distance, formatPoint, scale } from "../common/vec3";
import { type Mesh, ROUNDING } from "../geometry/mesh";
import { FREE_SPACE } from "./free-space";
import type { Medium } from "./medium";

/** A gap below this share of the side above it was probably meant as a contact. */
const HAIRLINE: number = 0.01;

function check(mesh: Mesh): string[] {
  const tolerance = ROUNDING * mesh.sphere.radius;
  const doubts = new Map<string, string>();
  const feet = new Set(mesh.edges.flatMap((edge) => (edge.grounded ? edge.vertices : [])));
  mesh.triangles.forEach((vertices, triangle) => {
    const [lowest, second, highest] = mesh.corners(triangle).sort((a, b) => a[2] - b[2]);
    const place = `${formatPoint(lowest)} m`;
    if (lowest[2] < -tolerance) {
      throw new ToposenseError(
        `The metal at ${place} lies below the ground, which is the plane z = 0. Move the mesh up, or leave out the ground.`,
      );
    }
    if (highest[2] <= tolerance) {
      throw new ToposenseError(
        `The metal at ${formatPoint(mesh.centroids[triangle])} m lies in the ground, the plane z = 0, which shorts it. ` +
          "Lift it or stand it up. If it is a ground plane of its own, leave out either it or the ground.",
      );
    }
    if (second[2] > tolerance && second[2] < HAIRLINE * distance(lowest, second)) {
      doubts.set(
        "gap",
        `The metal at ${place} comes within ${second[2].toPrecision(2)} m of the ground without touching it, so no ` +
          "current crosses there. Move it to z = 0 for a contact, or use a finer mesh for so narrow a gap.",
      );
    } else if (vertices.some((vertex) => mesh.vertices[vertex][2] <= tolerance && !feet.has(vertex))) {
      doubts.set(
        "point",
        `The metal touches the ground in a point alone at ${place}, so no current crosses there. Give it a foot of some width.`,
      );
    }
  });
  return [...doubts.values()];
}

export const GROUND: Medium = {
  name: "a ground",
  isHalfSpace: true,
  isLossless: true,
  slowness: 1,
  check,
  // The assembly adds the image of a mesh that is grounded.
  reaction: FREE_SPACE.reaction,
  waves(k, direction, field) {
    if (direction[2] < -1e-9) return [];
    const wavevector = scale(direction, k);
    const reflected = { re: imageCurrent(field.re), im: imageCurrent(field.im) };
    return [
      { wavevector, field },
      { wavevector: belowGround(wavevector), field: reflected },
    ];
  },
};
