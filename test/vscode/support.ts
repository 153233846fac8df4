export const FIGURE = "application/vnd.toposense.figure+json";

export const PROBLEM = `import { plate, createProblem, greedySearch, monteCarlo, show } from "toposense";
const problem = createProblem({ mesh: plate({ rows: 4, columns: 8 }), ka: 0.5 });`;

/** The text of an .ipynb file with these code cells. */
export function notebookFile(...cells: string[]): string {
  return JSON.stringify({
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: "tslab", display_name: "TypeScript", language: "typescript" },
      language_info: { name: "typescript" },
    },
    cells: cells.map((source, index) => {
      return {
        id: `cell-${index}`,
        cell_type: "code",
        metadata: {},
        execution_count: null,
        source,
        outputs: [],
      };
    }),
  });
}

/** Polls until `probe` gives something truthy, and returns that. */
export async function until<T>(probe: () => T | Promise<T>, seconds = 120): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline;) {
    const found = await probe();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Waited ${seconds} s in vain for ${probe}`);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
