import type { Option } from "commander";
import { ToposenseError } from "../common/errors";
import type { Vec3 } from "../common/vec3";
import { loadShape, readMesh, readOperators, readPixels } from "../formats/node/read";
import { type LengthUnit, METRES_PER_UNIT } from "../formats/parse-mesh";
import type { OperatorNames } from "../formats/node/parse-operators";
import type { Mesh } from "../geometry/mesh";
import { pictureFindings } from "../geometry/pixels";
import { plate } from "../geometry/plate";
import type { Region } from "../geometry/region";
import type { Polarization } from "../media/polarization";
import { createProblem } from "../problem/create";
import { SUBSTRATES, type Substrate, type SubstrateName } from "../media/substrates";
import type { Load } from "../model/loads";
import type { Feed, FeedPlace } from "../problem/feeds";
import { AXES, type Axis } from "../space/mirror";
import type { Problem, Shape } from "../problem/problem";
import * as values from "./values";
import { fileName, flag, repeated, under } from "./values";

export interface ProblemFlags {
  readonly grid?: [number, number];
  readonly size?: [number, number];
  readonly trianglesPerPixel?: "2" | "4";
  readonly mask?: string;
  readonly mesh?: string;
  readonly unit?: LengthUnit;
  readonly group?: string[];
  readonly wireRadius?: number;
  readonly ka?: number;
  readonly frequency?: number;
  readonly feed?: Feed[];
  readonly planeWave?: Vec3;
  readonly wavePolarization?: Polarization;
  readonly surfaceResistance?: number;
  readonly ground?: boolean;
  readonly substrate?: Substrate | SubstrateName;
  readonly board?: [number, number];
  readonly load?: Load[];
  readonly fixedMetal?: Region[];
  readonly fixedVacuum?: Region[];
  readonly mirror?: Axis[][];
  readonly operators?: string;
  readonly names?: OperatorNames;
  readonly portBase?: "0" | "1";
  readonly pixels?: string;
  readonly shape?: string;
}

function feed(text: string): Feed {
  const [place, voltage, ...rest] = text.split("@");
  if (rest.length > 0) values.refuse("one voltage, such as 0,0.375,0@1j");
  return { at: gap(place), voltage: voltage === undefined ? 1 : values.complex(voltage) };
}

function gap(text: string): FeedPlace {
  const [from, to, into, ...rest] = text.split(":").map(values.point);
  if (rest.length > 0) values.refuse("a point x,y,z or two points x,y,z:x,y,z");
  return to ? { from, to, into } : from;
}

const LOAD_PARTS = { r: "resistance", l: "inductance", c: "capacitance" } as const;

function load(text: string): Load {
  const [place, list = "", ...rest] = text.split("@");
  const parts = list.split(",").map((part) => /^\s*([rlc])\s*=(.*)$/i.exec(part));
  const names = parts.map((part) => part && LOAD_PARTS[part[1].toLowerCase() as keyof typeof LOAD_PARTS]);
  if (rest.length > 0 || names.includes(null) || new Set(names).size < names.length)
    values.refuse("a place and its R, L or C in ohms, henries and farads, such as 0.1,0,0@R=2,L=5e-7");
  return {
    at: gap(place),
    ...Object.fromEntries(parts.map((part, i) => [names[i], values.nonNegative(part![2])])),
  };
}

/** The value of --substrate. */
export function substrate(text: string): Substrate | SubstrateName {
  if (/^\s*[a-z]/i.test(text)) return text.trim() as SubstrateName;
  const parts = text.split(",");
  if (parts.length !== 3)
    values.refuse("εr, tan δ and the thickness in metres, such as 4.4,0.02,0.0016, or a name such as fr4");
  const [permittivity, lossTangent, thickness] = parts.map(values.nonNegative);
  return { permittivity, lossTangent, thickness };
}

function region(text: string): Region {
  if (!/,.*:.*,/.test(text)) return text;
  const [a, b] = values.twoPoints(text);
  const corner = (pick: typeof Math.min): Vec3 => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])];
  return { min: corner(Math.min), max: corner(Math.max) };
}

function names(text: string): OperatorNames {
  const entry = (part: string): string[] => {
    const [, role, name] = /^\s*(z|r|xm|xe|v|port)\s*=\s*(\S.*)$/i.exec(part) ?? [];
    return role
      ? [role.toLowerCase(), name.trim()]
      : values.refuse("ROLE=NAME with the roles z, r, xm, xe, v and port, such as z=Zmat,v=rhs");
  };
  return Object.fromEntries(text.split(",").map(entry));
}

