// The playground's state: a shape under the user's hands, with its solver and its history.
import type { Coefficients } from "../basis/surface-fields";
import { ToposenseError } from "../common/errors";
import type { Criterion } from "../criteria/criterion";
import type { Shape } from "../problem/problem";
import { genesOfPicture } from "../problem/starts";
import { moveSetOf } from "../space/flips";
import type { Rules } from "../space/rules";
import type { State } from "./run";
import { ShapeFollower, type Slopes } from "./shape-follower";
import { searchSettings } from "./walker";

const EDGES_PER_LINE: number = 20;

export class Sandbox {
  shape: Shape;
  /** The edges of the last single move. */
  changed: readonly number[] = [];
  private solver: ShapeFollower;
  private readonly past: Shape[] = [];
  private future: Shape[] = [];
  private isGestureRecorded: boolean = false;

  constructor(
    private readonly start: Shape,
    criterion: Criterion,
    /** With rules, moves switch whole pixels. Painting may break them. */
    readonly rules?: Rules,
  ) {
    this.shape = start;
    this.solver = new ShapeFollower(start.problem, criterion, rules);
    this.solver.moveTo(start.genes);
  }

  get state(): State {
    return this.solver.state;
  }

  get current(): Coefficients {
    return this.solver.current;
  }

  get slopes(): Slopes {
    return this.solver.slopes;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** The changes from now until the next call are undone together: a stroke, or a whole descent. */
  beginGesture(): void {
    this.isGestureRecorded = false;
  }

  flip(edge: number): void {
    this.change(this.shape.flip(edge), this.shape.problem.orbits[edge].edges);
  }

  /** Takes the steepest step and returns its move, or undefined at a local optimum. */
  step(): number | undefined {
    const move = this.solver.step();
    if (move < 0) return undefined;
    this.make(move);
    return move;
  }

  /** Whether painting this triangle's pixel would erase it. */
  isMetalAt(triangle: number): boolean {
    const metal = this.shape.metalTriangles;
    return this.pixelOf(triangle).every((t) => metal[t]);
  }

  /** Joins a pixel to all metal around it, or cuts it out. Returns whether that changed anything. */
  paint(triangle: number, isMetal: boolean): boolean {
    const { problem, metalTriangles: metal } = this.shape;
    const { mesh } = problem;
    const pixel = this.pixelOf(triangle);
    if (this.rules) {
      const move = this.solver.moveSet.moveAt(triangle);
      return move >= 0 && metal[triangle] !== isMetal && this.make(move);
    }
    const around = pixel
      .flatMap((t) => mesh.edgesOfTriangle[t])
      .filter((e) => problem.locked[e] === undefined);
    const joining = around.filter((edge) =>
      mesh.edges[edge].triangles.every((t) => metal[t] || pixel.includes(t)),
    );
    // A lone triangle carries no RWG function, so it takes one neighbour with it.
    const edges = !isMetal ? around : joining.length > 0 ? joining : around.slice(0, 1);
    const genes = [...this.shape.genes];
    for (const edge of edges.flatMap((each) => problem.orbits[each].edges)) genes[edge] = Number(isMetal);
    return this.change(problem.shapeFromGenes(genes));
  }

  /** Replaces all feeds by one on this edge, and switches the edge on. */
  moveFeed(edge: number): void {
    const { problem, genes } = this.shape;
    if (problem.feedEdges.join() === String(edge)) return;
    const [fed, joined] = [problem.withFeed({ edge }), genes.with(edge, 1)];
    const moveSet = this.rules && moveSetOf(fed, searchSettings({ flip: "pixels", rules: this.rules }));
    this.change(fed.shapeFromGenes(moveSet?.fit(joined) ?? joined));
  }

  reset(): void {
    this.change(this.start);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** Code for a cell in which `problem` is the playground's problem. */
  get code(): string {
    const { problem, enabledEdges } = this.shape;
    const owner =
      problem === this.start.problem ? "problem" : `problem.withFeed({ edge: ${problem.feedEdges[0]} })`;
    const picture = pictureOf(this.shape);
    const lines = picture?.map((row) => `"${row}"`) ?? [];
    for (let i = 0; !picture && i < enabledEdges.length; i += EDGES_PER_LINE)
      lines.push(enabledEdges.slice(i, i + EDGES_PER_LINE).join(", "));
    const list = lines.map((line) => `  ${line},\n`).join("");
    return `const shape = ${owner}.${picture ? "shapeFromPixels" : "shapeFromEdges"}([\n${list}]);\n`;
  }

  private make(move: number): boolean {
    const { problem, genes } = this.shape;
    const { edges } = this.solver.moveSet.changesOf(genes)(move);
    const next = [...genes];
    for (const edge of edges) next[edge] ^= 1;
    return this.change(problem.shapeFromGenes(next), edges);
  }

  private pixelOf(triangle: number): number[] {
    const pixels = this.shape.problem.mesh.grid?.pixelOfTriangle;
    return pixels?.flatMap((pixel, t) => (pixel === pixels[triangle] ? [t] : [])) ?? [triangle];
  }

  private change(next: Shape, changed: readonly number[] = []): boolean {
    const before = this.shape;
    if (next.problem === before.problem && next.genes.every((gene, edge) => gene === before.genes[edge]))
      return false;
    this.solve(next);
    if (!this.isGestureRecorded) this.past.push(before);
    [this.isGestureRecorded, this.future, this.changed] = [true, [], changed];
    return true;
  }

  private travel(from: Shape[], to: Shape[]): void {
    const [before, next] = [this.shape, from.at(-1)];
    if (!next) return;
    this.solve(next);
    from.pop();
    to.push(before);
    this.changed = [];
    this.beginGesture();
  }

  /** A shape that cannot be solved is refused, and all stays as it was. */
  private solve(next: Shape): void {
    const solver =
      next.problem === this.solver.problem
        ? this.solver
        : new ShapeFollower(next.problem, this.solver.criterion, this.rules);
    try {
      solver.moveTo(next.genes);
    } catch (error) {
      if (error instanceof ToposenseError) this.solver.moveTo(this.shape.genes);
      throw error;
    }
    [this.solver, this.shape] = [solver, next];
  }
}

/** The shape as rows of `#` and `.`, if such a picture gives exactly its genes. */
function pictureOf({ problem, genes, metalTriangles: metal }: Shape): string[] | undefined {
  const { grid } = problem.mesh;
  if (!grid) return undefined;
  const pixels = new Set(grid.pixelOfTriangle.filter((_, triangle) => metal[triangle]));
  const cells = Array.from({ length: grid.rows * grid.columns }, (_, pixel) =>
    pixels.has(pixel) ? "#" : ".",
  );
  const picture = cells.join("").match(new RegExp(`.{${grid.columns}}`, "g"))!;
  return genesOfPicture(problem, picture).every((gene, edge) => gene === genes[edge]) ? picture : undefined;
}
