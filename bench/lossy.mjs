// What a complex wavenumber costs. While a loss is estimated every solve has a new phase, and so new Hankel tables.
// Usage: node bench/lossy.mjs
import { cheapest, loadInternals } from "./tools.mjs";

process.env.UNSCATTER_THREADS = "1";
const { allPairs, complex, gridOn, namedShape, ring, solverFor, sourceWaves } = await loadInternals(
  "geometry/named-shapes",
  "numerics/complex",
  "scattering/boundary/grid",
  "scattering/helmholtz/waves",
  "../test/scattering/setup",
);

const kite = namedShape("kite");
const [ROUNDS, REPEATS] = [4, 8];

let calls = 0;
const INDICES = [() => complex(1.5), () => complex(1.5, 0.02), () => complex(1.5, 0.02 + 1e-7 * ++calls)];

/** The three kinds of index take turns, so that other work on the machine slows them alike. */
function compared(work, run) {
  const least = INDICES.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [kind, index] of INDICES.entries()) {
      const { seconds } = cheapest(() => {
        for (let repeat = 0; repeat < REPEATS; repeat++) run(index());
      });
      least[kind] = Math.min(least[kind], seconds / REPEATS);
    }
  }
  const [real, repeated, fresh] = least;
  const rounded = (value) => Number(value.toPrecision(3));
  return {
    work,
    "real index, CPU ms": rounded(1000 * real),
    "same loss over real": rounded(repeated / real),
    "new loss over real": rounded(fresh / real),
  };
}

function penetrable(nodes) {
  const experiment = allPairs(3, ring(8), ring(64));
  const solve = (index, refinement) =>
    solverFor("curve", { model: "penetrable", parameters: { index, density_ratio: 1 } }).linearize(kite, experiment, {
      accuracy: 1e-6,
      refinement,
    });
  let refinement = (0.8 * nodes) / solve(complex(1.5), 1).nodes;
  while (solve(complex(1.5), refinement).nodes < nodes) refinement *= 1 + 2 / nodes;
  return compared(`Penetrable kite, ${solve(complex(1.5), refinement).nodes} nodes`, (index) =>
    solve(index, refinement),
  );
}

/** With |k| = 4.5, the farthest source is at |k| r = 500. */
function farSources(layout, radiusOf) {
  const { coordinates, ...circle } = ring(64, 1);
  const sources = { ...circle, coordinates: coordinates.map((value, at) => value * radiusOf(at >> 1)) };
  const [grid, experiment] = [gridOn(kite, [128]), allPairs(3, sources, ring(1))];
  return compared(`64 sources at 128 nodes, ${layout}`, (index) => sourceWaves(grid, experiment, index));
}

console.table([
  penetrable(128),
  penetrable(256),
  farSources("|k| r near 500", () => 110),
  farSources("|k| r from 10 to 500", (source) => 4 + (106 * source) / 63),
]);
