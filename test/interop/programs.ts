import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Debian installs NumPy, SciPy and ezdxf for its own Python, which need not be first on the PATH. */
export const PYTHON = process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

function run(program: string, args: string[], cwd: string): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

export const python = (cwd: string, code: string) => run(PYTHON, ["-c", code], cwd);
export const octave = (cwd: string, code: string) => run("octave-cli", ["--norc", "--eval", code], cwd);
export const gmsh = (cwd: string, ...args: string[]) => run("gmsh", args, cwd);
