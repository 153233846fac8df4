// The live picture of an antenna: hover, keyboard cursor and rotation.
import type { Criterion } from "../../kernel/criteria/criterion";
import { COLORS } from "../../kernel/figures/antenna/antenna-colors";
import type { GeneGrid } from "../../kernel/figures/antenna/gene-grid";
import { LayerSource } from "../../kernel/figures/antenna/layer-source";
import { haloed } from "../../kernel/figures/antenna/marks";
import { PEN, type Picture, drawPicture, placeSubject } from "../../kernel/figures/antenna/picture";
import { type Hit, Scene, type Viewpoint, defaultViewpoint } from "../../kernel/figures/antenna/scene";
import type { Look } from "../../kernel/figures/antenna/stored-parts";
import { LAYERS, type Subject, edgeFacts, fieldFacts } from "../../kernel/figures/antenna/subject";
import { type Point, apart, between, group, polyline } from "../../kernel/figures/svg-paths";
import { addStyles, h, label } from "../dom";
import type { ViewContext } from "../view";
import type { LayerBar } from "./layer-bar";
import { ARROW_KEYS, drawnNode, nextInDirection, onKey } from "./widgets";
import styles from "./antenna.css";

export interface PanelOptions {
  readonly layers: LayerBar;
  readonly viewpoint?: Viewpoint;
  /** The most that the antenna may take, in pixels. */
  readonly height?: number;
  readonly isSteady?: boolean;
  /** A click or Enter; `isDrag` for the places that a drag passes after its first. */
  onPress?(hit: Hit, isDrag: boolean): void;
}

const DEGREES_PER_PIXEL: number = 0.5;
const DEGREES_PER_KEY: number = 10;
/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK: number = 4;

export class AntennaPanel {
  readonly element: HTMLElement = h("div", { class: "ts-antenna", tabindex: 0, role: "application" });
  /** As drawn, with what the layers needed. */
  subject!: Subject;
  private given!: Subject;
  private source!: LayerSource;
  private criterion: Criterion | undefined;
  private viewpoint: Viewpoint | undefined;
  private placement: Scene | GeneGrid | undefined;
  private picture!: Picture;
  private cursor: Hit | undefined;
  private readonly canvas: HTMLElement = h("div");
  private readonly overlay: HTMLElement = h("div", { class: "ts-overlay" });
  private readonly tip: HTMLElement = h("div", { class: "ts-tip", hidden: true });
  private readonly spoken: HTMLElement = h("div", { class: "ts-unseen", "aria-live": "polite" });
  private readonly hint: HTMLElement = h("p", { class: "ts-note ts-centred", hidden: true });

  constructor(
    parent: HTMLElement,
    private readonly context: ViewContext,
    private readonly options: PanelOptions,
  ) {
    addStyles(styles);
    this.viewpoint = options.viewpoint;
    this.hint.append("Drag or use the arrow keys to turn it; Shift and the arrow keys read the edges.");
    this.element.append(this.canvas, this.overlay, this.tip, this.hint, this.spoken);
    parent.append(this.element);
    options.layers.listeners.push(() => this.draw());
    context.onResize(this.element, () => this.layOut());
    this.followPointer();
    onKey(this.element, (event) => this.answerKey(event));
    this.element.addEventListener("blur", () => this.point(undefined));
  }

  get look(): Look {
    return { layers: [...this.options.layers.chosen], viewpoint: this.viewpoint };
  }

  /** A sensitivity that the subject lacks is computed for `criterion`. */
  show(subject: Subject, criterion: Criterion | undefined): void {
    if (!this.source || criterion !== this.criterion) this.source = new LayerSource(criterion);
    if (subject.mesh !== this.given?.mesh || subject.genes.length !== this.given?.genes.length)
      this.placement = this.cursor = undefined;
    [this.given, this.criterion] = [subject, criterion];
    this.options.layers.offer(LAYERS.filter((layer) => this.source.offers(subject, layer)));
    this.draw();
  }

  private get canTurn(): boolean {
    return this.placement instanceof Scene && !this.placement.isFlat;
  }

  private layOut(): void {
    this.placement = undefined;
    this.draw();
  }

