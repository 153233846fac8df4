import { cpSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FIGURE_MIME } from "../../kernel/figures/display";
import { awkwardFolder, until, useKernel } from "./kernel";

// Away from the project's node_modules, as in the extension.
const home = awkwardFolder();
cpSync("dist/kernel", home, { recursive: true });
afterAll(() => rmSync(home, { recursive: true, force: true }));
const { client, folder, run, value, write } = useKernel({ childPath: join(home, "child.js"), threads: 2 });

beforeAll(() =>
  value(`import { plate, createProblem, criteria, greedySearch, monteCarlo, plot, show } from "toposense";
    const mesh = plate({ rows: 2, columns: 4 });`).then(() =>
    value("const problem = createProblem({ mesh, ka: 0.5 })"),
  ),
);

describe("variables", () => {
  test("carry to later cells, with their types", async () => {
    await value(
      "const κ = 2; interface Pair { a: number }; class Box { constructor(public size: number) {} }",
    );
    expect(await value("const pair: Pair = { a: new Box(κ).size }; ({ κ, pair })")).toBe(
      "{ 'κ': 2, pair: { a: 2 } }",
    );
    expect((await run("κ.toUpperCase()")).error?.message).toMatch(/'toUpperCase' does not exist/);
  });

  test("a cell with const and imports runs again, and earlier functions see the new value", async () => {
    const cell = (n: number) => `import { sep } from "node:path"; const gain = ${n};`;
    await value(cell(1));
    await value("function twice() { return 2 * gain; }");
    expect(await value(`${cell(4)} twice()`)).toBe("8");
  });

  test("a let is one variable in all cells", async () => {
    await value("let hits = 0; const hit = () => ++hits;");
    expect(await value("hits = 10; hit(); hits")).toBe("11");
    expect(await value("({ hits } = { hits: 20 }); hit()")).toBe("21");
  });

  test("a failed cell keeps what it reached and spoils nothing else", async () => {
    await value("const early = 1, late = 1;");
    expect((await run("const early = 2; JSON.parse('{'); const late = 2, fresh = 2;")).status).toBe("error");
    expect(await value("[early, late]")).toBe("[ 2, 1 ]");
    expect((await run("fresh")).error?.message).toMatch(/fresh has no value.*Run that cell again/);
  });

  test("await works at the top, also in a loop", async () => {
    await value("const six = await Promise.resolve(6); async function* upTo() { yield 1; yield six; }");
    expect(await value("let sum = 0; for await (const n of upTo()) sum += n; sum")).toBe("7");
  });
});

