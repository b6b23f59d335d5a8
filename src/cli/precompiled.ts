import { createRequire } from "node:module";
import type { run } from "./program.js";

// An ES import of these would load all that they offer, which takes longer than the rest of this file.
const require: NodeJS.Require = createRequire(import.meta.url);
const { readFileSync }: typeof import("node:fs") = require("node:fs");
const { Script }: typeof import("node:vm") = require("node:vm");

/**
 * V8's bytecode for a bundle, which saves parsing it. V8 takes that of any release of Node.js with the same V8, and then
 * misreads it, so the name keeps them apart.
 */
export const bytecodeOf = (name: Bundle): URL =>
  new URL(`${name}-${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url);

/** `help` is the program without its commands. */
type Bundle = "program" | "help";

export interface Program {
  readonly run: typeof run;
  /** Of every function that has run so far. */
  bytecode(): Buffer;
}

function storedBytecode(name: Bundle): Buffer | undefined {
  try {
    return readFileSync(bytecodeOf(name));
  } catch {
    return undefined;
  }
}

/** The command line, from a bundle that build.config.mjs makes of program.ts. */
export function loadProgram(name: Bundle, { fromSource = false } = {}): Program {
  const bundle = new URL(`${name}.cjs`, import.meta.url);
  const script = new Script(readFileSync(bundle).toString("latin1"), {
    filename: bundle.href,
    cachedData: fromSource ? undefined : storedBytecode(name),
  });
  const module = { exports: {} as Pick<Program, "run"> };
  script.runInThisContext()(module, require, (path: string) => import(path), bundle.href);
  return { run: module.exports.run, bytecode: () => script.createCachedData() };
}
