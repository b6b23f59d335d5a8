// Compiles the native kernels to build/kernels.node. It never fails: without them the WebAssembly kernels serve.
import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -1;
const addon = beside("../../../../build/kernels.node");

function compile() {
  const headers = createRequire(import.meta.url)("node-api-headers").include_dir;
  const [compiler, ...words] = (process.env.CC || "cc").split(/\s+/);
  const linking = process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : [];
  const flags = [
    "-O3",
    "-std=gnu11",
    "-ffp-contract=fast",
    "-fno-math-errno",
    "-pthread",
    "-shared",
    "-fPIC",
    ...linking,
    `-I${headers}`,
  ];
  const draft = `${addon}.${process.pid}`;
  mkdirSync(beside("../../../../build"), { recursive: true });
  execFileSync(compiler, [...words, ...flags, beside("kernels.c"), "-o", draft], { stdio: "pipe" });
  renameSync(draft, addon);
}

try {
  if (["kernels.c", "loops.h", "crew.h", "compile.mjs"].some((source) => modified(beside(source)) > modified(addon)))
    compile();
} catch (error) {
  console.warn(`unscatter: the native kernels were not compiled, so WebAssembly will be used.\n${error.message}`);
}