describe("outputs", () => {
  test.each([
    ["1 + 1", "2"],
    ["null", "null"],
    ["'#.\\n.#'", "#.\n.#"],
    ["Promise.resolve(3)", "3"],
    ["const quiet = 1", undefined],
    ["// only a comment", undefined],
    ["", undefined],
    ["const crlf = 4;\r\ncrlf // end", "4"],
  ])("the last expression of %j", async (code, text) => expect(await value(code)).toBe(text));

  test("console text arrives on its own stream", async () => {
    const { stdout, stderr } = await run("console.log('Ω\\u2028', 1); console.error('bad')");
    expect([stdout, stderr]).toEqual(["Ω\u2028 1\n", "bad\n"]);
  });

  test.each([
    "plot({ x: [1, 2], y: [3, 4] })",
    "problem.randomShape({ seed: 1 })",
    "greedySearch(problem)",
    "await monteCarlo(problem, { runs: 10 })",
  ])("%s is drawn without show", async (code) => {
    const { result, error } = await run(code);
    expect(error).toBeUndefined();
    expect(Object.keys(result).sort()).toEqual([FIGURE_MIME, "image/svg+xml", "text/plain"]);
  });

  test("show draws figures, prints other values and refuses a promise", async () => {
    const { displays, stdout, error } = await run(
      "show(plot({ x: [1, 2], y: [3, 4] }), { title: 'Mine' }); show(7); show(Promise.resolve(1))",
    );
    expect(displays.map((data) => data[FIGURE_MIME].title)).toEqual(["Mine"]);
    expect(stdout).toBe("7\n");
    expect(error?.message).toMatch(/show\(await/);
  });

  test.each([
    ["one stream", "console.log('line', i)"],
    ["both streams", "console[i % 2 ? 'log' : 'error'](i)"],
  ])("a flood of text on %s is batched and cut", async (_, print) => {
    const flood = await run(`for (let i = 0; i < 60_000; i++) ${print}; 'end'`);
    expect(flood.stdout.length).toBeLessThanOrEqual(200_000);
    expect(flood.batches).toBeLessThan(1000);
    expect(flood.stderr).toMatch(/printed too much/);
    expect(flood.result["text/plain"]).toBe("end");
    expect((await run("console.log('again')")).stdout).toBe("again\n");
  });

  test("what comes after a cell has ended goes to that cell", async () => {
    const { late, stdout } = await run(`const poll = setInterval(() => {
      if (!require("fs").existsSync("go")) return;
      clearInterval(poll); console.log("late"); show(plot({ x: [1, 2], y: [3, 4] })); }, 5);`);
    write({ go: "" });
    await until(() => late.length === 2);
    expect([stdout, late[0].text, late[1].data[FIGURE_MIME].kind]).toEqual(["", "late\n", "plot"]);
  });

  test("a flood of figures is cut", async () => {
    const flood = await run("for (let i = 0; i < 210; i++) show(plot({ x: [1, 2], y: [3, i] }))");
    expect(flood.displays).toHaveLength(200);
    expect(flood.stderr).toMatch(/at most 200 figures/);
  });
});

describe("warnings", () => {
  const HUGE = "createProblem({ mesh, frequency: 2.4e9 })";
  const solved = `const huge = ${HUGE}; const solution = huge.solve(huge.fullShape());`;

  test("a cell that only prints a number gets each once, and so does the next", async () => {
    const first = await run(
      `${solved} huge.solve(huge.feedShape()); await 0; huge.solve(huge.fullShape()).zin.re`,
    );
    const warnings: string[] = JSON.parse(await value("JSON.stringify(huge.warnings)"));
    expect(warnings.length).toBeGreaterThan(0);
    expect(first.stderr).toBe(warnings.map((warning) => `Warning: ${warning}\n`).join(""));
    expect((await run("huge.solve(huge.fullShape()).zin.re")).stderr).toBe(first.stderr);
    expect((await run("problem.solve(problem.fullShape()).q")).stderr).toBe("");
  });

  test.each(["show(solution)", "solution", "console.log(solution)"])(
    "%s is not followed by its own",
    async (last) => {
      const { stdout, stderr, displays, result } = await run(`${solved} ${last}`);
      expect((result ?? displays[0])?.["text/plain"] ?? stdout).toContain("Warning");
      expect(stderr).toBe("");
    },
  );
});

describe("imports", () => {
  test("cells and library share one Matrix", async () => {
    const code = `import { Matrix } from "ml-matrix"; problem.matrix("Xm") instanceof Matrix`;
    expect(await value(code)).toBe("true");
    expect((await run("new Matrix(1, 1).nonsense")).error?.name).toBe("TypeScriptError");
  });

  test("own files of every kind, which can import the library too", async () => {
    write({
      "můj kód/index.ts": `export { half } from "./half.js"; export { plate as theirs } from "toposense";`,
      "můj kód/half.ts": "export const half = (x: number): number => x / 2;",
      "old.js": "exports.a = 1;",
      "new.mjs": "const __dirname = import.meta.dirname; export default __dirname;",
      "slow.mjs": "export const b = await Promise.resolve(2);",
      "data.json": '\uFEFF{ "c": 3 }',
    });
    const text = await value(`import { half, theirs } from "./můj kód"; import { a } from "./old.js";
      import where from "./new.mjs"; import { b } from "./slow.mjs"; import data from "./data.json";
      JSON.stringify([half(8), theirs === plate, a, b, data.c, where, (await import("./old.js")).a])`);
    expect(JSON.parse(text)).toEqual([4, true, 1, 2, 3, folder, 1]);
    expect((await run("half('8')")).error?.name).toBe("TypeScriptError");
  });

  test("a file is found once it exists, and read again once it is edited", async () => {
    const cell = `import { answer } from "./answer"; answer`;
    expect((await run(cell)).error?.message).toMatch(/Cannot find module '.\/answer'/);
    write({ "answer.ts": "export const answer = 1;" });
    utimesSync(join(folder, "answer.ts"), 1, 1);
    expect(await value(cell)).toBe("1");
    write({ "answer.ts": "export const answer = 'two';" });
    expect(await value(`${cell}.toUpperCase()`)).toBe("TWO");
  });

  test("the user's packages, CommonJS and ES modules", async () => {
    write({
      "node_modules/classic/index.js": "module.exports = () => require('toposense').plate;",
      "node_modules/modern/package.json": '{ "type": "module", "main": "main.js" }',
      "node_modules/modern/main.js": "export default 'modern';",
      "node_modules/only-import/package.json":
        '{ "type": "module", "exports": { "./part": { "types": "./p.d.ts", "import": "./p.js" } } }',
      "node_modules/only-import/p.js": "export const part = await Promise.resolve(5); export default 6;",
      "node_modules/only-import/p.d.ts":
        "export const part: number; declare const d: number; export default d;",
      "through.ts": `import six from "only-import/part"; export const seven = six + 1;`,
    });
    const text = await value(`import classic from "classic"; import modern from "modern";
      import { part } from "only-import/part"; import { seven } from "./through.ts";
      [classic() === plate, modern, part, (await import("only-import/part")).default, seven]`);
    expect(text).toBe("[ true, 'modern', 5, 6, 7 ]");
    expect((await run("part.length")).error?.name).toBe("TypeScriptError");
  });
});

describe("errors", () => {
  test("a type error gives its place, and nothing runs", async () => {
    const { error, stdout } = await run("console.log('ran');\n\nconst size: number = 'big';");
    expect(error).toMatchObject({ name: "TypeScriptError", line: 3, column: 7 });
    expect(error?.stack).toContain("const size: number = 'big';\n          ^^^^");
    expect(stdout).toBe("");
  });

  test("a library name that is not imported gets its import", async () => {
    const { error } = await run("let s: Shape; sweep({ disc }, strip, absent)");
    expect(error?.message).toMatch(/Line 1: sweep is not imported\.\n[^]*Cannot find name 'absent'/);
    expect(error?.stack).toMatch(
      /\nAdd this line: import \{ Shape, sweep, disc, strip \} from "toposense";$/,
    );
    expect(error?.unknownNames).toContain("absent");
  });

  test("export is refused with the remedy", async () => {
    expect((await run("export const k = 1;")).error?.message).toMatch(/^Line 1: Leave out export/);
  });

  test("an open bracket is reported inside the cell", async () => {
    const { error } = await run("const a1 = 1;\nif (a1) {");
    expect(error).toMatchObject({ name: "TypeScriptError", line: 2 });
  });

  test("a run-time error gives the line as written, in each cell and file on the way", async () => {
    write({ "fail.ts": "type T = 1;\n\nexport function fail(): T {\n  throw new RangeError('no');\n}" });
    await value(`import { fail } from "./fail";\ninterface A {\n}\nconst relay = () => fail();`);
    const { error } = await run("type B = {\n  b: 1;\n};\n\nawait 0;\nrelay();");
    expect(error).toMatchObject({ name: "RangeError", message: "no", line: 6 });
    expect(error?.stack.replace(/\[\d+\]/g, "[n]").split("\n")).toEqual([
      "RangeError: no",
      "    at fail.ts, line 4: throw new RangeError('no');",
      "    at cell [n], line 4: const relay = () => fail();",
      "    at cell [n], line 6: relay();",
    ]);
  });

  test("the library's refusal shows the cell's line and none of its own", async () => {
    const { error } = await run("\ncreateProblem({ mesh, ka: -1 })");
    expect(error?.stack).toMatch(/^ToposenseError: .*ka.*\n {4}at cell \[\d+\], line 2: createProblem.*$/);
  });

  test("an error from elsewhere gets the line that awaited it", async () => {
    const { error } = await run("1;\nawait new Promise((_, reject) => setTimeout(reject, 1, 'late'));");
    expect(error).toMatchObject({ message: "late", line: 2 });
  });

  test("an error in a timer or a forgotten promise is printed and ends nothing", async () => {
    const { status, stderr } = await run(`void Promise.reject(new Error("forgotten"));
      await new Promise((done) => { setTimeout(() => { setTimeout(done); throw new Error("timer"); }); });`);
    expect(status).toBe("ok");
    expect(stderr).toMatch(/Uncaught Error: forgotten[^]*Uncaught Error: timer/);
  });
});

describe("a user's criterion", () => {
  const study = (h: string) =>
    `(await monteCarlo(problem, { runs: 4, criterion: criteria.custom({ quadratic: { r: "R", m: "Xm" }, ${h} }) })).runs`;

  test.each([
    "h: ({ r, m }) => (m as number) / r",
    "h(values) { const { r, m } = values; enum E { A = 2 }; return Math.abs(m ?? 0) ** E.A / r; }",
  ])("reaches the worker threads as %s", async (h) => expect(await value(study(h))).toBe("4"));

  test("that uses an earlier cell's variable is refused by that name", async () => {
    await value("const weight = 2;");
    const { error } = await run(study("h: ({ r, m }) => (weight * m) / r"));
    expect(error?.message).toMatch(/variable from outside \(weight.*parameters/);
  });
});

describe("help", () => {
  test("completion knows earlier cells and the library", async () => {
    expect((await client.complete("prob", 4))?.items[0]).toEqual({ name: "problem", kind: "const" });
    const members = await client.complete("problem.randomSh", 16);
    expect(members).toMatchObject({ start: 8, end: 16, items: [{ name: "randomShape", kind: "method" }] });
    const names = await client.complete(`import { startS } from "toposense"`, 15);
    expect(names?.items[0].name).toBe("startSearch");
  });

  test("a library name that is not imported completes with its import, but not after a dot", async () => {
    const offered = async (code: string, name = "radiationPattern") =>
      (await client.complete(code, code.length))?.items.find((item) => item.name === name);
    expect(await offered("show(radi")).toEqual({
      name: "radiationPattern",
      kind: "function",
      insertImport: { offset: 0, text: 'import { radiationPattern } from "toposense";\n' },
    });
    const extended = await offered('import { disc, } from "toposense";\nconst cut = radi');
    expect(extended?.insertImport).toEqual({ offset: 13, text: ", radiationPattern" });
    expect(await offered("greedy", "greedySearch")).not.toHaveProperty("insertImport");
    for (const code of ["problem.radi", "plate({ radi", "// radi"])
      expect(await offered(code)).toBeUndefined();
    expect(await offered("docu", "document")).toBeUndefined();
  });

  test("signature help knows the call and its parameter", async () => {
    const help = await client.signature("greedySearch(problem, )", 22);
    expect(help?.activeParameter).toBe(1);
    const [{ label, parameters, documentation }] = help!.signatures;
    expect(label).toMatch(/^greedySearch\(problem: Problem, .*\): Run$/);
    expect([parameters[0].label, documentation.length > 20]).toEqual(["problem: Problem", true]);
    expect(await client.signature("1 + 1", 2)).toBeUndefined();
  });

  test("hover gives types and the library's documentation", async () => {
    expect(await client.hover("1 + problem", 6)).toMatchObject({
      start: 4,
      end: 11,
      signature: "const problem: Problem",
    });
    expect((await client.hover("greedySearch(problem)", 3))?.documentation).toMatch(
      /flips the edge .*that gains most/,
    );
    expect(await client.hover("1 + 1", 2)).toBeUndefined();
  });
});

test("the threads option reaches the library, and cells run in the notebook's folder", async () => {
  expect(await value("process.env.TOPOSENSE_THREADS + process.cwd()")).toBe(`2${folder}`);
});

test("a kernel that moves to another folder keeps its variables, and imports from there", async () => {
  write({ "elsewhere/there.ts": "export const there = 1;" });
  client.moveTo(join(folder, "elsewhere"));
  expect(await value(`import { there } from "./there"; problem.n + there + process.cwd()`)).toBe(
    `43${join(folder, "elsewhere")}`,
  );
});
