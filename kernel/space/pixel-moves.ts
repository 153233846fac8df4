// Moves by which whole pixels come or go, and only so that the shape can be made.
import { ToposenseError } from "../common/errors";
import { brushesOf } from "./brushes";
import { type Hazard, piecesOf, wallsOf } from "./hazards";
import type { Change, MoveSet, Playfield } from "./moves";
import { Pixelation } from "./pixelation";
import { type Rules, describeBreach, hazardsOf, isAnchor, islandsAmong, ruleWarnings } from "./rules";

interface Stroke {
  /** With their mirror images. */
  readonly pixels: readonly number[];
  /** What they become. Without it they become what they are not. */
  readonly paint?: 0 | 1;
}

export class PixelMoves implements MoveSet {
  readonly all: readonly number[];
  readonly places: number;
  readonly switchesBlocks: boolean = true;
  readonly kickSize: number = 6;
  private readonly pixelation: Pixelation;
  /** For each pixel: itself and its mirror images. */
  private readonly images: readonly (readonly number[])[];
  /** For each pixel; undefined if it is free. */
  private readonly fixed: readonly (0 | 1 | undefined)[];
  private readonly isAnchored: Uint8Array;
  private readonly isOnRim: Uint8Array;
  /** First those of one pixel, then the brushes. */
  private readonly strokes: readonly Stroke[];
  private readonly reach: readonly (readonly number[])[];
  private readonly hazards: readonly Hazard[];
  private readonly hazardsAt: Hazard[][];
  /** Nearly all metal, and within the rules. Every start is carved from it. */
  private readonly blank: Uint8Array;
  private fixedBreaches: string[] | undefined;

  constructor(
    private readonly field: Playfield,
    private readonly rules: Required<Rules>,
  ) {
    const { mesh, locked } = field;
    const pixelation = (this.pixelation = new Pixelation(mesh));
    this.images = imagesOf(pixelation, field);
    const fixed = new Array<0 | 1 | undefined>(pixelation.count).fill(undefined);
    mesh.edgesOfTriangle.forEach((edges, triangle) => {
      if (edges.every((edge) => locked[edge] === 0)) fixed[pixelation.pixelOf(triangle)] = 0;
    });
    pixelation.sides.forEach((sides, edge) => locked[edge] && sides.forEach((pixel) => (fixed[pixel] = 1)));
    this.fixed = fixed;
    this.isAnchored = Uint8Array.from(pixelation.edges, (edges) => +edges.some((e) => isAnchor(field, e)));

    this.strokes = this.drawStrokes();
    this.all = [...this.strokes.keys()];
    this.places = this.strokes.filter(({ paint }) => paint === undefined).length;
    this.reach = this.strokes.map(({ pixels }) =>
      [...new Set(pixels.flatMap((pixel) => pixelation.edges[pixel]))].filter((e) => locked[e] === undefined),
    );

    const walls = wallsOf(pixelation);
    this.isOnRim = new Uint8Array(pixelation.count);
    for (const { inside, outside } of walls) if (outside < 0) this.isOnRim[inside] = 1;
    // What the fixed parts do among themselves no search can change.
    this.hazards = [...this.slitHazards(), ...hazardsOf(pixelation, walls, rules)].filter(({ pixels }) =>
      pixels.some((pixel) => fixed[pixel] === undefined),
    );
    this.hazardsAt = fixed.map(() => []);
    for (const hazard of this.hazards) for (const pixel of hazard.pixels) this.hazardsAt[pixel].push(hazard);
    this.blank = this.largestShape();
  }

  get warnings(): string[] {
    return (this.fixedBreaches ??= ruleWarnings(this.field, this.genesOf(this.blank), this.rules));
  }

  edgesOf(move: number): readonly number[] {
    return this.reach[move];
  }

  moveAt(triangle: number): number {
    const images = this.images[this.pixelation.pixelOf(triangle)];
    return this.strokes.findIndex(({ pixels }) => pixels === images);
  }

  changesOf(genes: ArrayLike<number>): (move: number) => Change {
    const { neighbors, sides } = this.pixelation;
    const metal = this.pixelation.metalOf(genes);
    return (move) => {
      const pixels = this.switchedBy(move, metal);
      const adds = !metal[pixels[0]];
      const isAllowed = this.mayToggle(pixels, metal);
      toggle(metal, pixels);
      const edges = this.reach[move].filter((e) => (metal[sides[e][0]] & metal[sides[e][1]]) !== genes[e]);
      toggle(metal, pixels);
      const isOnBoundary = (): boolean =>
        pixels.some((p) => (!adds && this.isOnRim[p]) || neighbors[p].some((q) => metal[q] !== metal[p]));
      return { edges, adds, isAllowed: isAllowed && edges.length > 0, isOnBoundary };
    };
  }

  fit(genes: ArrayLike<number>): Uint8Array {
    const drawn = this.pixelation.metalOf(genes);
    const wanted = drawn.map((_, pixel) => this.fixed[pixel] ?? drawn[this.images[pixel][0]]);
    const whole = this.pixelation.metalOf(this.genesOf(wanted));
    const isLawful =
      !this.hazards.some((hazard) => hazard.isBroken(whole)) && this.islands(whole).length === 0;
    return this.genesOf(isLawful ? whole : this.carved(whole));
  }

  private genesOf(metal: Uint8Array): Uint8Array {
    return Uint8Array.from(this.pixelation.sides, ([a, b], e) => this.field.locked[e] ?? metal[a] & metal[b]);
  }

