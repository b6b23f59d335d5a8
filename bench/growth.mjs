// How the time and memory of a whole reconstruction grow when one size of the problem grows tenfold, on one thread.
//   node bench/growth.mjs [SIZE]...
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { main, measured, report, run, scratchFolder } from "./tools.mjs";

process.env.UNSCATTER_THREADS = "1";
const spread = (count) => Array.from({ length: count }, (_, i) => 2 + (2 * i) / (count - 1)).join();
const USUAL = { sources: 16, receivers: 128, wavenumbers: spread(4) };

// Each is the usual problem, and the one that is ten times as large. Shorter waves take more nodes.
const SIZES = {
  sources: [USUAL, { ...USUAL, sources: 160 }],
  receivers: [USUAL, { ...USUAL, receivers: 1280 }],
  frequencies: [USUAL, { ...USUAL, wavenumbers: spread(40) }],
  nodes: [
    { ...USUAL, wavenumbers: "2,3,4,5" },
    { ...USUAL, wavenumbers: "2,8,30,100" },
  ],
};

const folder = scratchFolder();

function reconstruction(layout) {
  const [file, flags] = [`${folder}/kite.csv`, Object.entries(layout).flatMap(([key, value]) => [`--${key}`, value])];
  const simulation = ["--model", "sound-soft", "--shape", "kite", "--noise", "1%", ...flags, "--out", file];
  run(process.execPath, main, "simulate", ...simulation);
  const words = [main, "reconstruct", file, "--quiet", "--json", "--no-images", "--truth", "kite"];
  const { stdout, ...cost } = measured(...words, "--out", `${folder}/kite`);
  const { discretization, error } = JSON.parse(stdout);
  return { ...cost, note: `${discretization.nodes} nodes, error ${(100 * error).toFixed(2)}%` };
}

const { positionals } = parseArgs({ allowPositionals: true });
for (const size of positionals.length > 0 ? positionals : Object.keys(SIZES)) {
  const [usual, large] = SIZES[size].map(reconstruction);
  report(`Ten times the ${size}`, large.seconds, usual.seconds, "usual problem");
  console.log(`  ${large.megabytes} MB against ${usual.megabytes}; ${large.note} against ${usual.note}`);
}
rmSync(folder, { recursive: true });
