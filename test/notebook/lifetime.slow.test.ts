import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { KernelClient } from "../../kernel/notebook/client";
import { isAlive, until, useKernel } from "./kernel";

const { client, folder, log, begin, run, value } = useKernel({
  env: { NODE_OPTIONS: "--max-old-space-size=200" },
});

/** In a container nothing may reap an orphan, which then keeps its id though it has ended. */
function hasEnded(pid: number) {
  try {
    return (
      !isAlive(pid) ||
      (process.platform === "linux" && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")))
    );
  } catch {
    return true;
  }
}

const START_PROGRAM = `require("node:child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 120000)"]).pid`;

test.each([
  ["process.exit", "process.exit(3)", /exited with code 3/],
  ["a crash", "process.kill(process.pid, 'SIGKILL')", /was killed|exited with code 1/],
  [
    "running out of memory",
    "const all = []; while (true) all.push(new Array(1e6).fill(0.5));",
    /out of memory/,
  ],
])("%s ends the cell with a message, and the next gets a new kernel", async (name, code, message) => {
  await value("(globalThis as any).mark = 1");
  const cell = await run(`console.log("last words"); ${code}`);
  expect(cell.status).toBe("died");
  expect(cell.error?.message).toMatch(message);
  if (name === "process.exit") expect(cell.stdout).toBe("last words\n");
  expect(await value("'mark' in globalThis")).toBe("false");
});

test.skipIf(process.platform === "win32")(
  "text printed between cells goes to the log, if no cell takes it",
  async () => {
    await client.execute(`process.once("SIGUSR2", () => console.log("afterwards"))`);
    process.kill(client.pid!, "SIGUSR2");
    await until(() => log.includes("afterwards\n"));
  },
);

test("restart ends a busy kernel and what it started, and forgets the variables", async () => {
  const program = Number(await value(`const kept = 1; ${START_PROGRAM}`));
  const pid = client.pid!;
  const cell = begin("console.log('busy'); while (true);");
  await until(() => cell.stdout);
  await client.restart({ threads: 3 });
  expect((await cell.outcome).error?.message).toMatch(/restarted/);
  expect(isAlive(pid)).toBe(false);
  await until(() => hasEnded(program));
  const first = await run("kept");
  expect(first.error?.message).toMatch(/Cannot find name 'kept'/);
  expect([first.waits, (await run("1")).waits]).toEqual([[true, false], []]);
  expect(await value("process.env.TOPOSENSE_THREADS")).toBe("3");
});

test("two notebooks share nothing, and a busy kernel ends when its client is killed", async () => {
  await value("(globalThis as any).mine = 1");
  const code = `console.log(JSON.stringify(["mine" in globalThis, process.pid, ${START_PROGRAM}])); while (true);`;
  const script = `new (require(process.argv[1]).KernelClient)().execute(process.argv[2], { onStream: (_, text) => console.log(text) })`;
  const parent = spawn(process.execPath, ["-e", script, resolve("dist/notebook/client.js"), code], {
    cwd: folder,
  });
  onTestFinished(() => void parent.kill());
  let text = "";
  parent.stdout.on("data", (data) => (text += data));
  await until(() => text.includes("]"));
  const [shared, ...pids] = JSON.parse(text);
  expect(shared).toBe(false);
  expect(pids.some(hasEnded)).toBe(false);
  parent.kill("SIGKILL");
  await until(() => pids.every(hasEnded));
});

test("dispose leaves no process and starts no other", async () => {
  await value("void setInterval(() => {}, 1000)");
  const pid = client.pid!;
  await client.dispose();
  expect(isAlive(pid)).toBe(false);
  expect((await run("1")).error?.message).toMatch(/closed/);
  expect(await client.complete("a", 1)).toBeUndefined();
  expect(client.pid).toBeUndefined();
});

test.each(["cwd", "childPath"])("a %s that does not exist is named", async (option) => {
  const { status, error } = await new KernelClient({ [option]: join(folder, "absent") }).execute("1");
  expect(status).toBe("died");
  expect(error?.message).toMatch(/could not start: .*absent does not exist/);
});

test("a kernel that cannot even be spawned ends each cell, and answers nothing", async () => {
  const broken = new KernelClient({ env: { NAME: "\0" } });
  for (const code of ["1", "2"])
    expect((await broken.execute(code)).error?.message).toMatch(/could not start/);
  expect(await broken.hover("a", 0)).toBeUndefined();
});