  private drawStrokes(): Stroke[] {
    const { pixelation, images, fixed, rules } = this;
    const isFree = (pixel: number): boolean => fixed[pixel] === undefined;
    const brushes = new Map<string, Stroke>();
    // Each width serves both ways: cutting a track takes a brush as wide as the track, and so does closing a gap.
    for (const brush of (["minWidth", "minGap"] as const).flatMap((name) =>
      brushesOf(pixelation, name, rules[name]),
    )) {
      const groups = new Set(brush.filter(isFree).map((pixel) => images[pixel]));
      const pixels = [...groups].flat().sort((a, b) => a - b);
      if (groups.size > 1)
        for (const paint of [0, 1] as const) brushes.set(`${paint} ${pixels}`, { pixels, paint });
    }
    const singles = images.filter((group, pixel) => group[0] === pixel && isFree(pixel));
    return [...singles.map((pixels) => ({ pixels })), ...brushes.values()];
  }

  /** An edge that is held off would be a slit between two metal pixels. */
  private slitHazards(): Hazard[] {
    const { mesh, locked } = this.field;
    return this.pixelation.sides.flatMap((pixels, edge): Hazard[] => {
      const isBroken = (metal: Uint8Array): boolean => pixels.every((pixel) => metal[pixel]);
      return locked[edge] === 0 ? [{ rule: "slit", place: mesh.edges[edge].midpoint, pixels, isBroken }] : [];
    });
  }

  private islands(metal: Uint8Array): number[][] {
    return this.rules.noIslands
      ? islandsAmong(piecesOf(this.pixelation.neighbors, metal), this.isAnchored)
      : [];
  }

  /** A lone triangle carries no function, so it cannot be metal. */
  private isLone(pixel: number, metal: Uint8Array): boolean {
    const { edges, sides } = this.pixelation;
    return metal[pixel] === 1 && !edges[pixel].some((edge) => metal[sides[edge][0]] & metal[sides[edge][1]]);
  }

  private switchedBy(move: number, metal: Uint8Array): number[] {
    const { pixels, paint = 1 - metal[pixels[0]] } = this.strokes[move];
    const switched = pixels.filter((pixel) => metal[pixel] !== paint);
    // A brush that changes one pixel would repeat that pixel's own move.
    const isRepeat =
      this.strokes[move].paint !== undefined && switched.length <= this.images[switched[0]]?.length;
    if (isRepeat) return [];
    if (this.pixelation.trianglesPerPixel > 1) return switched;
    toggle(metal, switched);
    const around = new Set(switched.flatMap((pixel) => [pixel, ...this.pixelation.neighbors[pixel]]));
    const lone = [...around].filter((pixel) => this.isLone(pixel, metal));
    toggle(metal, switched);
    return paint ? switched.filter((pixel) => !lone.includes(pixel)) : [...switched, ...lone];
  }

  /** Whether switching these pixels leaves no rule broken around them. */
  private mayToggle(pixels: readonly number[], metal: Uint8Array): boolean {
    if (pixels.length === 0) return false;
    toggle(metal, pixels);
    const isLawful =
      !pixels.some((pixel) => this.hazardsAt[pixel].some((hazard) => hazard.isBroken(metal))) &&
      this.islands(metal).length === 0;
    toggle(metal, pixels);
    return isLawful;
  }

  /** Takes metal away wherever the full region breaks a rule, as in a tip that is too narrow. */
  private largestShape(): Uint8Array {
    for (let metal: Uint8Array = Uint8Array.from(this.fixed, (state) => state ?? 1); ;) {
      metal = this.pixelation.metalOf(this.genesOf(metal));
      const broken = this.hazards.find((hazard) => hazard.isBroken(metal));
      const isSpare = (pixel: number): boolean => metal[pixel] === 1 && this.fixed[pixel] === undefined;
      const spare = broken ? broken.pixels.filter(isSpare).slice(0, 1) : this.islands(metal).flat();
      if (broken && spare.length === 0) {
        throw new ToposenseError(
          `No shape was found that obeys the rules. ${describeBreach(broken.rule, [broken.place], this.rules)} ` +
            "Loosen the rules, or leave more room around the feed and the fixed parts.",
        );
      }
      if (spare.length === 0) return metal;
      for (const pixel of spare.flatMap((each) => this.images[each])) metal[pixel] = 0;
    }
  }

  /** Makes allowed moves from the blank for as long as one comes nearer to the wanted shape. */
  private carved(wanted: Uint8Array): Uint8Array {
    const metal = this.blank.slice();
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const move of this.all) {
        const pixels = this.switchedBy(move, metal);
        const gain = pixels.reduce((sum, pixel) => sum + (metal[pixel] === wanted[pixel] ? -1 : 1), 0);
        if (gain <= 0 || !this.mayToggle(pixels, metal)) continue;
        toggle(metal, pixels);
        hasChanged = true;
      }
    }
    return metal;
  }
}

function toggle(metal: Uint8Array, pixels: readonly number[]): void {
  for (const pixel of pixels) metal[pixel] ^= 1;
}

/** Mirror images have their edges in the same orbits. */
function imagesOf({ edges }: Pixelation, { orbits }: Playfield): number[][] {
  const groups = new Map<string, number[]>();
  return edges.map((own, pixel) => {
    const key = String(own.map((edge) => orbits[edge].edges[0]).sort((a, b) => a - b));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(pixel);
    return groups.get(key)!;
  });
}
