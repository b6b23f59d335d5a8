// Runs a small reconstruction, and stores the bytecode of all that it needed. The build and the install do this.
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageFile } from "../support/package.js";
import { bytecodeOf, loadProgram } from "./precompiled.js";

// A fault in the stored bytecode must not pass into its successor.
const { run, bytecode } = loadProgram("program", { fromSource: true });
const folder: string = mkdtempSync(join(tmpdir(), "unscatter-"));
const { write } = process.stdout;
try {
  process.stdout.write = () => true;
  await run(["reconstruct", packageFile("data/kite.csv"), "--quiet", "--no-images", "--out", folder]);
} finally {
  process.stdout.write = write;
  rmSync(folder, { recursive: true });
}
const file: string = fileURLToPath(bytecodeOf("program"));
const draft: string = `${file}.${process.pid}`;
writeFileSync(draft, bytecode());
renameSync(draft, file);
