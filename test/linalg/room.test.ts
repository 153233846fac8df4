// Electron allows a process about 100 WebAssembly memories, so these tests count them.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, beforeEach, expect, it } from "vitest";
import { criteria, startSearch } from "../../kernel";
import { Room } from "../../kernel/linalg/room";
import { Layout } from "../../kernel/linalg/wasm";
import { improve } from "../../kernel/search/memetic";
import { Walker } from "../../kernel/search/walker";
import { expectClose, onPlate } from "../support";

const { Memory } = WebAssembly;
let constructions = 0;
beforeEach(() => {
  constructions = 0;
  WebAssembly.Memory = new Proxy(Memory, {
    construct: (_, [limits]) => (constructions++, new Memory(limits)),
  });
});
afterEach(() => void (WebAssembly.Memory = Memory));

function roomOf(bytes: number) {
  const layout = new Layout();
  const address = layout.reserve(bytes);
  return new Room(layout, ({ buffer, base }) => new Uint8Array(buffer, base + address, bytes));
}

it("150 live searches share one memory, and each keeps its own state", () => {
  const problems = [onPlate(3, 6), onPlate(2, 3, { surfaceResistance: 0.1 })];
  const searches = Array.from({ length: 150 }, (_, seed) =>
    startSearch(problems[seed % 2], problems[seed % 2].randomShape({ seed })),
  );
  for (const search of [...searches, ...searches]) search.step();
  for (const { state, shape } of searches.filter((_, i) => i % 7 === 0))
    expectClose(state.q, shape.problem.solve(shape).q, 1e-9);
  // The other is the scratch space of assembly and solves.
  expect(constructions).toBeLessThanOrEqual(2);
});

it("a thread's job over several frequencies and windows takes no more", () => {
  const problem = onPlate(4, 9);
  const frequencies = [0.9, 1, 1.1].map((share) => share * problem.frequency);
  const walker = new Walker(problem, { criterion: criteria.worst(criteria.q(), { frequencies }) });
  const start = Uint8Array.from(problem.randomShape().genes);
  improve(walker, { start, seed: 1, descents: 80, deadline: Infinity, isFirst: true });
  expect(constructions).toBeLessThanOrEqual(2);
});

it("rooms that are dropped make way, and one that is kept comes back whole", () => {
  const kept = roomOf(1000);
  kept.enter().fill(7);
  const before = kept.enter().buffer.byteLength;
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const inArrays = () => (collect(), collect(), process.memoryUsage().arrayBuffers);
  const held = inArrays();
  let size = 0;
  // In all 200 MB, and nothing gives the collector's callbacks a turn.
  for (let i = 0; i < 50; i++) {
    const bytes = roomOf(4e6).enter();
    expect([bytes[0], bytes.at(-1)]).toEqual([0, 0]);
    bytes[0] = bytes[bytes.length - 1] = 1;
    size = bytes.buffer.byteLength;
  }
  expect(size).toBeLessThanOrEqual(Math.max(before, 70e6));
  expect(inArrays() - held).toBeLessThan(20e6);
  expect(kept.enter().every((byte) => byte === 7)).toBe(true);
});

it.each([0, 0.1])("a search with %f Ω goes on after it was moved out", (surfaceResistance) => {
  const problem = onPlate(3, 6, { surfaceResistance });
  const [moved, undisturbed] = [startSearch(problem), startSearch(problem)];
  const steps = [1, 2, 3].map(() => undisturbed.step());
  const first = moved.step();
  const size = roomOf(1).enter().buffer.byteLength;
  for (let taken = 0; taken < Math.max(size, 70e6); taken += 8e6) roomOf(8e6);
  expect([first, moved.step(), moved.step()]).toEqual(steps);
});

it("a released room's space is used again", () => {
  const first = roomOf(5000);
  const address = first.enter().byteOffset;
  first.release();
  expect(roomOf(5000).enter().byteOffset).toBe(address);
  expect(() => first.enter()).toThrow(/released/);
});
