import { assembleOnAllThreads } from "./node/threaded-rows";

export type { Polarization } from "./polarization";
export type { MediumSpec } from "./registry";
export type { Substrate, SubstrateName } from "./substrates";

// Only Node loads this file; a page assembles in its one thread.
assembleOnAllThreads();
