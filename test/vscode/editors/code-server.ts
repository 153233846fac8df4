import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { type Editor, WINDOW_SIZE } from "./editor";
import type { Profile } from "./profile";

const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
];
const SERVER_FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-proxy",
  "--disable-getting-started-override",
];

/** Installs code-server unless it is in the cache, and returns its entry script. */
function installCodeServer(): string {
  return execFileSync("bash", [".ci/install-code-server"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

/** VS Code served on the loopback address by code-server, and shown in a headless Chromium. */
export function codeServer(profile: Profile): Editor {
  const command = [installCodeServer(), ...profile.flags, `--config=${join(profile.root, "config.yaml")}`];
  const environment = () => ({
    ...profile.environment,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: profile.root,
  });
  let server: ChildProcess | undefined;
  let browser: Browser | undefined;

  async function start(trusted: boolean): Promise<{ page: Page; address: URL }> {
    const flags = [...SERVER_FLAGS, ...(trusted ? ["--disable-workspace-trust"] : [])];
    server = spawn(process.execPath, [...command, ...flags], {
      env: environment(),
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const address = await listeningAddress(server);
    address.searchParams.set("folder", profile.workspace);
    browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args: CHROMIUM_FLAGS });
    const page = await browser.newPage({
      viewport: WINDOW_SIZE,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    return { page, address };
  }

  return {
    async install(vsix) {
      execFileSync(process.execPath, [...command, "--install-extension", vsix], { env: environment() });
    },
    async open() {
      const { page, address } = await start(false);
      await page.goto(address.href, { timeout: 120_000 });
      return page;
    },
    async runSuite(extension, suite) {
      const { page, address } = await start(true);
      const remote = (path: string) => `vscode-remote://${address.host}${encodeURI(path)}`;
      const payload = [
        ["extensionDevelopmentPath", remote(extension)],
        ["extensionTestsPath", remote(suite)],
      ];
      address.searchParams.set("payload", JSON.stringify(payload));
      let exit: (code: number) => void;
      const exited = new Promise<number>((resolve) => (exit = resolve));
      await page.exposeFunction("codeAutomationExit", (code: number) => exit(code));
      await page.exposeFunction("codeAutomationLog", () => {});
      await page.goto(address.href, { timeout: 120_000 });
      if ((await exited) !== 0) throw new Error("The suite could not run in the extension host.");
    },
    async close() {
      await browser?.close();
      // Extension hosts outlive the browser, so the server's whole process group is ended.
      if (server?.pid && server.exitCode === null) {
        process.kill(-server.pid, "SIGKILL");
        await once(server, "exit");
      }
    },
  };
}

function listeningAddress(server: ChildProcess): Promise<URL> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(log);
      if (address) resolve(new URL(address[1]));
    };
    server.stdout!.on("data", read);
    server.stderr!.on("data", read);
    server.once("exit", () => reject(new Error(`code-server ended before it listened:\n${log}`)));
  });
}
