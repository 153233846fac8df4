import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };
// These build, install or start whole programs, one file at a time.
const wholeProduct = { testTimeout: 300_000, hookTimeout: 900_000, fileParallelism: false };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          // These need more than Node: a browser, VS Code, Python or other programs.
          exclude: ["test/browser/**", "test/vscode/**", "test/interop/**", "test/package/**"],
          ...timeouts,
        },
      },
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
      { test: { name: "package", include: ["test/package/**/*.test.ts"], ...wholeProduct } },
    ],
  },
});
