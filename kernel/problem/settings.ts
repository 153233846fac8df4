import type { ComplexVector } from "../common/complex";
import type { Vec3 } from "../common/vec3";
import type { Mesh } from "../geometry/mesh";
import type { Polarization } from "../media/polarization";
import type { Port } from "./feeds";
import type { Axis } from "../space/mirror";

/** Everything that defines a problem, with defaults filled in and places turned into edge indices. */
export interface Settings {
  readonly size: number;
  /** Absent for imported operators, as is the frequency. */
  readonly mesh?: Mesh;
  readonly frequency?: number;
  readonly ports: readonly Port[];
  readonly planeWave?: {
    readonly direction: Vec3;
    readonly polarization: Polarization;
    readonly amplitude: number;
  };
  /** An imported excitation, which replaces that of the ports. */
  readonly v?: ComplexVector;
  readonly surfaceResistance: number;
  readonly fixedOn: readonly number[];
  readonly fixedOff: readonly number[];
  readonly mirror: readonly Axis[];
}
