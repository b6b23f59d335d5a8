// A forward solve with its Jacobian, on one thread: the kite at k = 3, 8 x 64 directions, 66 parameters.
//   node bench/solver.mjs [--baseline "COMMAND"]      COMMAND --linearize NODES prints {"seconds": ...}
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { fastest, loadInternals, printedSeconds, report, root } from "./tools.mjs";

process.env.UNSCATTER_THREADS = "1";
const { baseline } = parseArgs({ options: { baseline: { type: "string" } } }).values;
const { activeKernels, complexZeros, curveOf, factorLu, namedShape, solverFor, whole } = await loadInternals(
  ...[
    "geometry/curve",
    "geometry/named-shapes",
    "numerics/kernels/active",
    "numerics/kernels/kernels",
    "numerics/lu",
    "numerics/matrix",
    "../test/scattering/setup",
  ],
);

function directions(count) {
  const coordinates = Float64Array.from({ length: 2 * count }, (_, at) =>
    (at % 2 ? Math.sin : Math.cos)((2 * Math.PI * (at >> 1)) / count),
  );
  return { kind: "direction", count, coordinates };
}

const samples = Int32Array.from({ length: 8 * 64 }, (_, i) => i);
const experiment = {
  dimension: 2,
  wavenumber: 3,
  sources: directions(8),
  receivers: directions(64),
  sourceOf: samples.map((i) => i / 64),
  receiverOf: samples.map((i) => i % 64),
};
const variations = [Array.from({ length: 66 }, (_, i) => curveOf([[(i >> 1) - 16, 1 - (i % 2), i % 2]]))];
const [model, kite] = [solverFor("curve", { model: "sound-soft" }), namedShape("kite")];
const solve = (refinement) => model.linearize(kite, experiment, { accuracy: 1e-6, refinement });
const { name } = activeKernels();

for (const nodes of [128, 512, 1024]) {
  let refinement = (0.9 * nodes) / solve(1).nodes;
  while (solve(refinement).nodes < nodes) refinement *= 1 + 4 / nodes;
  const seconds = await fastest(Math.ceil(3e6 / nodes ** 2) + 6, () => solve(refinement).jacobian(variations));
  report(
    `Solve and Jacobian, ${solve(refinement).nodes} nodes, ${name}`,
    seconds,
    baseline && printedSeconds(`${baseline} --linearize ${nodes}`),
  );
}

const [a, b] = [complexZeros(1024, 1024), complexZeros(1024, 1024)];
a.data.set(a.data.map((_, at) => Math.sin(at * at)));
const numpy = spawnSync("python3", [`${root}bench/numpy_kernels.py`], { encoding: "utf8" });
const theirs = numpy.status === 0 ? JSON.parse(numpy.stdout) : {};
if (!theirs.product) console.log("There is no python3 with NumPy and SciPy to compare with.");
const product = await fastest(8, () => activeKernels().multiplyAdd(whole(b), 1, whole(a), whole(a), true));
report(`Complex product, n = 1024, ${name}`, product, theirs.product, "NumPy routine");
const lu = await fastest(8, () => factorLu({ ...a, data: a.data.slice() }));
report(`Complex LU, n = 1024, ${name}`, lu, theirs.lu, "NumPy routine");
