import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          // These need more than Node: a browser, VS Code, Python or other programs.
          exclude: ["test/browser/**", "test/vscode/**", "test/interop/**"],
          ...timeouts,
        },
      },
      { test: { name: "browser", include: ["test/browser/**/*.test.ts"], ...timeouts } },
      { test: { name: "interop", include: ["test/interop/**/*.test.ts"], ...timeouts } },
    ],
  },
});
