// Brings a picture in the page up to date. Parsing all of it, or laying out its text anew, would slow a click.
import type { Drawn } from "../kernel/figures/figure-sheet";
import { Markup, el } from "../kernel/figures/markup";

/** What each element was made from: a group's opening tag, or all of anything else. */
const sources: WeakMap<Element, string> = new WeakMap();
/** What each group holds. */
const contents: WeakMap<Element, string> = new WeakMap();

interface Piece {
  readonly source: string;
  /** Only of a group. */
  readonly content?: string;
}

/** The outermost elements. markup.ts escapes every bracket that is not a tag's. */
function piecesOf(markup: string): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, at = 0, depth = 0, opened = 0; (at = markup.indexOf("<", at)) >= 0;) {
    const end = markup.indexOf(">", at) + 1;
    if (depth === 0) [start, opened] = [at, end];
    depth += markup[at + 1] === "/" ? -1 : markup[end - 2] === "/" ? 0 : 1;
    if (depth === 0) {
      const isGroup = markup.startsWith("</g>", at) || markup.startsWith("</svg>", at);
      const source = markup.slice(start, isGroup ? opened : end);
      pieces.push({ source, content: isGroup ? markup.slice(opened, at) : undefined });
    }
    at = end;
  }
  return pieces;
}

function patch(parent: Element, markup: string): void {
  if (contents.get(parent) === markup) return;
  contents.set(parent, markup);
  const pieces = piecesOf(markup);
  const old = [...parent.children];
  let passed = 0;
  let pending = "";
  const renewUpTo = (kept: number): void => {
    if (pending) (old[kept] ?? parent).insertAdjacentHTML(old[kept] ? "beforebegin" : "beforeend", pending);
    for (const each of old.slice(passed, kept)) each.remove();
    [passed, pending] = [kept + 1, ""];
  };
  for (const { source, content } of pieces) {
    const kept = old.findIndex((each, i) => i >= passed && sources.get(each) === source);
    if (kept >= 0) renewUpTo(kept);
    else pending += content === undefined ? source : `${source.slice(0, -1)}/>`;
  }
  renewUpTo(old.length);
  [...parent.children].forEach((child, i) => {
    const { source, content } = pieces[i];
    sources.set(child, source);
    if (content !== undefined) patch(child, content);
  });
}

/** Shows markup from the escaping builder of markup.ts, in which users' words are only ever text. */
export function showDrawn(parent: HTMLElement, drawn: Drawn | undefined, scale: number = 1): void {
  if (!drawn) return patch(parent, "");
  const { markup, width, height } = drawn;
  const size = { width: scale * width, height: scale * height, viewBox: `0 0 ${width} ${height}` };
  patch(parent, el("svg", { ...size, "aria-hidden": "true" }, new Markup(markup)).xml);
}
