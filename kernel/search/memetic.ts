// The population of `optimize`: one member to a lane. Members that lag or stall give way to children of others.
import type { Random } from "../common/random";
import { type Criterion, costSign } from "../criteria/criterion";
import { valueIfAny } from "../criteria/evaluate";
import { Forms } from "../criteria/forms";
import { unlessSingular } from "../problem/singular";
import { type Problem, type Shape, qIfAny } from "../problem/problem";
import { conformed } from "../problem/starts";
import { LEAST_GAIN } from "../reanalysis/sensitivity";
import type { Axis } from "../space/mirror";
import type { MoveSet } from "../space/moves";
import { Explorer, type Job, type Work } from "./explorer";
import { bestFeedEdge, withFeedOn } from "./feed-choice";
import { graft, pick } from "./locality";
import { type Effort, type Improvement, Optimum } from "./optimum";
import { type Strategy, randomStart } from "./strategy";
import { spareMirrors, withMirror } from "./symmetry";
import { variantOf } from "./variant";
import type { Walker } from "./walker";

export interface Order {
  /** Keeps the shape symmetric in this axis too, until the job's last descent. */
  readonly mirror?: Axis;
}

export interface Improved extends Work {
  readonly genes: Uint8Array;
  /** Only if the search may move it. */
  readonly feed?: number;
  readonly cost: number;
}

/** How often a job looks for a better place for the feed. */
const FEED_ROUNDS: number = 3;

function improveShape(walker: Walker, job: Job): Improved {
  const sign = costSign(walker.settings.criterion);
  const { genes, cost, descents, evaluated } = new Explorer(job, {
    objective: ({ scores: [score] }) => (sign > 0 ? score : (at) => -score(at)),
  }).explore(walker);
  return { genes, cost, descents, evaluated };
}

/** Takes turns: the best feed for the shape, then a better shape for that feed. */
function improveShapeAndFeed(first: Walker, job: Job, feed: number): Improved {
  let walker = withFeedOn(first, feed);
  let best = { genes: job.start, feed, cost: Infinity };
  let [descents, evaluated] = [0, 0];
  for (let round = 0; round < FEED_ROUNDS && descents < job.descents; round++) {
    if (Date.now() >= job.deadline && !(job.isFirst && round === 0)) break;
    const start = walker.moveSet.fit(best.genes.with(best.feed, 1));
    const edge = unlessSingular(() => bestFeedEdge(walker, start)) ?? best.feed;
    if (edge !== best.feed) {
      if (walker !== first) walker.neighborhood.release();
      walker = withFeedOn(first, edge);
    }
    const share = Math.ceil((job.descents - descents) / (FEED_ROUNDS - round));
    const outcome = improveShape(walker, { ...job, start, seed: job.seed + round, descents: share });
    descents += outcome.descents;
    evaluated += outcome.evaluated;
    if (outcome.cost === Infinity || outcome.cost > best.cost) break;
    best = { genes: outcome.genes, feed: edge, cost: outcome.cost };
  }
  if (walker !== first) walker.neighborhood.release();
  return { ...best, descents, evaluated };
}

/** The last descent is without the mirror, so that the shape is judged as any other is. */
function improveMirrored(whole: Walker, job: Job, mirror: Axis): Improved {
  const half = withMirror(whole, mirror);
  const start = conformed(half.problem, job.start.slice());
  const found = improveShape(half, { ...job, start, descents: job.descents - 1 });
  const freed = improveShape(whole, { ...job, start: found.genes, descents: 1 });
  return {
    ...(freed.cost < Infinity ? freed : found),
    descents: found.descents + freed.descents,
    evaluated: found.evaluated + freed.evaluated,
  };
}

/** A thread's job in `optimize`. */
export function improve(walker: Walker, job: Job & Order): Improved {
  if (job.feed !== undefined) return improveShapeAndFeed(walker, job, job.feed);
  return job.mirror && job.descents > 1
    ? improveMirrored(walker, job, job.mirror)
    : improveShape(walker, job);
}

interface Member {
  readonly genes: Uint8Array;
  readonly feed: number | undefined;
  readonly cost: number;
  /** Jobs in a row that gained next to nothing. */
  readonly stalls: number;
}

const MOST_STALLS: number = 3;
const STALL_GAIN: number = 1e-5;
/** Every so many lanes have no mirror, in case the best shapes are lopsided. */
const FREE_LANE: number = 4;
/** Shares of the budget. From the first on, mirrors are dropped if they trail by `TRAILING`; at the second, anyway. */
const [MIRRORS_ON_TRIAL, MIRRORS_END]: readonly number[] = [0.1, 0.85];
const TRAILING: number = 0.02;

function beats(cost: number, other: number, gain: number): boolean {
  return cost + gain * Math.abs(cost) < other;
}

