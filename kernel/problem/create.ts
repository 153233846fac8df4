import { SPEED_OF_LIGHT } from "../common/constants";
import { ToposenseError, quote } from "../common/errors";
import { requireDirection, requireInteger, requireNonNegative, requireOneOf } from "../common/guards";
import { requireOptions, requirePositive } from "../common/guards";
import { requireSolvableSize } from "../common/limits";
import type { Vec3 } from "../common/vec3";
import { Mesh } from "../geometry/mesh";
import { type Region, trianglesInRegion } from "../geometry/region";
import type { Polarization } from "../media/polarization";
import { wavenumberOf } from "../model/model";
import { mediumOf } from "../media/registry";
import { type MediumOptions, chosenMedium } from "./medium-options";
import { type Load, placeLoad } from "../model/loads";
import { type Feed, type FeedPlace, defaultFeedPlace, placeFeed } from "./feeds";
import { Bridges, auditEnclosure, auditGap } from "./feed-audit";
import { type ImportedOperators, checkImported } from "../model/imported";
import { AXES, type Axis } from "../space/mirror";
import { Problem } from "./problem";
import type { Settings } from "./settings";

/** A wave from far away that falls on the antenna. */
export interface PlaneWave {
  /** The way the wave travels. */
  readonly direction: Vec3;
  readonly polarization: Polarization;
  /** In volts per metre. Default 1. */
  readonly amplitude?: number;
}

/** A part that no search may change: a region of triangles, or edges by their indices. */
export type FixedPart = Region | { readonly edges: readonly number[] };

/** The options of {@link createProblem}. */
export interface ProblemOptions extends MediumOptions {
  /** Give either a mesh or `operators`. */
  readonly mesh?: Mesh;
  /** The matrices of another solver, as `readOperators` gives them. */
  readonly operators?: ImportedOperators;
  /** Electrical size. Default 0.5 unless `frequency` is given. */
  readonly ka?: number;
  /** In hertz. */
  readonly frequency?: number;
  /** One 1 V feed. Default: on a plate, across x = 0 in the top row; elsewhere, the edge nearest the centre. */
  readonly feed?: FeedPlace;
  /** Several feeds with their voltages, in place of `feed`. */
  readonly feeds?: readonly Feed[];
  /** An incident wave. With it there is no feed unless one is given. */
  readonly planeWave?: PlaneWave;
  /** In ohms per square. Default 0, a perfect conductor. */
  readonly surfaceResistance?: number;
  /** Lumped elements. Their edges stay on. */
  readonly loads?: readonly Load[];
  /** Always metal, such as a ground plane: the edges with both triangles in these regions stay on. */
  readonly fixedMetal?: FixedPart | readonly FixedPart[];
  /** Always vacuum: the edges with a triangle in these regions stay off. */
  readonly fixedVacuum?: FixedPart | readonly FixedPart[];
  /** Keeps shapes symmetric: `"x"` switches each edge together with its image in the plane normal to x. */
  readonly mirror?: Axis | readonly Axis[];
}

const NEEDS_MESH = [
  "mesh",
  "ka",
  "frequency",
  "feed",
  "feeds",
  "planeWave",
  "surfaceResistance",
  "mirror",
  "ground",
  "substrate",
  "board",
  "loads",
] as const;

/** A region, its excitation and its frequency. The operators are computed when first needed. */
export function createProblem(options: ProblemOptions): Problem {
  requireOptions("createProblem", options, [...NEEDS_MESH, "operators", "fixedMetal", "fixedVacuum"]);
  if (options.operators) return importedProblem(options, options.operators);
  const { planeWave, loads = [] } = options;
  if (!(options.mesh instanceof Mesh)) {
    throw new ToposenseError(
      "createProblem needs a mesh, such as plate({ rows: 4, columns: 8 }), or operators.",
    );
  }
  const medium = chosenMedium(options, options.mesh);
  requireSolvableSize(options.mesh.edges.length);
  if (!Array.isArray(loads))
    throw new ToposenseError(`loads must be a list of { at, resistance, … }, but it is ${quote(loads)}.`);
  const bridges = new Bridges(options.mesh);
  const feeds = chosenFeeds(options, bridges);
  const lumped = loads.map((load: Load) => bridges.cross("load", load));
  const mesh = bridges.mesh.withGround(medium.kind === "ground");
  requireSolvableSize(mesh.edges.length);
  const frequency = chosenFrequency(options, mesh);
  // Before the feeds are placed, so that metal in the wrong place is named as the cause.
  mediumOf(medium).check(mesh, wavenumberOf(frequency));
  if (planeWave !== undefined)
    requireOptions("planeWave", planeWave, ["direction", "polarization", "amplitude"]);
  const placedLoads = lumped.map((load) => auditGap(mesh, "load", placeLoad(mesh, load), load.at));
  const placedFeeds = feeds
    ? feeds.map((feed) => auditGap(mesh, "feed", placeFeed(mesh, feed), feed.at))
    : [auditGap(mesh, "feed", placeFeed(mesh, { at: defaultFeedPlace(mesh) }))];
  const ports = placedFeeds.map(({ gap }) => gap);
  const fixed = fixedEdges(options, mesh, mesh.edges.length);
  return new Problem({
    size: mesh.edges.length,
    mesh,
    frequency,
    medium,
    loads: placedLoads.map(({ gap }) => gap),
    ports,
    findings: [
      ...bridges.mesh.findings,
      ...bridges.findings,
      ...placedLoads.flatMap(({ findings }) => findings),
    ],
    feedFindings: [
      ...placedFeeds.flatMap(({ findings }) => findings),
      ...auditEnclosure(mesh, ports, fixed.fixedOff),
    ],
    planeWave: planeWave && {
      direction: requireDirection("The plane wave's direction", planeWave.direction),
      polarization: planeWave.polarization,
      amplitude: requirePositive("The plane wave's amplitude", planeWave.amplitude ?? 1),
    },
    surfaceResistance: requireNonNegative("surfaceResistance", options.surfaceResistance ?? 0),
    ...fixed,
    mirror: [...new Set([options.mirror ?? []].flat())].map((axis) => requireOneOf("mirror", axis, AXES)),
  });
}

