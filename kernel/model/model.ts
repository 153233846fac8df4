import { addGram } from "../basis/gram";
import { type Basis, rwgBasis } from "../basis/rwg";
import type { ComplexVector } from "../common/complex";
import { SPEED_OF_LIGHT } from "../common/constants";
import { ToposenseError } from "../common/errors";
import { requireSolvableSize } from "../common/limits";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import { added } from "../linalg/dense";
import type { Allocate } from "../media/integrals/assembly";
import { plainOperators } from "../media/integrals/plain-assembly";
import type { Medium } from "../media/medium";
import type { Polarization } from "../media/polarization";
import { type MediumSpec, mediumOf } from "../media/registry";
import { FarField } from "./far-field";
import { type PlacedLoad, addLoads } from "./loads";
import { type OperatorParts, type Operators, operatorsOfParts } from "./operators";

/** What a model is computed from. */
export interface Physics {
  /** Absent for imported operators, as is the frequency. */
  readonly mesh?: Mesh;
  readonly frequency?: number;
  readonly medium: MediumSpec;
  readonly surfaceResistance: number;
  readonly loads: readonly PlacedLoad[];
  /** Assembles by the plain code, whose rounding the studies of format 1 rely on. For free space without loads. */
  readonly plain?: boolean;
}

export function needsMesh(): ToposenseError {
  return new ToposenseError(
    "This needs a mesh and a frequency, and the problem has only imported operators. Create it from a mesh instead.",
  );
}

export function wavenumberOf(frequency: number): number {
  return (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
}

/** The operators and the far field at one frequency, computed when first needed or imported. */
export class Model {
  readonly medium: Medium;
  /** Whether Re Z is R alone. */
  readonly lossless: boolean;
  private held: Operators | undefined;
  private resistance: Float64Array | undefined;
  private radiation: FarField | undefined;

  /** `edges` chooses the functions; by default there is one for each edge of the mesh. */
  constructor(
    private readonly physics: Physics,
    given?: OperatorParts,
    private readonly edges?: readonly number[],
  ) {
    const { mesh, medium, surfaceResistance, loads } = physics;
    this.medium = mediumOf(medium);
    this.held = given && operatorsOfParts(given);
    this.lossless = mesh
      ? this.medium.isLossless && surfaceResistance === 0 && loads.every((load) => load.resistance === 0)
      : given?.loss === undefined;
  }

  get isAssembled(): boolean {
    return this.held !== undefined;
  }

  get operators(): Operators {
    return (this.held ??= operatorsOfParts(this.assemble((length) => new Float64Array(length))));
  }

  /** Not a copy. */
  get z(): ComplexVector {
    const { r, x, loss } = this.operators;
    return { re: (this.resistance ??= loss ? added(r, loss) : r), im: x };
  }

  get farField(): FarField {
    return (this.radiation ??= new FarField(
      this.basis(),
      this.medium,
      wavenumberOf(this.physics.frequency!),
    ));
  }

  /** The row F with F·I = r·exp(jkr)·ê*·E far away, in volts. */
  farFieldRow(direction: Vec3, polarization: Polarization): ComplexVector {
    return this.farField.row(direction, polarization);
  }

  /** The operators in memory that worker threads can read. They replace the private ones, so that none is held twice. */
  sharedParts(): OperatorParts {
    const allocate: Allocate = (length) => new Float64Array(new SharedArrayBuffer(8 * length));
    const share = (part: unknown): unknown => {
      if (!(part instanceof Float64Array) || part.buffer instanceof SharedArrayBuffer) return part;
      const copy = allocate(part.length);
      copy.set(part);
      return copy;
    };
    const entries = Object.entries(this.held?.parts ?? this.assemble(allocate));
    this.held = operatorsOfParts(
      Object.fromEntries(entries.map(([name, part]) => [name, share(part)])) as OperatorParts,
    );
    this.resistance = undefined;
    return this.held.parts;
  }

  /** The same physics for these edges alone, which must include those of the loads. */
  restrictedTo(edges: readonly number[]): Model {
    const loads = this.physics.loads.map((load) => ({
      ...load,
      edges: load.edges.map((e) => edges.indexOf(e)),
    }));
    return new Model({ ...this.physics, loads }, undefined, edges);
  }

  private basis(): Basis {
    if (!this.physics.mesh) throw needsMesh();
    return rwgBasis(this.physics.mesh, this.edges);
  }

  private assemble(allocate: Allocate): OperatorParts {
    const { frequency, surfaceResistance, loads, plain } = this.physics;
    const [basis, k] = [this.basis(), wavenumberOf(frequency!)];
    requireSolvableSize(basis.size);
    const withLoss = (loss: Float64Array = allocate(basis.size ** 2)): Float64Array => {
      if (surfaceResistance > 0) addGram(loss, basis, surfaceResistance);
      return loss;
    };
    if (plain) {
      const { r, xm, xe } = plainOperators(basis, k);
      return { r, x: added(xm, xe, -1), xm, xe, loss: this.lossless ? undefined : withLoss() };
    }
    const reaction = this.medium.reaction(basis, k, allocate);
    // Not a spread, which would compute a W that is left for later.
    if (!this.lossless) Object.assign(reaction, { loss: withLoss(reaction.loss) });
    if (loads.length > 0) addLoads(reaction, loads, frequency!);
    return reaction;
  }
}
