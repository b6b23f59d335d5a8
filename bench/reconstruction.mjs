// Whole reconstructions of data/kite.csv, their memory, and what a second core gives `compare`.
//   node bench/reconstruction.mjs [--baseline "COMMAND"]      COMMAND FILE FOLDER prints {"seconds": ...}
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { lastValueFrom } from "rxjs";
import { readMeasurements, reconstruct } from "../dist/library/index.js";
import { fastest, main, measured, onCores, printedSeconds, report, root, run, scratchFolder } from "./tools.mjs";

const { baseline } = parseArgs({ options: { baseline: { type: "string" } } }).values;
const scratch = scratchFolder();
const [file, node] = [`${root}data/kite.csv`, process.execPath];
const theirs = baseline && `${baseline} "${file}" "${scratch}/baseline"`;
const ours = [main, "reconstruct", file, "--quiet", "--out", `${scratch}/kite`];

const measurements = await readMeasurements(file);
const warm = (settings) => fastest(40, () => lastValueFrom(reconstruct(measurements, settings)));
const automatic = await warm({});
report("Through the library, warm", automatic, theirs && printedSeconds(theirs));
report("The same, against a run from a given circle", automatic, await warm({ initial: "circle" }), "given start");
const plain = await fastest(5, () => run(node, ...ours, "--no-images"));
report("A whole process, --no-images", plain, theirs && (await fastest(5, () => execSync(theirs))));
const given = await fastest(5, () => run(node, ...ours, "--no-images", "--initial", "circle"));
report("The same, against a process from a given circle", plain, given, "given start");
report("A whole process, with images", await fastest(3, () => run(node, ...ours)), plain, "plain run");
report(
  "unscatter --help",
  await fastest(10, () => run(node, main, "--help")),
  await fastest(10, () => run(node, "-e", "0")),
  "bare node",
);

for (const flags of [["--no-images"], []])
  console.log(`Peak resident memory, ${flags[0] ?? "with images"}: ${measured(...ours, ...flags).megabytes} MB`);

const contest = [
  main,
  "compare",
  `${root}bench/compare.yaml`,
  "--quiet",
  "--no-images",
  "--out",
  `${scratch}/comparison`,
];
const single = await fastest(2, () => run(...onCores(1), node, ...contest, "--workers", "1"));
report("compare on two cores", await fastest(2, () => run(node, ...contest, "--workers", "2")), single, "one core");
rmSync(scratch, { recursive: true });
