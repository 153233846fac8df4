import type { Coefficients } from "../basis/surface-fields";
import type { Mesh } from "../geometry/mesh";
import type { Problem } from "../problem/problem";
import type { Slopes } from "../search/shape-follower";
import { toCsv } from "./csv";

/** A mesh, a shape, or a shape with its current and sensitivity. */
interface EdgeData {
  readonly mesh?: Mesh;
  readonly problem?: Problem;
  readonly genes: ArrayLike<number>;
  readonly current?: Coefficients;
  readonly slopes?: Slopes;
}

function edgeRows({ mesh, problem, genes, current, slopes }: EdgeData): Record<string, string | number>[] {
  const feeds = problem?.feedEdges ?? [];
  return Array.from(genes, (on, edge) => {
    const [x, y, z] = mesh?.edges[edge].midpoint ?? [];
    return {
      edge,
      ...(mesh && { x, y, z }),
      ...(problem && {
        on,
        role: feeds.includes(edge) ? "feed" : problem.locked[edge] === undefined ? "free" : "fixed",
      }),
      ...(current && { current_re: current.re[edge], current_im: current.im[edge] }),
      ...(slopes && !slopes.pixels && { tau: slopes.tau[edge] }),
    } as Record<string, string | number>;
  });
}

/** One row for each edge of each panel. */
export function edgesCsv(panels: readonly EdgeData[]): string {
  const tables = panels.map((panel, i) =>
    edgeRows(panel).map((row): typeof row => (panels.length > 1 ? { panel: i + 1, ...row } : row)),
  );
  const names = [...new Set(tables.flatMap((table) => Object.keys(table[0])))];
  return toCsv(
    names,
    tables.flat().map((row) => names.map((name) => row[name])),
  );
}
