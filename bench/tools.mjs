// What the benchmarks share.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const main = `${root}dist/cli/main.js`;

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "unscatter-bench-"));

/** The exports of modules of src/, which the package does not make public. */
export async function loadInternals(...files) {
  const outfile = `${root}build/bench-${process.pid}.mjs`;
  const stdin = { contents: files.map((file) => `export * from "./src/${file}.ts";`).join("\n"), resolveDir: root };
  await build({ stdin, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  return import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
}

/** In seconds. The fastest of several rounds, since other work can only slow one down. */
export async function fastest(rounds, work) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** The seconds that a baseline command prints, as {"seconds": ...}: the least of three runs. */
export const printedSeconds = (command) =>
  Math.min(...[1, 2, 3].map(() => JSON.parse(execSync(command, { encoding: "utf8" })).seconds));

/** The words that confine a command to that many of this process's cores, or none where `taskset` is missing. */
export function onCores(count) {
  const list = spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" }).stdout?.split(": ")[1];
  const allowed = list?.split(",").flatMap((part) => {
    const [first, last = first] = part.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
  return allowed ? ["taskset", "-c", allowed.slice(0, count).join()] : [];
}

export function run(...words) {
  const { status, stdout, stderr } = spawnSync(words[0], words.slice(1), { encoding: "utf8" });
  if (status !== 0) throw new Error(`${words.join(" ")} ended with status ${status}: ${stderr}`);
  return { stdout, stderr };
}

const PRINT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** Runs Node.js on the words, and gives its output, its time and its peak resident memory. */
export function measured(...words) {
  const start = performance.now();
  const { stdout, stderr } = run(process.execPath, "--import", PRINT_MEMORY, ...words);
  const megabytes = Math.round(Number(stderr.trim().split("\n").at(-1)) / 1024);
  return { stdout, seconds: (performance.now() - start) / 1000, megabytes };
}

export function report(work, seconds, other, otherName = "baseline") {
  const ratio = other ? `  ${(seconds / other).toFixed(2)} of the ${otherName}'s ${(1000 * other).toFixed(1)} ms` : "";
  console.log(`${work.padEnd(58)} ${(1000 * seconds).toFixed(1).padStart(8)} ms${ratio}`);
}

/** What a solve gives, with the least processor time of a few runs as `seconds`. */
export function cheapest(solve) {
  const runs = [0, 1, 2].map(() => {
    const before = process.cpuUsage();
    const solved = solve();
    const { user, system } = process.cpuUsage(before);
    return { ...solved, seconds: (user + system) / 1e6 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}
