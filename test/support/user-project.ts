import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../../src/support/package.js";

/** Makes a folder look like a project that has installed the built package, and has a copy of its samples. */
export function userProject(folder: string): string {
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  const links = { unscatter: "", rxjs: "node_modules/rxjs", ".bin/unscatter": "dist/cli/main.js" };
  for (const [name, target] of Object.entries(links))
    symlinkSync(packageFile(target), join(folder, "node_modules", name));
  for (const name of ["data", "pipelines"]) cpSync(packageFile(name), join(folder, name), { recursive: true });
  return folder;
}