export function problemOptions(): Option[] {
  const onPlate = [
    flag("--grid <rowsxcolumns>", "a plate of pixels (default: 4x8)", values.grid),
    flag("--size <XxY>", "the plate's sides in metres (default: 2x1)", values.size),
    flag("--triangles-per-pixel <2|4>", "how a pixel is cut (default: 4)", values.oneOf(["2", "4"])),
    flag("--mask <file>", "mesh only the # pixels of this picture", fileName),
  ].map((option) => option.conflicts("mesh"));
  const units = Object.keys(METRES_PER_UNIT);
  const onMesh = [
    ...onPlate,
    flag("--mesh <file>", "a Gmsh, STL or NASTRAN mesh, or p and t in a .mat file", fileName),
    flag("--unit <unit>", `of the mesh file: ${units.join(", ")}`, values.oneOf(units)),
    repeated("--group <name>", "only this part of the mesh file", (name) => name),
    flag(
      "--wire-radius <metres>",
      "solve the mesh file's wires, as strips of four times this width",
      values.positive,
    ),
    flag("--ka <number>", "electrical size (default: 0.5)", values.positive).conflicts("frequency"),
    flag("--frequency <hz>", "in place of --ka", values.positive),
    repeated("--feed <x,y,z>", "a point or a line x,y,z:x,y,z in metres, then @VOLTS if not 1", feed),
    flag("--plane-wave <x,y,z>", "excite by a 1 V/m wave that travels this way", values.point),
    flag("--wave-polarization <p>", "theta, phi, rhcp, lhcp or x,y,z", values.polarization),
    flag("--surface-resistance <ohms>", "ohmic loss per square (default: 0)", values.nonNegative),
    flag("--ground", "a perfectly conducting plane z = 0, with the antenna in z ≥ 0"),
    flag(
      "--substrate <eps,tan,metres>",
      `a slab under the flat copper, or ${Object.keys(SUBSTRATES).join(" or ")}`,
      substrate,
    ),
    flag("--board <XxY>", "cut that slab to a rectangle in metres, centred on the region", values.size),
    repeated("--load <place@R=…,L=…,C=…>", "in series across a place as --feed names it", load),
    repeated("--fixed-metal <region>", "a mesh group or a box x,y,z:x,y,z that stays metal", region),
    repeated("--fixed-vacuum <region>", "one that stays empty", region),
    repeated("--mirror <axes>", "keep shapes symmetric in x, y or z", values.listOf(values.oneOf(AXES))),
  ].map((option) => option.conflicts("operators"));
  const all = [
    ...onMesh,
    flag("--operators <file>", "Z, Xm, Xe, V and the port from a .mat or .npz file", fileName),
    flag("--names <role=name,…>", "the file's names for z, r, xm, xe, v and port", names),
    flag("--port-base <0|1>", "what the file's port counts from", values.oneOf(["0", "1"])),
  ];
  return under(
    "Problem:",
    all.map((option) => option.conflicts("shape")),
  );
}

export function shapeOptions(): Option[] {
  return under("Shape:", [
    flag("--pixels <file>", "a picture of # and ., top row first", fileName).conflicts("shape"),
    flag("--shape <file>", "a .json file from --save, with its own problem", fileName),
  ]);
}

/** Each of these flags needs the other. */
const NEEDS: readonly (readonly [keyof ProblemFlags, keyof ProblemFlags, string])[] = [
  ["mesh", "unit", "--mesh needs --unit, as mesh files do not state theirs. Add --unit m or --unit mm, say."],
  ["unit", "mesh", "--unit is the unit of a --mesh file. Leave it out, and give --size in metres."],
  ["group", "mesh", "--group chooses a part of a --mesh file. Add the file."],
  ["wireRadius", "mesh", "--wire-radius is that of the wires in a --mesh file. Add the file."],
  ["planeWave", "wavePolarization", "--plane-wave needs a polarisation. Add --wave-polarization."],
  ["wavePolarization", "planeWave", "--wave-polarization needs a wave. Add --plane-wave x,y,z."],
  ["names", "operators", "--names are those in an --operators file. Add the file."],
  ["portBase", "operators", "--port-base is that of an --operators file. Add the file."],
];

function meshFrom(flags: ProblemFlags): Mesh {
  if (flags.mesh)
    return readMesh(flags.mesh, { unit: flags.unit!, groups: flags.group, wireRadius: flags.wireRadius });
  const mask = flags.mask === undefined ? undefined : readPixels(flags.mask);
  const [rows, columns] = flags.grid ?? (mask ? [mask.length, mask[0].length] : [4, 8]);
  return plate({
    rows,
    columns,
    size: flags.size,
    mask,
    trianglesPerPixel: flags.trianglesPerPixel === "2" ? 2 : 4,
  });
}

export function problemFrom(flags: ProblemFlags): Problem {
  const unmet = NEEDS.find(([given, needed]) => flags[given] !== undefined && flags[needed] === undefined);
  if (unmet) throw new ToposenseError(unmet[2]);
  if (flags.operators) {
    const portBase = flags.portBase && (flags.portBase === "1" ? 1 : 0);
    return createProblem({ operators: readOperators(flags.operators, { names: flags.names, portBase }) });
  }
  const { ka, frequency, surfaceResistance, ground, board, fixedMetal, fixedVacuum } = flags;
  return createProblem({
    mesh: meshFrom(flags),
    ka,
    frequency,
    feeds: flags.feed,
    planeWave: flags.planeWave && { direction: flags.planeWave, polarization: flags.wavePolarization! },
    surfaceResistance,
    ground,
    substrate: flags.substrate,
    board,
    loads: flags.load,
    fixedMetal,
    fixedVacuum,
    mirror: flags.mirror?.flat(),
  });
}

/** The problem, and the shape if the flags give one. */
export function setupFrom(flags: ProblemFlags): { problem: Problem; shape?: Shape } {
  if (flags.shape) {
    const shape = loadShape(flags.shape);
    return { problem: shape.problem, shape };
  }
  const region = problemFrom(flags);
  if (!flags.pixels) return { problem: region };
  const picture = readPixels(flags.pixels);
  const problem = region.withFindings(pictureFindings(picture));
  return { problem, shape: problem.shapeFromPixels(picture) };
}
