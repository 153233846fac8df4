// The live picture of an antenna: hover, keyboard cursor and rotation.
import type { Criterion } from "../../kernel/criteria/criterion";
import { COLORS } from "../../kernel/figures/antenna/antenna-colors";
import type { GeneGrid } from "../../kernel/figures/antenna/gene-grid";
import { LayerSource, type Shown } from "../../kernel/figures/antenna/layer-source";
import { haloed } from "../../kernel/figures/antenna/marks";
import { type Picture, drawPicture } from "../../kernel/figures/antenna/picture";
import { Scene, type Viewpoint, defaultViewpoint } from "../../kernel/figures/antenna/scene";
import type { Look } from "../../kernel/figures/antenna/stored-parts";
import { LAYERS, type Subject } from "../../kernel/figures/antenna/subject";
import { type Point, apart, between, polyline } from "../../kernel/figures/svg-paths";
import { Canvas } from "../canvas";
import { ARROW_KEYS, addStyles, h, onKey } from "../dom";
import type { ViewContext } from "../view";
import { edgeFacts, fieldFacts } from "./edge-facts";
import type { LayerBar } from "./layer-bar";
import { type Hit, pick } from "./picking";
import { nextInDirection } from "./widgets";
import styles from "./antenna.css";

export interface PanelOptions {
  readonly layers: LayerBar;
  readonly viewpoint?: Viewpoint;
  readonly isSteady?: boolean;
  readonly isBare?: boolean;
  /** A click or Enter; `isDrag` for the places that a drag passes after its first. */
  onPress?(hit: Hit, isDrag: boolean): void;
}

const DEGREES_PER_PIXEL: number = 0.5;
const DEGREES_PER_KEY: number = 10;
/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK: number = 4;

export class AntennaPanel implements Shown {
  /** As drawn, with what the layers needed. */
  subject!: Subject;
  private given!: Subject;
  private source!: LayerSource;
  private criterion: Criterion | undefined;
  private viewpoint: Viewpoint | undefined;
  private placement: Scene | GeneGrid | undefined;
  private cursor: Hit | undefined;
  /** The subject that the tip speaks of. */
  private told: Subject | undefined;
  private readonly canvas: Canvas;
  private readonly hint: HTMLElement = h("p", { class: "ts-note ts-hint", hidden: true }, "Drag to turn");

  constructor(
    parent: HTMLElement,
    private readonly context: ViewContext,
    private readonly options: PanelOptions,
  ) {
    addStyles(styles);
    this.viewpoint = options.viewpoint;
    this.canvas = new Canvas(parent, `ts-antenna ${options.onPress ? "ts-editable" : ""}`, context, {
      height: (width) => this.picture(width, Math.min(560, 200 + 0.7 * width)).height,
      paint: (width, height) => this.paint(width, height),
    });
    const { element } = this.canvas;
    element.append(this.hint);
    options.layers.listeners.push(() => {
      this.complete();
      this.point(undefined);
      this.canvas.refit();
    });
    this.followPointer();
    onKey(element, (event) => this.answerKey(event));
    element.addEventListener("blur", () => this.point(undefined));
  }

  get look(): Look {
    return { layers: [...this.options.layers.chosen], viewpoint: this.viewpoint };
  }

  /** A sensitivity that the subject lacks is computed for `criterion`. */
  show(subject: Subject, criterion?: Criterion): void {
    if (!this.source || criterion !== this.criterion) this.source = new LayerSource(criterion);
    const isOther = subject.mesh !== this.given?.mesh || subject.genes.length !== this.given?.genes.length;
    [this.given, this.criterion] = [subject, criterion];
    this.options.layers.offer(LAYERS.filter((layer) => this.source.offers(subject, layer)));
    this.complete();
    if (isOther) this.canvas.refit();
    else this.canvas.draw();
    this.point(isOther ? undefined : this.cursor);
  }

  private get canTurn(): boolean {
    return this.placement instanceof Scene && !this.placement.isFlat;
  }

  private complete(): void {
    try {
      this.subject = this.source.complete(this.given, this.options.layers.chosen);
    } catch (error) {
      this.subject = this.given;
      this.context.report(error);
    }
  }

  private picture(width: number, height: number): Picture {
    return drawPicture(this.subject, { ...this.options, ...this.look, width, height });
  }

