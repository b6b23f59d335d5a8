// How many seeded random scenes come out right with no first guess, by rig, and whether the confidence tells which.
// Usage: node bench/scenes.mjs [COUNT] [FIRST SEED]
import { lastValueFrom } from "rxjs";
import * as library from "../dist/library/index.js";
import { rigs } from "./random-rigs.mjs";
import { randomScene } from "./random-scenes.mjs";
import { loadInternals } from "./tools.mjs";

const { diameter, distanceTo, median, shapeError } = await loadInternals("geometry/polygon", "numerics/vector");
const [count = 70, first = 1] = process.argv.slice(2).map(Number);
/** Of the largest true diameter. */
const LARGEST_ERROR = 0.05;

function errorOf(found, { truth, seen }) {
  if (!seen) return shapeError(found, truth);
  const distances = seen.map(([x, y]) => Math.min(...found.map((outline) => distanceTo(outline, x, y))));
  return Math.max(...distances) / Math.max(...truth.map(diameter));
}

async function attempt(scene) {
  const before = process.cpuUsage();
  const run = library.reconstruct(scene.measurements, { max_seconds: 120 });
  const { result, failure } = await lastValueFrom(run).catch((failure) => ({ failure }));
  const { user, system } = process.cpuUsage(before);
  const spent = { rig: scene.rig, seconds: (user + system) / 1e6 };
  if (!result) return { ...spent, text: `an error: ${failure.message}` };
  const { boundary, obstacles, confidence } = result;
  const error = errorOf(boundary, scene);
  const models = obstacles.map(({ model }) => model).join("; ");
  return {
    ...spent,
    isRight: boundary.length === scene.truth.length && error < LARGEST_ERROR,
    isConfident: confidence === "high",
    text: `${models}, error ${(100 * error).toFixed(1)}%, confidence ${confidence ?? "not given"}`,
  };
}

function printRow(name, outcomes) {
  if (outcomes.length === 0) return;
  const [right, wrong] = [true, false].map((wanted) => outcomes.filter(({ isRight = false }) => isRight === wanted));
  const confident = [right, wrong].map((some) => some.filter(({ isConfident }) => isConfident).length);
  const seconds = median(outcomes.map((outcome) => outcome.seconds)).toFixed(1);
  console.log(`| ${[name, outcomes.length, right.length, ...confident, seconds].join(" | ")} |`);
}

const outcomes = [];
for (let seed = first; seed < first + count; seed++) {
  const scene = await randomScene(library, seed);
  const outcome = await attempt(scene);
  outcomes.push(outcome);
  if (outcome.isRight) continue;
  console.log(
    `scene ${seed}, ${scene.rig}: ${scene.label} came out as ${outcome.text}, ${outcome.seconds.toFixed(0)} s`,
  );
}
console.log("\n| Rig | Scenes | Right | Right, high confidence | Wrong, high confidence | Median CPU seconds |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const { name } of rigs) {
  const ofRig = outcomes.filter(({ rig }) => rig === name);
  printRow(name, ofRig);
}
printRow("All", outcomes);
