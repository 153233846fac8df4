// The kinds of move, by the name that `flip` takes.
import { z } from "zod";
import { type MoveSet, type Playfield, edgeMoves } from "./moves";
import { PixelMoves } from "./pixel-moves";
import { type Rules, requireRules } from "./rules";

/** What a move switches: one edge, as in the paper, or a whole pixel (a triangle, where the mesh has no pixels). */
export type Flip = "edges" | "pixels";

const KINDS: Readonly<Record<Flip, (field: Playfield, rules: Required<Rules>) => MoveSet>> = {
  edges: edgeMoves,
  pixels: (field, rules) => new PixelMoves(field, rules),
};

export const FLIPS = Object.keys(KINDS) as readonly Flip[];

/** As files store them. Those of version 1 have neither, and are by edges. */
export const flipFields = {
  flip: z.enum(FLIPS).default("edges"),
  rules: z
    .object({ minWidth: z.number().nonnegative(), minGap: z.number().nonnegative(), noIslands: z.boolean() })
    .default(requireRules()),
};

export function moveSetOf(field: Playfield, kind: { flip: Flip; rules: Required<Rules> }): MoveSet {
  return KINDS[kind.flip](field, kind.rules);
}
