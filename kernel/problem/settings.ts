import type { ComplexVector } from "../common/complex";
import type { Finding } from "../geometry/finding";
import type { IncidentWave } from "../model/far-field";
import type { Physics } from "../model/model";
import type { Port } from "../model/ports";
import type { Axis } from "../space/mirror";

/** Everything that defines a problem, with defaults filled in and places turned into edge indices. */
export interface Settings extends Physics {
  readonly size: number;
  readonly ports: readonly Port[];
  readonly planeWave?: IncidentWave;
  /** An imported excitation, which replaces that of the ports. */
  readonly v?: ComplexVector;
  readonly fixedOn: readonly number[];
  readonly fixedOff: readonly number[];
  readonly mirror: readonly Axis[];
  /** Of the audit when the problem was created. Problems derived from it keep them. */
  readonly findings?: readonly Finding[];
  /** Those that hold only for these feeds. */
  readonly feedFindings?: readonly Finding[];
}
