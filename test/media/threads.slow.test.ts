import { afterAll, expect, test, vi } from "vitest";
import { rwgBasis } from "../../kernel/basis/rwg";
import { disc } from "../../kernel/index";
import { FREE_SPACE } from "../../kernel/media/free-space";
import { inOneThread, runRowsWith } from "../../kernel/media/integrals/assembly";
import { PairBlocks } from "../../kernel/media/integrals/pair-blocks";
import { READY } from "../../kernel/media/node/row-ring";
import { assembleOnAllThreads, inThreads } from "../../kernel/media/node/threaded-rows";

afterAll(() => {
  vi.restoreAllMocks();
  assembleOnAllThreads();
});

test("three threads assemble the same bits as one", () => {
  const basis = rwgBasis(disc({ radius: 1, rings: 6 }));
  runRowsWith(inOneThread);
  const alone = FREE_SPACE.reaction(basis, 0.5);

  // The mesh is done before a thread has started, so this one waits at its first row until another has done one.
  const counters = vi.spyOn(Atomics, "store");
  const ownRows = vi.spyOn(PairBlocks.prototype, "row");
  runRowsWith((job, rows, deal) =>
    inThreads(3, job, rows, (row, blocks) => {
      if (row === 0) Atomics.wait(counters.mock.calls[0][0] as Int32Array, READY + 1, 0);
      deal(row, blocks);
    }),
  );
  const together = FREE_SPACE.reaction(basis, 0.5);
  expect(ownRows.mock.calls.length).toBeLessThan(basis.supports.length);
  for (const name of ["r", "x", "w"])
    expect(Buffer.compare(Buffer.from(together[name].buffer), Buffer.from(alone[name].buffer))).toBe(0);
});
