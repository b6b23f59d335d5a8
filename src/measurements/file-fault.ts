import { errorCode } from "../support/caught.js";
import { InputError } from "../support/input-error.js";

const NO_PERMISSION = ["permission is denied", "Check its permissions"] as const;

const FAULTS: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ["there is no such file", "Check the path"],
  ENOTDIR: ["part of the path is not a folder", "Check the path"],
  EEXIST: ["part of the path is not a folder", "Check the path"],
  ENAMETOOLONG: ["its name is too long", "Check the path"],
  ELOOP: ["its links form a loop", "Check the path"],
  EISDIR: ["it is a folder", "Name a file"],
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: ["the disk is read-only", "Choose another place"],
  ENOSPC: ["the disk is full", "Free some space or choose another place"],
};

/** An `InputError` for a file system error that the user can mend; any other error as it is. */
export function explainFileFault(error: unknown, file: string, verb: "read" | "write"): unknown {
  const fault = FAULTS[errorCode(error) ?? ""];
  return fault ? new InputError(`cannot ${verb} it: ${fault[0]}`, fault[1], { file }) : error;
}
