import { scale } from "../common/vec3";
import { plainReaction } from "./integrals/plain-assembly";
import type { Medium } from "./medium";

export const FREE_SPACE: Medium = {
  name: "free space",
  isHalfSpace: false,
  isLossless: true,
  slowness: 1,
  check: () => [],
  reaction: (basis, k) => plainReaction(basis, k, false),
  waves: (k, direction, field) => [{ wavevector: scale(direction, k), field }],
};
