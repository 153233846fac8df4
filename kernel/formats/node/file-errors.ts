import { dirname, win32 } from "node:path";
import { ToposenseError } from "../../common/errors";

/** Why Windows cannot have a file of this name, which it reports as a missing folder, or not at all. */
export function windowsNameFault(path: string): string | undefined {
  const { root, base } = win32.parse(path);
  if (root.startsWith("\\\\.\\")) return undefined;
  if (/[<>:"|?*\p{Cc}]/u.test(path.slice(root.length)))
    return 'Windows allows none of < > : " | ? * in a name. Choose another name.';
  if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(base))
    return "Windows keeps this name for a device. Choose another name.";
  if (/[^.][. ]+$/.test(base))
    return "Windows allows no name that ends in a dot or a space. Choose another name.";
}

const nameFault = (path: string): string | undefined =>
  process.platform === "win32" ? windowsNameFault(path) : undefined;

export function requireValidName(path: string): void {
  const fault = nameFault(path);
  if (fault) throw new ToposenseError(`Cannot write ${path}: ${fault}`);
}

function cause(code: string, action: "read" | "write", path: string): string | undefined {
  switch (code) {
    case "ENOENT":
    case "ENOTDIR":
      return action === "read"
        ? "there is no such file. Check the name and the folder."
        : `the folder ${dirname(path)} does not exist. Create it first.`;
    case "ENOSPC":
    case "EDQUOT":
      return "the disk is full. Free some space or choose another disk.";
    case "EFBIG":
      return "it is larger than a file may be here. Choose another disk.";
    case "EISDIR":
      return "it is a folder. Give the name of a file.";
    case "EACCES":
    case "EPERM":
    case "EROFS":
    case "EBUSY":
      return "access is denied. Check its permissions, and close any program that has it open.";
    case "ENAMETOOLONG":
      return "the name is too long. Choose a shorter one.";
  }
}

/** A system error as one that a user can act on; any other error as it is. */
export function explainFileError(error: unknown, action: "read" | "write", path: string): unknown {
  const { code, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new ToposenseError(
    `Cannot ${action} ${path}: ${nameFault(path) ?? cause(code, action, path) ?? message}`,
    {
      cause: error,
    },
  );
}
