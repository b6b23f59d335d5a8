import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { errorCode } from "./caught.js";
import { InputError } from "./input-error.js";

/** The default export of a user's module. `what` names it in the error. */
export async function importDefault(path: string, what: string, remedy: string): Promise<unknown> {
  const module = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    const missing = errorCode(error) === "ERR_MODULE_NOT_FOUND";
    const cause = missing ? "it, or a module that it imports, does not exist" : String(error).split("\n")[0];
    throw new InputError(`the ${what} cannot be loaded: ${cause}`, remedy, { file: path });
  });
  return module.default;
}
