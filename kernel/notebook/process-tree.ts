// Ends a kernel together with the programs that its cells started.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** Elsewhere than on Windows, a kernel leads a process group. */
export const HAS_GROUPS: boolean = process.platform !== "win32";

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** By its whole path, since Windows would look in the present folder first. Undefined if it fails. */
function runSystemProgram(name: string, ...words: string[]): string | undefined {
  const program = join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
  const { status, stdout } = spawnSync(program, words, { windowsHide: true, timeout: 10_000 });
  return status === 0 ? stdout.toString("latin1").replaceAll("\0", "") : undefined;
}

/** The list is in order of age, so an old process whose parent once had the same id is left out. */
function descendantsOf(root: number): number[] {
  const list = runSystemProgram("wbem\\wmic.exe", "process", "get", "ParentProcessId,ProcessId") ?? "";
  const family: number[] = [];
  for (const [, parent, pid] of list.matchAll(/^(\d+) +(\d+)/gm)) {
    if (Number(pid) === root || family.includes(Number(parent))) family.push(Number(pid));
  }
  return family.slice(1);
}

/** On Windows the process must still be running, as its id may otherwise be another's by now. */
export function endProcessTree(pid: number): void {
  if (HAS_GROUPS) return kill(-pid);
  if (runSystemProgram("taskkill.exe", "/pid", String(pid), "/t", "/f") !== undefined) return;
  // Wine's taskkill has no /t.
  for (const each of [...descendantsOf(pid), pid]) kill(each);
}