export class Memetic implements Strategy<Order, Improved, Optimum> {
  private readonly members: Map<number, Member> = new Map();
  /** The lanes whose job under way makes a new member. */
  private readonly renewed: Set<number> = new Set();
  private readonly history: Improvement[] = [];
  /** Keeps the operators at every frequency, whatever the feed. */
  private readonly forms: Forms;
  private mirrors: readonly Axis[];
  private best: { shape: Shape; value: number; cost: number; q?: number } | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly moveSet: MoveSet,
    private readonly criterion: Criterion,
    private readonly random: Random,
    private readonly start: Shape | undefined,
    /** The problem's own feed, if the search may move it. */
    private readonly feed?: number,
  ) {
    this.forms = new Forms(problem);
    // Searches for a match or a beam did worse with mirrors, as their best shapes are lopsided.
    this.mirrors = criterion.kind === "q" && !start && feed === undefined ? spareMirrors(this.forms) : [];
    const first = moveSet.fit((start ?? problem.fullShape()).genes);
    this.offer(problem.shapeFromGenes(first), { descents: 0, seconds: 0 });
  }

  get hasResult(): boolean {
    return this.best !== undefined;
  }

  propose(lane: number, fraction: number): Order & Pick<Job, "start" | "feed"> {
    if (fraction >= MIRRORS_END || (fraction >= MIRRORS_ON_TRIAL && this.mirrorsTrail())) this.mirrors = [];
    return { ...this.startFor(lane, fraction), mirror: this.mirrorOf(lane) };
  }

  private startFor(lane: number, fraction: number): Pick<Job, "start" | "feed"> {
    const { problem, random, feed } = this;
    const member = this.members.get(lane);
    // Mirrored members and free ones breed apart, or the kind that begins better would crowd out the other.
    const others = this.membersWhere(
      (other) => other !== lane && this.mirrorOf(other) === this.mirrorOf(lane),
    );
    if (member && member.cost < Infinity && !this.givesWay(member, others, fraction))
      return { start: member.genes, feed: member.feed };
    this.renewed.add(lane);
    if (!member && this.start) return { start: Uint8Array.from(this.start.genes), feed };
    if (!member || others.length === 0) return { start: randomStart(problem, random), feed };
    const rivals = Array.from({ length: 2 + Math.floor(4 * fraction) }, () => pick(others, random));
    const host = rivals.reduce((a, b) => (b.cost < a.cost ? b : a));
    const mate = pick([member, ...others], random);
    // Kin have nothing to teach each other, so a stalled member brings in new genes.
    const isKin = mate === host || (member.stalls >= MOST_STALLS && random.fraction() < 0.5);
    const donor = isKin ? randomStart(problem, random) : mate.genes;
    return { start: graft(problem, host.genes, donor, random), feed: host.feed };
  }

  absorb(lane: number, { genes, feed, cost }: Improved, effort: Effort): void {
    const before = this.renewed.delete(lane) ? undefined : this.members.get(lane);
    const stalls = before && !beats(cost, before.cost, STALL_GAIN) ? before.stalls + 1 : 0;
    this.members.set(lane, { genes, feed, cost, stalls });
    if (!beats(cost, this.best?.cost ?? Infinity, LEAST_GAIN)) return;
    const problem = feed === undefined ? this.problem : this.problem.withFeed({ edge: feed });
    this.offer(problem.shapeFromGenes(genes), effort);
  }

  result(effort: Effort): Optimum {
    const { criterion, history } = this;
    const best = this.best!;
    best.q ??=
      criterion.kind === "q" ? best.value : (qIfAny(best.shape.problem.solve(best.shape)) ?? Infinity);
    return new Optimum(
      { criterion, shape: best.shape, value: best.value, q: best.q, history, effort },
      this.moveSet.warnings,
    );
  }

  private mirrorOf(lane: number): Axis | undefined {
    return lane % FREE_LANE === 0 ? undefined : this.mirrors[lane % this.mirrors.length];
  }

  private membersWhere(isChosen: (lane: number) => boolean): Member[] {
    return [...this.members].flatMap(([lane, member]) =>
      isChosen(lane) && member.cost < Infinity ? [member] : [],
    );
  }

  private mirrorsTrail(): boolean {
    const [free, mirrored] = [false, true].map((isMirrored) =>
      this.membersWhere((lane) => (this.mirrorOf(lane) !== undefined) === isMirrored).map(({ cost }) => cost),
    );
    return mirrored.length > 0 && beats(Math.min(...free), Math.min(...mirrored), TRAILING);
  }

  /** Early on every member has time to mature. Later the time goes to the leaders' offspring. */
  private givesWay(member: Member, others: readonly Member[], fraction: number): boolean {
    const ahead = others.filter((other) => !beats(member.cost, other.cost, LEAST_GAIN)).length;
    if (ahead === 0) return false;
    const lag = ahead / others.length;
    return member.stalls >= MOST_STALLS || this.random.fraction() < fraction * lag ** 2;
  }

  private offer(shape: Shape, { descents, seconds }: Pick<Effort, "descents" | "seconds">): void {
    const value = valueIfAny(variantOf(this.forms, { ports: shape.problem.ports }), this.criterion)(shape);
    if (value === undefined) return;
    const cost = costSign(this.criterion) * value;
    if (this.best && cost >= this.best.cost) return;
    this.best = { shape, value, cost };
    this.history.push({ descents, seconds, value });
  }
}
