import type ts from "@tslab/typescript-for-tslab";

/** tslab's converter keeps its program to itself, so compiler.ts leaves each new one here. */
export const latest: { builder?: ts.BuilderProgram } = {};
