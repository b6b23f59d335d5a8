// Times one forward solve with its Jacobian for each vector model, on 64 nodes.
//   node bench/elastic.mjs [--baseline "COMMAND"]
// The baseline prints {"seconds": ...} for a solve with its Jacobian. The ratios to it come from this one run.
import { execSync } from "node:child_process";
import { parseArgs } from "node:util";
import { fastest, loadInternals } from "./tools.mjs";

const NODES = 64;
const ROUNDS = 60;
/** The most that the elastic inclusion may take, in baselines. */
const LIMIT = 10;

const { values: flags } = parseArgs({ options: { baseline: { type: "string" } } });

const { activeKernels, generalCurves, namedShape, solverFor } = await loadInternals(
  "geometry/named-shapes",
  "kinds/curves/general",
  "numerics/kernels/active",
  "../test/scattering/setup",
);

function directions(count, channels) {
  const angles = Array.from({ length: count * (channels?.length ?? 1) }, (_, i) => (2 * Math.PI * i) / count);
  const coordinates = Float64Array.from(angles.flatMap((t) => [Math.cos(t), Math.sin(t)]));
  return {
    kind: "direction",
    count: angles.length,
    coordinates,
    channels: channels?.flatMap((name) => Array(count).fill(name)),
  };
}

async function time(name, parameters, sent, heard) {
  const model = solverFor("curve", { model: name, parameters, heard });
  const [sources, receivers] = [directions(8, sent), directions(64, heard)];
  const samples = Int32Array.from({ length: sources.count * receivers.count }, (_, i) => i);
  const [sourceOf, receiverOf] = [samples.map((i) => i / receivers.count), samples.map((i) => i % receivers.count)];
  const experiment = { dimension: 2, wavenumber: 8, sources, receivers, sourceOf, receiverOf };
  const [shape, variations] = [namedShape("apple"), [generalCurves.functions(16).map(({ body }) => body)]];
  const solve = (refinement) => model.linearize(shape, experiment, { accuracy: 1e-4, refinement });
  let refinement = 0.3;
  while (solve(refinement).nodes < NODES) refinement *= 1.05;
  const seconds = await fastest(ROUNDS, () => solve(refinement).jacobian(variations));
  return { name, nodes: solve(refinement).nodes, samples: samples.length, seconds };
}

const outer = { lambda: 1, mu: 1, density: 1, solver: "nystrom" };
const inner = { inner_lambda: 2, inner_mu: 3, inner_density: 1 };
const two = { re: 2, im: 0 };
const rows = [
  await time("elastic-inclusion", { ...outer, ...inner }, ["p"], ["p", "s"]),
  await time("elastic-rigid", outer, ["p"], ["p", "s"]),
  await time("elastic-cavity", outer, ["p"], ["p", "s"]),
  await time("fluid-solid", { wave_speed: 1, density: 1, ...inner }),
  await time("dielectric", { permittivity: two, permeability: two, polarization: "tm", tilt_deg: 60 }, undefined, [
    "e",
    "h",
  ]),
];

const baseline = flags.baseline && JSON.parse(execSync(flags.baseline, { encoding: "utf8" })).seconds;
console.log(
  `Forward solve and Jacobian, ${activeKernels().name}${baseline ? `; baseline ${(1000 * baseline).toFixed(1)} ms` : ""}`,
);
for (const { name, nodes, samples, seconds } of rows) {
  const ratio = baseline ? `, ${(seconds / baseline).toFixed(2)} baselines` : "";
  console.log(
    `${name.padEnd(18)} ${nodes} nodes, ${String(samples).padStart(4)} samples: ${(1000 * seconds).toFixed(1)} ms${ratio}`,
  );
}
if (baseline && rows[0].seconds > LIMIT * baseline) {
  console.log(`The elastic inclusion takes more than ${LIMIT} baselines.`);
  process.exitCode = 1;
}
