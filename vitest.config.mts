import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };
// These build, install or start whole programs, one file at a time.
const wholeProduct = { testTimeout: 600_000, hookTimeout: 900_000, fileParallelism: false };
// Loading the library anew for each file would take a second each. So a test puts back what it changes.
const inNode = { ...timeouts, isolate: false };

const slow = "test/**/*.slow.test.ts";
// A browser, VS Code, Python or other programs.
const needMoreThanNode = ["browser", "vscode", "interop", "package", "runtimes"].map(
  (name) => `test/${name}/**`,
);

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [...needMoreThanNode, slow],
          ...inNode,
        },
      },
      { test: { name: "slow", include: [slow], exclude: needMoreThanNode, ...inNode } },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          expect: { poll: { timeout: 30_000 } },
          ...timeouts,
        },
      },
      { test: { name: "interop", include: ["test/interop/**/*.test.ts"], ...timeouts } },
      { test: { name: "vscode", include: ["test/vscode/**/*.test.ts"], ...wholeProduct } },
      { test: { name: "runtimes", include: ["test/runtimes/**/*.test.ts"], ...wholeProduct } },
      { test: { name: "package", include: ["test/package/**/*.test.ts"], ...wholeProduct } },
    ],
  },
});
