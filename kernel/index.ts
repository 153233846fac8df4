// Each layer lists its own public names; everything else is free to change.
export * from "./common/public";
export * from "./geometry/public";
export * from "./linalg/public";
export * from "./media/public";
export * from "./problem/public";
export * from "./criteria/public";
export * from "./reanalysis/public";
export * from "./search/public";
export * from "./analysis/public";
export * from "./formats/public";
export * from "./study/public";
export * from "./figures/public";
export * from "./notebook/public";
export * from "./course/public";