  private draw(): void {
    if (!this.given) return;
    const { layers, height, isSteady } = this.options;
    try {
      this.subject = this.source.complete(this.given, layers.chosen);
    } catch (error) {
      this.subject = this.given;
      this.context.report(error);
    }
    // A hidden output has no width yet, and is drawn again when it gets one.
    const width = this.placement ? this.picture.width : Math.max(200, this.element.clientWidth || 640);
    const options = { ...this.look, width, height, isSteady };
    this.placement ??= placeSubject(this.subject, options);
    this.picture = drawPicture(this.subject, options, this.placement);
    this.canvas.replaceChildren(drawnNode(this.picture));
    this.hint.hidden = !this.canTurn;
    this.element.classList.toggle("ts-turnable", this.canTurn);
    this.element.setAttribute(
      "aria-label",
      `Antenna. Arrow keys ${this.canTurn ? "turn it" : "read the edges"}.`,
    );
    this.point(this.cursor);
  }

  private point(hit: Hit | undefined): void {
    this.cursor = hit;
    this.tip.hidden = !hit;
    const { placement, subject } = this;
    if (!hit || !placement) return this.overlay.replaceChildren();
    const outline =
      placement instanceof Scene ? polyline(placement.ends(hit.edge)) : placement.square(hit.edge);
    const markup = group(haloed(outline, COLORS.add, 2.5), PEN);
    this.overlay.replaceChildren(drawnNode({ ...this.picture, markup }));
    const facts = [...edgeFacts(subject, hit.edge), ...fieldFacts(subject, this.options.layers.chosen, hit)];
    this.tip.replaceChildren(...facts.map((fact) => h("div", {}, label(fact))));
    const [x, y] = placement.anchors[hit.edge];
    const [gap, { offsetWidth, offsetHeight }] = [
      18 + 1.5 * Math.min(20, placement.room[hit.edge]),
      this.tip,
    ];
    this.tip.style.left = `${Math.max(0, Math.min(this.picture.width - offsetWidth, x - offsetWidth / 2))}px`;
    this.tip.style.top = `${y + gap + offsetHeight < this.picture.height ? y + gap : Math.max(0, y - gap - offsetHeight)}px`;
  }

  private turn(right: number, down: number): void {
    const { mesh, problem } = this.given;
    const { azimuth, elevation } = this.viewpoint ?? defaultViewpoint(mesh!, problem?.feedEdges[0]);
    this.viewpoint = { azimuth: azimuth - right, elevation: Math.max(-90, Math.min(90, elevation + down)) };
    this.cursor = undefined;
    this.layOut();
  }

  private followPointer(): void {
    const { element, options } = this;
    let press: { start: Point; last: Point; hasMoved: boolean } | undefined;
    const placeOf = ({ clientX, clientY }: PointerEvent): Point => {
      const { left, top } = element.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    const pressAt = (place: Point, isDrag: boolean): void => {
      const hit = this.placement?.pick(place);
      if (hit) options.onPress?.(hit, isDrag);
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      const start = placeOf(event);
      this.point(this.placement?.pick(start));
      if (!this.cursor && !this.canTurn) return;
      press = { start, last: start, hasMoved: false };
      element.setPointerCapture(event.pointerId);
      if (!this.canTurn) pressAt(start, false);
    });
    element.addEventListener("pointermove", (event) => {
      const place = placeOf(event);
      if (!press) return this.point(this.placement?.pick(place));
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
      const isInFront = (edge: number): boolean =>
        !this.canTurn || placement.pick(anchors[edge])?.edge === edge;
      const first = subject.problem?.feedEdges[0] ?? 0;
      const edge = cursor ? nextInDirection(anchors, cursor.edge, direction, isInFront) : first;
      this.point({ edge, triangle: subject.mesh?.edges[edge].triangles[0] });
      this.spoken.textContent = edgeFacts(subject, edge).join(", ");
    } else if (key === "Home" && this.canTurn) {
      this.viewpoint = this.options.viewpoint;
      this.layOut();
    } else if ((key === "Enter" || key === " ") && !shiftKey && cursor && this.options.onPress) {
      this.options.onPress(cursor, false);
    } else if (key === "Escape" && cursor) this.point(undefined);
    else return false;
    return true;
  }
}