  private paint(width: number, height: number): Picture {
    const [picture, { element }] = [this.picture(width, height), this.canvas];
    if (picture.placement !== this.placement) this.point(undefined);
    this.placement = picture.placement;
    this.hint.hidden = !element.classList.toggle("ts-turnable", this.canTurn);
    const keys = this.canTurn ? "turn it, and with Shift read the edges" : "read the edges";
    element.setAttribute("aria-label", `Antenna. Arrow keys ${keys}.`);
    return picture;
  }

  private point(hit: Hit | undefined): void {
    const { placement, subject, canvas } = this;
    if (
      hit &&
      hit.edge === this.cursor?.edge &&
      hit.triangle === this.cursor.triangle &&
      subject === this.told
    )
      return;
    [this.cursor, this.told] = [hit, subject];
    if (!hit || !placement) {
      canvas.mark("");
      return canvas.tell([]);
    }
    const outline =
      placement instanceof Scene ? polyline(placement.ends(hit.edge)) : placement.square(hit.edge);
    canvas.mark(haloed(outline, COLORS.add, 2.5));
    const facts = [
      ...edgeFacts(subject, hit.edge, hit.triangle),
      ...fieldFacts(subject, this.options.layers.chosen, hit),
    ];
    canvas.tell(facts, placement.anchors[hit.edge], 18 + 1.5 * Math.min(20, placement.room[hit.edge]));
  }

  private hitAt(place: Point): Hit | undefined {
    return this.placement && pick(this.placement, place);
  }

  private turn(right: number, down: number): void {
    const { mesh, problem } = this.given;
    const { azimuth, elevation } = this.viewpoint ?? defaultViewpoint(mesh!, problem?.feedEdges[0]);
    this.viewpoint = { azimuth: azimuth - right, elevation: Math.max(-90, Math.min(90, elevation + down)) };
    this.canvas.draw();
  }

  private followPointer(): void {
    const { canvas, options } = this;
    const { element } = canvas;
    let press: { start: Point; last: Point; hasMoved: boolean } | undefined;
    const pressAt = (place: Point, isDrag: boolean): void => {
      const hit = this.hitAt(place);
      if (hit) options.onPress?.(hit, isDrag);
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      const start = canvas.placeOf(event);
      this.point(this.hitAt(start));
      if (!this.cursor && !this.canTurn) return;
      press = { start, last: start, hasMoved: false };
      element.setPointerCapture(event.pointerId);
      if (!this.canTurn) pressAt(start, false);
    });
    element.addEventListener("pointermove", (event) => {
      const place = canvas.placeOf(event);
      if (!press) return this.point(this.hitAt(place));
      const { last } = press;
      press.hasMoved ||= apart(press.start, place) > CLICK_SLACK;
      if (!press.hasMoved) return;
      press.last = place;
      if (this.canTurn)
        return this.turn(DEGREES_PER_PIXEL * (place[0] - last[0]), DEGREES_PER_PIXEL * (place[1] - last[1]));
      this.point(undefined);
      // A quick stroke reports few places, and the pixels between them belong to it too.
      const count = Math.ceil(apart(last, place) / CLICK_SLACK);
      for (let i = 1; i <= count; i++) pressAt(between(last, place, i / count), true);
    });
    element.addEventListener("pointerup", () => {
      if (press && !press.hasMoved && this.canTurn) pressAt(press.start, false);
      press = undefined;
    });
    element.addEventListener("pointercancel", () => (press = undefined));
    element.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.point(undefined),
    );
  }

  private answerKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { placement, cursor, subject } = this;
    const direction = ARROW_KEYS[key];
    if (!placement) return false;
    if (direction && this.canTurn && !shiftKey) {
      this.turn(DEGREES_PER_KEY * direction[0], DEGREES_PER_KEY * direction[1]);
    } else if (direction) {
      const { anchors } = placement;
      const isInFront = (edge: number): boolean => !this.canTurn || this.hitAt(anchors[edge])?.edge === edge;
      const first = subject.problem?.feedEdges[0] ?? 0;
      const edge = cursor ? nextInDirection(anchors, cursor.edge, direction, isInFront) : first;
      this.point({ edge, triangle: subject.mesh?.edges[edge].triangles[0] });
      this.canvas.say(edgeFacts(subject, edge));
    } else if (key === "Home" && this.canTurn) {
      this.viewpoint = this.options.viewpoint;
      this.canvas.draw();
    } else if ((key === "Enter" || key === " ") && !shiftKey && cursor && this.options.onPress) {
      this.options.onPress(cursor, false);
    } else if (key === "Escape" && cursor) this.point(undefined);
    else return false;
    return true;
  }
}
