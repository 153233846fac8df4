import type { Surroundings } from "./scene";
import type { Subject } from "./subject";

export function surroundingsOf({ mesh, lobes }: Subject): Surroundings {
  const { center, radius } = mesh!.sphere;
  return { ball: lobes && { center, radius: 2 * radius } };
}
