import { once } from "node:events";
import { spawn } from "cross-spawn";

/** Runs a program in `cwd` and returns its standard output. Any exit code but 0 rejects. */
export async function run(
  cwd: string,
  program: string,
  flags: string[],
  env = withoutNpm(),
): Promise<string> {
  const child = spawn(program, flags, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  let [output, errors] = ["", ""];
  child.stdout!.setEncoding("utf8").on("data", (text) => (output += text));
  child.stderr!.setEncoding("utf8").on("data", (text) => (errors += text));
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`${program} ${flags.join(" ")} ended with ${code}:\n${output}${errors}`);
  return output;
}

/** `npm run` describes the checkout to its children, and a user's shell would not. */
function withoutNpm(): NodeJS.ProcessEnv {
  const ofCheckout = /^(npm_(package|lifecycle)_.*|npm_config_local_prefix|init_cwd|node_path|vitest.*)$/i;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofCheckout.test(name)));
}
