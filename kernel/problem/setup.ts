import { type ComplexVector, complexZeros } from "../common/complex";
import { announce } from "../common/doubts";
import { ToposenseError } from "../common/errors";
import { requireOneOf } from "../common/guards";
import type { Finding } from "../geometry/finding";
import type { Mesh } from "../geometry/mesh";
import type { MediumSpec } from "../media/registry";
import type { PlacedLoad } from "../model/loads";
import { Model, needsMesh, wavenumberOf } from "../model/model";
import type { OperatorParts, Operators } from "../model/operators";
import type { Port } from "../model/ports";
import { meshWarnings } from "../model/resolution";
import { DesignSpace } from "../space/design-space";
import { type Orbit, orbitsOfEdges } from "../space/mirror";
import type { Settings } from "./settings";

/** Z = R + loss + jX, X = Xm − Xe, W = Xm + Xe. */
export type OperatorName = "R" | "X" | "Xm" | "Xe" | "W" | "loss";
export const OPERATOR_NAMES: readonly OperatorName[] = ["R", "X", "Xm", "Xe", "W", "loss"];

/** The part of a `Problem` that holds a model, an excitation and a design space together. */
export class Setup {
  /** N, the number of RWG functions. */
  readonly n: number;
  /** The feeds as placed. */
  readonly ports: readonly Port[];
  /** The loads as placed. */
  readonly loads: readonly PlacedLoad[];
  /** Free space, a ground, an infinite slab or a board. */
  readonly medium: MediumSpec;
  /** The edges that a search may switch: all but the feeds, loads, junctions and fixed regions. */
  readonly freeEdges: readonly number[];
  /** Doubts about the set-up, such as a mesh too coarse for the frequency. Every result carries them. */
  readonly warnings: readonly string[];
  /** Those of the warnings that come from the audit of the geometry and the feeds, with their places. */
  readonly findings: readonly Finding[];
  /** @internal */ readonly settings: Settings;
  /** @internal */ readonly model: Model;
  /** @internal */ readonly space: DesignSpace;
  /** @internal */ readonly v: ComplexVector;
  /** @internal For each edge. */ readonly orbits: readonly Orbit[];
  /** @internal For each edge; undefined if it is free. */ readonly locked: readonly (0 | 1 | undefined)[];

  /** @internal Problems that differ only in their feeds or their design space can share a model. */
  constructor(settings: Settings, model?: Model | OperatorParts) {
    const { mesh, mirror, loads } = settings;
    this.settings = settings;
    this.n = settings.size;
    this.ports = settings.ports;
    this.loads = loads;
    this.medium = settings.medium;
    this.findings = [...(settings.findings ?? []), ...(settings.feedFindings ?? [])];
    this.warnings = [...meshWarnings(settings), ...this.findings.map(({ message }) => message)];
    this.model = model instanceof Model ? model : new Model(settings, model);
    this.v = settings.v ?? this.assembleExcitation();
    const fixtures = loads.map((load) => ({
      edges: load.edges,
      value: [load.resistance, load.inductance, load.capacitance].join(),
    }));
    this.space = new DesignSpace(settings, orbitsOfEdges(mesh, mirror, this.v, fixtures));
    ({ orbits: this.orbits, locked: this.locked, freeEdges: this.freeEdges } = this.space);
  }

  /** False for imported operators, for which `mesh`, `frequency`, `ka` and `qLbTm` throw. */
  get hasMesh(): boolean {
    return this.settings.mesh !== undefined;
  }

  /** On a ground this is the mesh that was given, with edges added where it touches the ground. */
  get mesh(): Mesh {
    if (this.settings.mesh) return this.settings.mesh;
    throw needsMesh();
  }

  /** In hertz. */
  get frequency(): number {
    return this.mesh && this.settings.frequency!;
  }

  /** k, in radians per metre. */
  get wavenumber(): number {
    return wavenumberOf(this.frequency);
  }

  /** The electrical size: k times the radius of the smallest sphere around the mesh, and its image on a ground. */
  get ka(): number {
    return Number((this.wavenumber * this.mesh.sphere.radius).toPrecision(14));
  }

  /** The edges of all feeds. */
  get feedEdges(): number[] {
    return this.ports.flatMap((port) => port.edges);
  }

  /** V, the right-hand side of Z·I = V. */
  get excitation(): ComplexVector {
    return { re: this.v.re.slice(), im: this.v.im.slice() };
  }

  /** @internal What the result of a search carries. Reading it tells a notebook. */
  get searchWarnings(): readonly string[] {
    return announce([...this.warnings, ...this.space.warnings]);
  }

  /** @internal */
  get operators(): Operators {
    return this.model.operators;
  }

  /** @internal Not a copy. */
  get z(): ComplexVector {
    return this.model.z;
  }

  /** @internal Not a copy. */
  operator(name: OperatorName): Float64Array {
    requireOneOf("The operator's name", name, OPERATOR_NAMES);
    if (name === "loss") return this.operators.loss ?? new Float64Array(this.n ** 2);
    return this.operators[name.toLowerCase() as Lowercase<typeof name>];
  }

  private assembleExcitation(): ComplexVector {
    const { planeWave } = this.settings;
    if (!planeWave && this.ports.length === 0)
      throw new ToposenseError("Nothing excites this problem. Give it a feed or a planeWave.");
    if (planeWave && this.model.medium.isHalfSpace && planeWave.direction[2] > 1e-9)
      throw new ToposenseError(
        "The plane wave comes from below the ground. Let it travel downwards, with z ≤ 0.",
      );
    const v = planeWave ? this.model.farField.excitation(planeWave) : complexZeros(this.n);
    for (const { edges, weights, voltage } of this.ports) {
      edges.forEach((edge, i) => {
        v.re[edge] += weights[i] * voltage.re;
        v.im[edge] += weights[i] * voltage.im;
      });
    }
    if (v.re.some(Boolean) || v.im.some(Boolean) || !planeWave) return v;
    throw new ToposenseError(
      "The plane wave's field is normal to the whole surface. Change its polarization.",
    );
  }
}

export function firstPort({ ports }: Setup): Port {
  if (ports.length > 0) return ports[0];
  throw new ToposenseError("A problem with only a plane wave has no input impedance. Give it a feed.");
}
