import { createRequire } from "node:module";
import type { run } from "./program.js";

// An ES import of these would load all that they offer, which takes longer than the rest of this file.
const require: NodeJS.Require = createRequire(import.meta.url);
const { readFileSync }: typeof import("node:fs") = require("node:fs");
const { Script }: typeof import("node:vm") = require("node:vm");

const BUNDLE: URL = new URL("program.cjs", import.meta.url);
/** V8's bytecode for the bundle, which saves parsing it. Another version of Node.js ignores it. */
export const BYTECODE: URL = new URL("program.cache", import.meta.url);

export interface Program {
  readonly run: typeof run;
  /** Of every function that has run so far. */
  bytecode(): Buffer;
}

function storedBytecode(): Buffer | undefined {
  try {
    return readFileSync(BYTECODE);
  } catch {
    return undefined;
  }
}

/** The command line, from the bundle that build.config.mjs makes of program.ts. */
export function loadProgram(): Program {
  const script = new Script(readFileSync(BUNDLE).toString("latin1"), {
    filename: BUNDLE.href,
    cachedData: storedBytecode(),
  });
  const module = { exports: {} as Pick<Program, "run"> };
  script.runInThisContext()(module, require, (name: string) => import(name), BUNDLE.href);
  return { run: module.exports.run, bytecode: () => script.createCachedData() };
}
