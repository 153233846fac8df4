// A mesh's triangles, grouped into the pixels that come and go as a whole.
import type { Mesh } from "../geometry/mesh";

export class Pixelation {
  readonly count: number;
  /** For each pixel, the edges inside it and on its border. */
  readonly edges: readonly (readonly number[])[];
  /** For each pixel, those that share an edge with it. */
  readonly neighbors: readonly (readonly number[])[];
  /** For each edge, the pixels of its two triangles. */
  readonly sides: readonly (readonly number[])[];

  /** By default a plate has its own pixels, and on any other mesh each triangle is one. */
  constructor(
    readonly mesh: Mesh,
    readonly trianglesPerPixel: number = mesh.grid?.trianglesPerPixel ?? 1,
  ) {
    this.count = mesh.triangles.length / trianglesPerPixel;
    this.sides = mesh.edges.map(({ triangles }) => triangles.map((triangle) => this.pixelOf(triangle)));
    const edges = Array.from({ length: this.count }, () => new Set<number>());
    this.sides.forEach((pixels, edge) => pixels.forEach((pixel) => edges[pixel].add(edge)));
    this.edges = edges.map((set) => [...set]);
    this.neighbors = this.edges.map((own, pixel) =>
      own.flatMap((edge) => this.sides[edge]).filter((other) => other !== pixel),
    );
  }

  /** A plate's triangles come pixel by pixel, so this numbers the meshed pixels without gaps. */
  pixelOf(triangle: number): number {
    return Math.floor(triangle / this.trianglesPerPixel);
  }

  /** 1 for each pixel of which an edge is on. */
  metalOf(genes: ArrayLike<number>): Uint8Array {
    const metal = new Uint8Array(this.count);
    for (let edge = 0; edge < genes.length; edge++)
      if (genes[edge]) metal[this.sides[edge][0]] = metal[this.sides[edge][1]] = 1;
    return metal;
  }

  /** For each place of a plate's grid, row by row from the top, its pixel; −1 where the mask leaves a hole. */
  gridRows(): number[][] | undefined {
    const { grid } = this.mesh;
    if (!grid) return undefined;
    const rows = Array.from({ length: grid.rows }, () => new Array<number>(grid.columns).fill(-1));
    grid.pixelOfTriangle.forEach((place, triangle) => {
      rows[Math.floor(place / grid.columns)][place % grid.columns] = this.pixelOf(triangle);
    });
    return rows;
  }
}
