// The media as stored data, and the one place that turns each into code.
import { z } from "zod";
import { boardMedium } from "./board/board";
import { FREE_SPACE } from "./free-space";
import { GROUND } from "./ground";
import type { Medium } from "./medium";
import { slabMedium } from "./slab/slab";

const substrate = {
  permittivity: z.number().min(1),
  lossTangent: z.number().nonnegative(),
  thickness: z.number().positive(),
};
const corner = z.tuple([z.number(), z.number()]).readonly();

export const mediumSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("free") }),
  z.object({ kind: z.literal("ground") }),
  z.object({ kind: z.literal("slab"), ...substrate }),
  z.object({ kind: z.literal("board"), ...substrate, min: corner, max: corner }),
]);

/** What surrounds the metal, with lengths in metres. */
export type MediumSpec = z.infer<typeof mediumSchema>;

export function mediumOf(spec: MediumSpec): Medium {
  switch (spec.kind) {
    case "free":
      return FREE_SPACE;
    case "ground":
      return GROUND;
    case "slab":
      return slabMedium(spec);
    case "board":
      return boardMedium(spec);
  }
}
