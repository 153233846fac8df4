// Runs on the runtime under test, against dist/, and writes each check's outcome to a file.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const dist = resolve(process.argv[2]);
const expected = JSON.parse(fs.readFileSync("expected.json", "utf8"));
const load = (path: string) => module.require(join(dist, path));
const isWindows = process.platform === "win32";

const command = (line: string) =>
  new Promise<{ stdout: string; stderr: string }>((done) =>
    execFile(process.execPath, [join(dist, "cli/main.js"), ...line.split(" ")], (_, stdout, stderr) =>
      done({ stdout, stderr }),
    ),
  );

async function json(line: string) {
  const { stdout, stderr } = await command(`${line} --json`);
  assert.notEqual(stdout, "", stderr);
  return JSON.parse(stdout);
}

const assertClose = (found: number, wanted: number) =>
  assert.ok(Math.abs(found / wanted - 1) < 1e-9, `${found} is not ${wanted}`);

function succeeds(action: () => unknown) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

async function until(condition: () => unknown) {
  for (let turn = 0; !condition(); turn++) {
    assert.ok(turn < 1200, `Waited in vain for ${condition}`);
    await sleep(50);
  }
}

fs.mkdirSync("anténa č. 1");
const client = new (load("notebook/client.js").KernelClient)({ cwd: join(process.cwd(), "anténa č. 1") });

async function value(code: string) {
  let text: string | undefined;
  const { error } = await client.execute(code, { onResult: (data) => (text = data["text/plain"]) });
  assert.equal(error?.stack, undefined);
  return text;
}

const everywhere = {
  async "the command evaluates a plate"() {
    assertClose((await json("evaluate --grid 2x4")).q, expected.q);
  },
  async "shards made by the pool merge by a wildcard"() {
    for (const shard of [1, 2])
      await json(
        `monte-carlo --grid 2x4 --runs 40 --seed 1 --threads 2 --shard ${shard}/2 --out study/s${shard}`,
      );
    assertClose((await json("merge study/s* --out whole")).meanImprovement, expected.meanImprovement);
  },
  async "the kernel runs a study on threads"() {
    const mean = await value(`import { createProblem, monteCarlo, plate } from "toposense";
      const problem = createProblem({ mesh: plate({ rows: 2, columns: 4 }), ka: 0.5 });
      (await monteCarlo(problem, { runs: 40, seed: 1, threads: 2 })).meanImprovement`);
    assertClose(Number(mean), expected.meanImprovement);
  },
  async "an interrupt inside AsyncLocalStorage.run keeps the variables"() {
    await value(
      `import { AsyncLocalStorage } from "node:async_hooks"; const store = new AsyncLocalStorage();`,
    );
    const code = "await store.run(1, async () => { await 0; console.log('busy'); while (true); })";
    assert.equal((await client.execute(code, { onStream: () => client.interrupt() })).status, "interrupted");
    assert.equal(
      await value("store.run(2, async () => { await 0; return `${store.getStore()} ${problem.n}`; })"),
      "2 42",
    );
  },
  async "an idle kernel lets its folder be renamed, and follows it"() {
    await until(() => succeeds(() => fs.renameSync("anténa č. 1", "moved")));
    client.moveTo(join(process.cwd(), "moved"));
    await value(`require("fs").writeFileSync("here.txt", "")`);
    assert.ok(fs.existsSync("moved/here.txt"));
  },
  async "a restart ends a program that a cell started through a shell"() {
    const line = `"${process.execPath}" -e "console.log(String(process.pid)); setTimeout(Object, 120000)"`;
    const pid = await value(
      `new Promise((done) => require("child_process").exec(${JSON.stringify(line)}).stdout.once("data", done))`,
    );
    process.kill(Number(pid), 0);
    await client.restart();
    // In a container nothing may reap an orphan, which then keeps its id.
    const isZombie = () =>
      !isWindows &&
      succeeds(() => assert.match(fs.readFileSync(`/proc/${Number(pid)}/stat`, "utf8"), /\) Z /));
    await until(() => isZombie() || !succeeds(() => process.kill(Number(pid), 0)));
  },
};

const onWindows = {
  async "a name that Windows forbids is refused by its cause"() {
    for (const name of ["a?b.json", "ab:c.json"])
      assert.match((await command(`search --grid 2x4 --save ${name}`)).stderr, /Windows allows none of/);
  },
  async "saving waits for a file that is open elsewhere"() {
    fs.writeFileSync("held.json", "earlier");
    const held = fs.openSync("held.json", "r");
    const saving = command("search --grid 2x4 --save held.json");
    const drafts = () => fs.readdirSync(".").filter((name) => name.endsWith(".tmp"));
    await until(() => drafts().some((name) => fs.statSync(name).size > 0));
    // Long enough for the first try to fail; the outcome is the same if it has not.
    await sleep(200);
    fs.closeSync(held);
    assert.match((await saving).stderr, /Wrote held.json/);
    assert.match(fs.readFileSync("held.json", "utf8"), /^\{/);
  },
  async "a file that stays open is kept, and so is the new content"() {
    fs.writeFileSync("kept.json", "earlier");
    const held = fs.openSync("kept.json", "r");
    const { stderr } = await command("search --grid 2x4 --save kept.json");
    fs.closeSync(held);
    assert.equal(fs.readFileSync("kept.json", "utf8"), "earlier");
    assert.match(fs.readFileSync(/The new content is in (.*\.json)/.exec(stderr)![1], "utf8"), /^\{/);
  },
};

async function main() {
  const outcomes: Record<string, string> = {};
  for (const [title, check] of Object.entries({ ...everywhere, ...(isWindows && onWindows) })) {
    outcomes[title] = await check().then(
      () => "passed",
      (error) => error.stack,
    );
    // The log tells how far a run came that never ends.
    console.log(`${Math.round(process.uptime())} s: ${title}: ${outcomes[title]}`);
  }
  await client.dispose();
  fs.writeFileSync(
    "outcomes.json",
    JSON.stringify({ runtime: `${process.platform} ${process.version}`, outcomes }),
  );
}

void main();
