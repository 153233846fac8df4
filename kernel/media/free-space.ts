import { scale } from "../common/vec3";
import { assemble } from "./integrals/assembly";
import { freeSpaceKernels } from "./integrals/kernel-set";
import type { Medium } from "./medium";

export const FREE_SPACE: Medium = {
  name: "free space",
  isHalfSpace: false,
  isLossless: true,
  slowness: 1,
  check: () => [],
  reaction(basis, k, allocate) {
    const [r, x, w] = assemble(basis, freeSpaceKernels(k), allocate);
    return { r, x, w };
  },
  waves: (k, direction, field) => [{ wavevector: scale(direction, k), field }],
};
