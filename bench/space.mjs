// Reconstructions in 3D on one thread: the homothetic strategy's iteration, and the whole command under the default
// strategy. The data is a cushion's intensities from four point sources, or --data FILE.
//   node bench/space.mjs [--data FILE] [--baseline "COMMAND"]
// COMMAND FILE FOLDER runs the homothetic iteration at the same sizes, and prints {"seconds": ..., "iterations": ...}.
import { execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { lastValueFrom } from "rxjs";
import { readMeasurements, reconstruct } from "../dist/library/index.js";
import { fastest, main, report, run, scratchFolder } from "./tools.mjs";

process.env.UNSCATTER_THREADS = "1";
const { values: options } = parseArgs({ options: { data: { type: "string" }, baseline: { type: "string" } } });
const folder = scratchFolder();
const unscatter = (...words) => run(process.execPath, main, ...words);

function simulated() {
  const [like, file] = [`${folder}/like.csv`, `${folder}/cushion.csv`];
  const directions = Array.from({ length: 800 }, (_, i) =>
    [Math.floor(i / 40) + 0.5, i % 40].map((n) => (n * Math.PI) / 20),
  );
  const rows = ["4,0,0", "-4,0,0", "0,4,0", "0,-4,0"].flatMap((source) =>
    directions.map((to) => `4.5,${source},${to},1`),
  );
  const header = "k,source_x,source_y,source_z,observation_theta,observation_phi,intensity";
  writeFileSync(like, ["# model: sound-soft", "# field: total", header, ...rows, ""].join("\n"));
  unscatter("simulate", "--like", like, "--shape", "cushion", "--noise", "0.01", "--out", file);
  return file;
}

const file = options.data ?? simulated();
const measurements = await readMeasurements(file);
const homothetic = { strategy: "homothetic", initial: "sphere:0.4@0.1,-0.1,0.1" };
const command = (...words) =>
  unscatter("reconstruct", file, "--out", `${folder}/out`, "--no-images", "--quiet", ...words);
const meanStep = (records) => (records.at(-1).seconds - records[0].seconds) / (records.length - 1);

async function round() {
  const theirs = {};
  if (options.baseline) {
    theirs.whole = await fastest(1, () => {
      const { seconds, iterations } = JSON.parse(execSync(`${options.baseline} "${file}" "${folder}/baseline"`));
      theirs.step = seconds / iterations;
    });
  }
  const { result } = await lastValueFrom(reconstruct(measurements, homothetic));
  command("--strategy", homothetic.strategy, "--initial", homothetic.initial);
  const cold = meanStep(readFileSync(`${folder}/out/iterations.jsonl`, "utf8").trim().split("\n").map(JSON.parse));
  return { ...theirs, warm: meanStep(result.iterations), cold, auto: await fastest(1, () => command()) };
}

// In turn, so that a change in the machine's load falls on all alike.
const rounds = [];
while (rounds.length < 5) rounds.push(await round());
const best = (figure) => Math.min(...rounds.map((each) => each[figure]));
report("One homothetic iteration, through the library, warm", best("warm"), best("step"));
report("The same in a new process, which writes each iterate", best("cold"), best("step"));
report("The whole command under auto, --no-images", best("auto"), best("whole"));
rmSync(folder, { recursive: true });
