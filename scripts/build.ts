// Runs the steps of the build whose sources have changed since they last ran. --manual adds the manual.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sync as run } from "cross-spawn";

interface Step {
  /** Its script in package.json is `build:NAME`. */
  readonly name: string;
  /** Files and folders. */
  readonly sources: readonly string[];
  /** Files and folders that it writes. */
  readonly products: readonly string[];
}

const STAMPS: string = join(".cache", "built");

const filesIn = (path: string): string[] =>
  statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesIn(join(path, name)))
    : [path.replaceAll("\\", "/")];

const loops: string[] = filesIn("kernel").filter((path) => /\/(assembly|simd)\//.test(path));

const STEPS: readonly Step[] = [
  { name: "wasm", sources: [...loops, "scripts/build-wasm.ts"], products: ["kernel/linalg/generated"] },
  {
    name: "library",
    sources: ["kernel", "tsconfig.base.json"],
    products: ["dist/index.js", "dist/.tsbuildinfo"],
  },
  { name: "media", sources: ["kernel", "media", "scripts/build-media.ts"], products: ["dist/media"] },
  { name: "kernel", sources: ["kernel", "scripts/bundle-kernel.ts"], products: ["dist/kernel"] },
];

const MANUAL: Step = {
  name: "manual",
  sources: ["kernel", "docs", "README.md", "CHANGELOG.md", "scripts/manual"],
  products: ["dist/manual"],
};

/** The products are part of it, so a step that has been run by hand on other sources is not taken for fresh. */
function fingerprint({ sources, products }: Step): string {
  const hash = createHash("sha256");
  const paths = [...sources, ...products, "package.json", "package-lock.json"].filter(existsSync);
  for (const file of paths.flatMap(filesIn).sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

for (const step of process.argv.includes("--manual") ? [...STEPS, MANUAL] : STEPS) {
  const stamp = join(STAMPS, step.name);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(step)) continue;
  const { status } = run("npm", ["run", "--silent", `build:${step.name}`], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, fingerprint(step));
}
