import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// Data flows down this list, so a layer imports only from those before it.
const layers = [
  "common",
  "pool",
  "geometry",
  "linalg",
  "basis",
  "media",
  "model",
  "spectra",
  "space",
  "problem",
  "criteria",
  "reanalysis",
  "search",
  "analysis",
  "formats",
  "study",
  "figures",
  "notebook",
  "course",
  "cli",
];
const hostLayers = ["notebook", "course", "cli"];

const hostOnly = {
  regex: `^(node:.*|vscode|piscina|${builtinModules.join("|")})$|(^|/)node/`,
  message: "This code also runs in a web page. Code that needs Node belongs in a node/ subfolder.",
};

function restrictImports(files, patterns) {
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function layerRules(layer, position) {
  const later = [...layers.slice(position + 1), "index$"];
  const backwardsOnly = {
    regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
    message: `${layer}/ may import only from the layers before it.`,
  };
  const files = `kernel/${layer}/**/*.ts`;
  if (hostLayers.includes(layer)) return [restrictImports([files], [backwardsOnly])];
  return [
    restrictImports([files], [backwardsOnly, hostOnly]),
    restrictImports([`kernel/${layer}/node/**/*.ts`, `kernel/${layer}/public.ts`], [backwardsOnly]),
  ];
}

export default defineConfig(
  { ignores: ["**/dist/", "**/out/", "**/generated/", ".cache/", ".vscode-test/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["{kernel,media,extension,scripts}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  layers.flatMap(layerRules),
  restrictImports(["media/**/*.ts"], [hostOnly]),
);
