// Where a medium's time goes. All times are CPU times, and all ratios come from this one run.
//   node bench/medium.mjs [PIPELINE]...
import { lastValueFrom } from "rxjs";
import { loadInternals, root } from "./tools.mjs";

/** Bagheri (2016), Table 5.2: the mean time of a reconstruction at k = pi, on the author's machine. */
const THESIS_SECONDS = 300;
/** The most that an application may grow beyond n log n. */
const LIMIT = 2;
/** Pixels across the region: the most that a usual fit is refined to, and up to ten times as many in all. */
const ACROSS = [62, 110, 200];

const named = process.argv.slice(2);
const pipelines =
  named.length > 0 ? named : ["bowl", "coated-circle"].map((name) => `${root}pipelines/medium-${name}.yaml`);

const internals = await loadInternals(
  "geometry/medium/named-media",
  "inversion/unknowns/unknowns",
  "numerics/kernels/active",
  "pipeline/input/load-input",
  "pipeline/reconstruct",
  "scattering/medium/discretize",
  "scattering/medium/medium-model",
);
const { activeKernels, cellMeans, discretize, loadInput, mediumModel, Unknowns, namedMedium, reconstruct } = internals;

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const spent = { solves: 0, jacobians: 0 };

function counted(part, work) {
  const start = cpuSeconds();
  const value = work();
  spent[part] += cpuSeconds() - start;
  return value;
}

const { predict } = Unknowns.prototype;
Unknowns.prototype.predict = function (...given) {
  return counted("solves", () => predict.apply(this, given))?.map((prediction) => ({
    ...prediction,
    jacobian: () => counted("jacobians", prediction.jacobian),
  }));
};

/** The least of some rounds, each long enough for the clock to resolve. */
function leastSeconds(rounds, work) {
  const times = Array.from({ length: rounds }, () => {
    const start = cpuSeconds();
    let count = 0;
    for (; cpuSeconds() - start < 0.1; count++) work();
    return (cpuSeconds() - start) / count;
  });
  return Math.min(...times);
}

function directions(count) {
  const angle = (at) => (2 * Math.PI * (at >> 1)) / count - ((at & 1) * Math.PI) / 2;
  return { kind: "direction", count, coordinates: new Float64Array(2 * count).map((_, at) => Math.cos(angle(at))) };
}

/** The bowl at k = 2 pi, with 8 sources and 32 receivers, on a grid of so many pixels across. */
function fastPath(across) {
  const samples = Int32Array.from({ length: 8 * 32 }, (_, sample) => sample);
  const experiment = {
    wavenumber: 2 * Math.PI,
    sources: directions(8),
    receivers: directions(32),
    sourceOf: samples.map((sample) => sample >> 5),
    receiverOf: samples.map((sample) => sample & 31),
  };
  const solver = discretize({ radius: 1 }, experiment, 2 / across, 0);
  const [model, contrast] = [mediumModel(solver), cellMeans(solver, namedMedium("bowl"), 1)];
  let solved;
  const solve = leastSeconds(2, () => {
    solved = model.solve(contrast)(experiment);
  });
  const { apply, adjoint } = solved.derivative();
  const seconds = [solve, leastSeconds(3, () => apply(contrast)), leastSeconds(3, () => adjoint(solved.prediction))];
  return { pixels: solver.weight.length, seconds };
}

console.log(`Kernels: ${activeKernels().name}\n`);
console.log(`The fast path: a solve by FFT and GMRES, its derivative, its adjoint; over n log n (limit ${LIMIT})`);
const grids = ACROSS.map(fastPath);
const perOperation = ({ pixels, seconds }, part) => seconds[part] / (pixels * Math.log(pixels));
for (const grid of grids) {
  const ratios = grid.seconds.map((_, part) => perOperation(grid, part) / perOperation(grids[0], part));
  const cells = ratios.map(
    (ratio, part) => `${(1000 * grid.seconds[part]).toFixed(1).padStart(8)} ms ${ratio.toFixed(2)}`,
  );
  console.log(`  ${String(grid.pixels).padStart(6)} pixels ${cells.join("")}`);
  if (Math.max(...ratios) > LIMIT) process.exitCode = 1;
}

console.log(`\nReconstructions, which the thesis takes ${THESIS_SECONDS} s or more for`);
for (const pipeline of pipelines) {
  const { measurements, settings } = await loadInput(pipeline);
  Object.assign(spent, { solves: 0, jacobians: 0 });
  const start = cpuSeconds();
  const { result } = await lastValueFrom(reconstruct(measurements, settings));
  const total = cpuSeconds() - start;
  const share = (seconds) => `${Math.round((100 * seconds) / total)}%`;
  console.log(
    `  ${pipeline.split("/").at(-1)}: ${total.toFixed(1)} s for ${result.iterations.length - 1} iterations; ` +
      `solves ${share(spent.solves)}, Jacobians ${share(spent.jacobians)}, ` +
      `normal equations and choice of weight ${share(total - spent.solves - spent.jacobians)}`,
  );
}
