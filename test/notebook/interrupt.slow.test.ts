import { beforeAll, describe, expect, test } from "vitest";
import { until, useKernel } from "./kernel";

const { client, log, begin, run, value } = useKernel({ threads: 1 });
const CUT_SHORT = { status: "interrupted", error: { message: expect.stringMatching(/finished so far/) } };

const SETUP = `import { plate, createProblem, monteCarlo, show } from "toposense";
    import { setInterval as ticks, setTimeout as sleep } from "node:timers/promises";
    const problem = createProblem({ mesh: plate({ rows: 2, columns: 4 }), ka: 0.5 });
    import { AsyncLocalStorage } from "node:async_hooks";
    const store = new AsyncLocalStorage();
    let turns = 0;
    function turn() { if (turns++ === 0) console.log("running"); }`;

beforeAll(() => value(SETUP));

test.each([
  ["a busy loop", "while (true) turn();"],
  ["a busy loop after an await", "await 0; while (true) turn();"],
  ["a busy loop after a sleep", "await sleep(1); while (true) turn();"],
  ["a busy loop in a timer", "await new Promise(() => setTimeout(() => { while (true) turn(); }));"],
  ["a busy loop that catches everything", "while (true) try { while (true) turn(); } catch {}"],
  ["a loop that prints", "while (true) { turn(); console.log(turns); }"],
  ["a loop of awaits", "while (true) { await 0; turn(); }"],
  ["a loop of sleeps", "while (true) { await sleep(1); turn(); }"],
  ["a for await", "for await (const _ of ticks(1)) turn();"],
  ["a wait for nothing", "turn(); await new Promise(() => {});"],
  ["a loop in AsyncLocalStorage.run", "await store.run(1, async () => { await 0; while (true) turn(); });"],
  [
    "a timer's loop in it",
    "await store.run(1, () => new Promise(() => setTimeout(() => { while (true) turn(); })));",
  ],
])("an interrupt ends %s and keeps the variables", async (name, code) => {
  const cell = begin(`turns = 0; const reached = ${JSON.stringify(name)}; ${code}`);
  await until(() => cell.stdout);
  client.interrupt();
  expect(await cell.outcome).toMatchObject({ status: "interrupted", error: { name: "Interrupted" } });
  const after = "const before = turns; await sleep(20); [turns > 0, turns - before, reached].join()";
  expect(await value(after)).toBe(`true,0,${name}`);
});

test("synchronous work shows its progress, and an interrupt ends it", async () => {
  const cell = begin(`import { sweep } from "toposense";
    const large = createProblem({ mesh: plate({ rows: 10, columns: 20 }), ka: 0.5 });
    while (true) sweep(large, undefined, { from: 1e7, to: 3e8, points: 2000 });`);
  await until(() => cell.live.length);
  client.interrupt();
  expect((await cell.outcome).error?.name).toBe("Interrupted");
  expect(cell.live.at(-1)).toBe("remove");
  expect(await value("problem.solve(problem.fullShape()).q > 0")).toBe("true");
});

test("a second interrupt stops a study that does not return", async () => {
  const cell = begin(
    "turns = 0; await monteCarlo(problem, { runs: 5e6, onProgress() { while (true) turn(); } });",
  );
  await until(() => cell.stdout);
  const impatience = setInterval(() => client.interrupt(), 200);
  expect((await cell.outcome.finally(() => clearInterval(impatience))).error?.name).toBe("Interrupted");
  expect(await value("(await monteCarlo(problem, { runs: 5 })).runs")).toBe("5");
});

test("an interrupt ends a loop of studies", async () => {
  const cell = begin("while (true) await monteCarlo(problem, { runs: 5e6 });");
  await until(() => cell.live.length);
  client.interrupt();
  expect((await cell.outcome).status).toBe("interrupted");
  expect(await value("1")).toBe("1");
});

test("an interrupt drops the cells that wait, and one with nothing to stop does no harm", async () => {
  const [first, second] = [begin("while (true);"), begin("turns = -1;")];
  client.interrupt();
  expect((await first.outcome).status).toBe("interrupted");
  expect(await second.outcome).toEqual({ status: "interrupted" });
  client.interrupt();
  expect(await value("turns >= 0")).toBe("true");
});

test("an interrupt frees a kernel that an earlier cell's timer holds", async () => {
  await run("setTimeout(() => { require('node:fs').writeSync(1, 'held'); while (true); });");
  await until(() => log.includes("held"));
  const cell = begin("await sleep(60_000)");
  expect(await client.hover("turns", 1).then(() => "answered")).toBe("answered");
  client.interrupt();
  expect((await cell.outcome).status).toBe("interrupted");
  expect(await value("1")).toBe("1");
});

describe("with all the time that the rest of a cell needs", () => {
  const { client, begin, run, value } = useKernel({ threads: 1, env: { TOPOSENSE_GRACE_SECONDS: "600" } });
  beforeAll(() => value(SETUP));

  test("a study shows its progress, and returns its finished runs when interrupted", async () => {
    const cell = begin(`const study = await monteCarlo(problem, {
    runs: 5e6, onProgress: ({ runs }) => void (runs > 0 && console.log(runs)) }); show(study)`);
    await until(() => cell.stdout && cell.live.includes("update"));
    client.interrupt();
    expect(await cell.outcome).toMatchObject(CUT_SHORT);
    expect(cell.live.join()).toMatch(/^display(,update)+,remove$/);
    expect(cell.displays).toHaveLength(1);
    expect(await value("[study.complete, study.runs > 0].join()")).toBe("false,true");
    expect(await value("(await monteCarlo(problem, { runs: 5 })).runs")).toBe("5");
  });

  test("later cells are told which variables come from an interrupted cell, until it has run again", async () => {
    await value("const old = 1;");
    const code = (runs: number) =>
      `const part = await monteCarlo(problem, { runs: ${runs} }); part.replay(${runs - 1}); const old = 2, fresh = 3;`;
    const cell = begin(code(5e6));
    await until(() => cell.live.length);
    client.interrupt();
    expect((await cell.outcome).error?.stack).toMatch(/^Interrupted: .*could not go on with what it had/);

    const { stderr } = await run("part.runs + part.runs + old");
    expect(stderr).toMatch(
      /^Note: part may be incomplete, as cell \[\d+\] was interrupted.*\nNote: old is from an earlier run.*\n$/,
    );
    const failed = await run("part.replay(6e6)");
    expect([failed.stderr, failed.error?.message]).toEqual([
      "",
      expect.stringContaining("part may be incomplete"),
    ]);
    expect((await run("fresh")).error?.message).toMatch(/fresh has no value, as cell \[\d+\] stopped early/);
    await value(code(5));
    expect((await run("part.runs + old + fresh")).stderr).toBe("");
  });

  test("not even further interrupts cut the drawing of an interrupted study short", async () => {
    const cell = begin(`turns = 0; show(await monteCarlo(problem, { runs: 5e6 }), {
    get title() { for (const end = Date.now() + (turns ? 0 : 1500); turn(), Date.now() < end; ); return "Slow"; } });`);
    await until(() => cell.live.length);
    client.interrupt();
    await until(() => cell.stdout);
    const impatience = setInterval(() => client.interrupt(), 200);
    expect((await cell.outcome.finally(() => clearInterval(impatience))).status).toBe("interrupted");
    expect(cell.displays).toHaveLength(1);
  });
});
