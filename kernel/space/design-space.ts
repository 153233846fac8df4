// What a search may switch. This knows no physics.
import { ToposenseError } from "../common/errors";
import { formatPoint } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Orbit } from "./mirror";

/** Why an edge must be on or off, in the words of a message. */
export type Holder = "a feed" | "a load" | "a junction" | "fixedMetal" | "fixedVacuum";

export interface Constraints {
  readonly size: number;
  readonly mesh?: Mesh;
  readonly ports: readonly { readonly edges: readonly number[] }[];
  readonly loads: readonly { readonly edges: readonly number[] }[];
  readonly fixedOn: readonly number[];
  readonly fixedOff: readonly number[];
}

export function describeEdge(mesh: Mesh | undefined, edge: number): string {
  return mesh ? `edge ${edge} at ${formatPoint(mesh.edges[edge].midpoint)} m` : `edge ${edge}`;
}

/**
 * A junction's functions all start in one triangle, so switching some of them would part sheets that a picture
 * shows as joined. They stay on, but for those into fixed vacuum.
 */
function heldJunctions({ mesh, fixedOff }: Constraints): number[] {
  if (!mesh) return [];
  const off = new Set(fixedOff);
  const junctions = [...mesh.edges.keys()].filter((edge) => mesh.edges[edge].junction);
  const isMetal = (triangle: number): boolean =>
    mesh.edgesOfTriangle[triangle].some((edge) => !off.has(edge));
  const cut = junctions.filter((edge) => off.has(edge) && isMetal(mesh.edges[edge].triangles[1]));
  const sides = cut.map((edge) => mesh.edges[edge].vertices.join());
  const twice = cut.find((_, i) => sides.indexOf(sides[i]) !== i);
  if (twice === undefined) return junctions.filter((edge) => !off.has(edge));
  throw new ToposenseError(
    `fixedVacuum would part the sheets of the junction at ${formatPoint(mesh.edges[twice].midpoint)} m. ` +
      "Leave that sheet out of the mesh instead, by choosing the other groups.",
  );
}

export class DesignSpace {
  /** For each edge; undefined if nothing holds it. */
  readonly holders: readonly (Holder | undefined)[];
  /** For each edge, 1 if it must be on, 0 if it must be off, and undefined if it is free. */
  readonly locked: readonly (0 | 1 | undefined)[];
  readonly freeEdges: readonly number[];

  /** `orbits` has an entry for each edge. */
  constructor(
    private readonly constraints: Constraints,
    readonly orbits: readonly Orbit[],
  ) {
    const { mesh, size, ports, loads, fixedOn, fixedOff } = constraints;
    const fed = ports.flatMap((port) => port.edges);
    const shared = fed.find((edge, i) => fed.indexOf(edge) !== i);
    if (shared !== undefined)
      throw new ToposenseError(`Two feeds share ${describeEdge(mesh, shared)}. Move one of them.`);
    const holders = new Array<Holder | undefined>(size).fill(undefined);
    for (const edge of fed) holders[edge] = "a feed";
    for (const edge of loads.flatMap((load) => load.edges)) holders[edge] ??= "a load";
    for (const edge of fixedOn) holders[edge] ??= "fixedMetal";
    for (const edge of heldJunctions(constraints)) holders[edge] ??= "a junction";
    for (const edge of fixedOff) {
      if (holders[edge] && holders[edge] !== "fixedVacuum") {
        throw new ToposenseError(
          `fixedVacuum and ${holders[edge]} both hold ${describeEdge(mesh, edge)}. Keep them apart.`,
        );
      }
      holders[edge] = "fixedVacuum";
    }
    this.holders = holders;
    this.locked = holders.map((holder) => holder && (holder === "fixedVacuum" ? 0 : 1));
    const lopsided = orbits.findIndex((orbit, edge) => this.locked[edge] !== this.locked[orbit.edges[0]]);
    if (lopsided >= 0) {
      throw new ToposenseError(
        `The fixed regions are not mirror symmetric at ${describeEdge(mesh, lopsided)}. Fix both sides alike.`,
      );
    }
    // Where a mirror forbids current, switching an edge would change nothing.
    this.freeEdges = holders.flatMap((holder, edge) => (holder || orbits[edge].signs[0] === 0 ? [] : [edge]));
  }

  /** For a shape that switches an edge which is held. */
  heldEdgeError(edge: number): ToposenseError {
    const [where, holder] = [describeEdge(this.constraints.mesh, edge), this.holders[edge]];
    if (holder === "a feed" || holder === "a load") {
      const name = holder.slice(2);
      return new ToposenseError(
        `The shape lacks its ${name}, ${where}. Keep metal on both sides of it, or move the ${name}.`,
      );
    }
    const state = this.locked[edge] ? "on" : "off";
    return new ToposenseError(`The shape changes ${where}, which belongs to ${holder}. Leave it ${state}.`);
  }

  /** What a search adds to its problem's warnings. */
  get warnings(): string[] {
    const count = this.holders.filter((holder) => holder === "a junction").length;
    if (count === 0) return [];
    const where = describeEdge(this.constraints.mesh, this.holders.indexOf("a junction"));
    return [
      `Searches hold the junctions fixed (${count} functions, the first on ${where}), so the sheets stay joined there. ` +
        "To try the antenna without a joint, leave it out of the mesh.",
    ];
  }
}
