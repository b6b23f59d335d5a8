// Builds dist/: the WebAssembly kernels, the library with its types, and the bundled command line.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { gatherTypes } from "./build.types.mjs";

const run = (script, ...words) => execFileSync(process.execPath, [script, ...words], { stdio: "inherit" });
const common = { bundle: true, splitting: true, format: "esm", platform: "node", target: "node20", logLevel: "error" };

function buildKernels() {
  run("src/numerics/kernels/addon/compile.mjs");
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--outFile", "dist/kernels.wasm"];
  run("node_modules/assemblyscript/bin/asc.js", "src/numerics/kernels/assembly/product.ts", ...flags);
}

// Dependencies stay outside, so that a program shares its RxJS with the library.
function buildLibrary() {
  return build({ ...common, entryPoints: ["src/index.ts"], outdir: "dist/library", packages: "external" });
}

// Dependencies are bundled, because loading them file by file takes longer than a reconstruction.
async function buildCommandLine() {
  const { metafile } = await build({
    ...common,
    entryPoints: {
      main: "src/cli/main.ts",
      "compare-worker": "src/pipeline/compare/worker.ts",
      "job-process": "src/jobs/process/entry.ts",
      "job-watchdog": "src/jobs/process/watchdog.ts",
    },
    outdir: "dist/cli",
    mainFields: ["module", "main"],
    conditions: ["es2015"],
    alias: { rxjs: "./node_modules/rxjs/dist/esm/index.js" },
    // These find files or optional packages of their own at run time.
    external: ["sharp", "tinypool", "bullmq", "ioredis"],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    metafile: true,
  });
  writeFileSync("dist/cli/THIRD-PARTY-LICENSES.txt", licencesOf(Object.keys(metafile.inputs)));
}

function licencesOf(inputs) {
  const folders = new Set(inputs.map((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]).filter(Boolean));
  const notice = (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  };
  return [...folders].sort().map(notice).join("\n\n");
}

if (existsSync("dist")) rmSync("dist", { recursive: true });
buildKernels();
await Promise.all([buildLibrary(), buildCommandLine()]);
run("node_modules/typescript/bin/tsc", "--noCheck");
gatherTypes("dist/types");
