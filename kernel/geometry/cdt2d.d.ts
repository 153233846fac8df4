declare module "cdt2d" {
  /** The constrained Delaunay triangulation of points, which keeps the given edges. */
  export default function cdt2d(
    points: readonly (readonly [number, number])[],
    edges: readonly (readonly [number, number])[],
    options: { readonly exterior: boolean },
  ): [number, number, number][];
}