function importedProblem(options: ProblemOptions, imported: ImportedOperators): Problem {
  const stray = NEEDS_MESH.find((name) => options[name] !== undefined);
  if (stray)
    throw new ToposenseError(`Imported operators already settle what ${stray} would. Leave out ${stray}.`);
  const { operators, v, port, warnings } = checkImported(imported);
  const findings = warnings.map((message) => ({ message, places: [] }));
  const size = v.re.length;
  const fixed = fixedEdges(options, undefined, size);
  const physics = { medium: { kind: "free" }, surfaceResistance: 0, loads: [] } as const;
  return new Problem({ size, ports: [port], v, ...physics, mirror: [], ...fixed, findings }, operators.parts);
}

function chosenFrequency({ ka, frequency }: ProblemOptions, mesh: Mesh): number {
  if (ka !== undefined && frequency !== undefined)
    throw new ToposenseError("Give ka or frequency, not both.");
  if (frequency !== undefined) return requirePositive("frequency", frequency);
  return (requirePositive("ka", ka ?? 0.5) * SPEED_OF_LIGHT) / (2 * Math.PI * mesh.sphere.radius);
}

/** Undefined where the default feed is wanted. */
function chosenFeeds(
  { feed, feeds, planeWave, ground }: ProblemOptions,
  bridges: Bridges,
): Feed[] | undefined {
  if (feed !== undefined && feeds !== undefined) throw new ToposenseError("Give feed or feeds, not both.");
  if (feeds !== undefined && !Array.isArray(feeds)) {
    throw new ToposenseError(`feeds must be a list of { at, voltage }, but it is ${quote(feeds)}.`);
  }
  if (feeds || (feed !== undefined && feed !== null))
    return (feeds ?? [{ at: feed! }]).map((each) => bridges.cross("feed", each));
  if (planeWave) return [];
  if (ground || bridges.mesh.origin.feed) return undefined;
  const central: Feed = { at: bridges.mesh.sphere.center };
  const bridged = bridges.cross("feed", central);
  return bridged === central ? undefined : [bridged];
}

function fixedEdges(
  options: ProblemOptions,
  mesh: Mesh | undefined,
  size: number,
): Pick<Settings, "fixedOn" | "fixedOff"> {
  const edgesOf = (name: "fixedMetal" | "fixedVacuum", trianglesNeeded: number): number[] => {
    const edges = new Set<number>();
    const inside = new Set<number>();
    for (const part of [options[name] ?? []].flat()) {
      if (typeof part === "object" && part !== null && "edges" in part) {
        for (const edge of part.edges) edges.add(requireInteger(`An edge of ${name}`, edge, 0, size - 1));
        continue;
      }
      if (!mesh) throw new ToposenseError(`Imported operators have no triangles. Give ${name} as { edges }.`);
      const chosen = trianglesInRegion(mesh, part);
      if (!chosen.includes(true))
        throw new ToposenseError(`A region of ${name} holds no triangle. Check its place.`);
      chosen.forEach((isInside, t) => isInside && inside.add(t));
    }
    mesh?.edges.forEach(({ triangles }, edge) => {
      if (triangles.filter((t) => inside.has(t)).length >= trianglesNeeded) edges.add(edge);
    });
    return [...edges].sort((a, b) => a - b);
  };
  return { fixedOn: edgesOf("fixedMetal", 2), fixedOff: edgesOf("fixedVacuum", 1) };
}
