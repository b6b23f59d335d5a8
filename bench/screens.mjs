// How the time of one solve grows with the frequency on a straight crack, for the hybrid solver and the arc solver.
// Usage: node bench/screens.mjs
import { cheapest, loadInternals } from "./tools.mjs";

const { allPairs, arcsOf, relativeError, ring, screenModel, softArcs } = await loadInternals(
  "geometry/arcs/screen",
  "scattering/arcs/conditions",
  "scattering/screens/screen-model",
  "../test/scattering/setup",
);

const screen = { angle: 0, offset: 0, tips: [0, 1] };

let first;
const rows = [100, 1000, 10_000, 100_000].map((k) => {
  const experiment = allPairs(k, ring(1, 0, -Math.PI / 4), ring(64));
  const hybrid = cheapest(() => screenModel.linearize([screen], experiment, { accuracy: 1e-5 }));
  const arcs =
    k <= 1000 ? cheapest(() => softArcs.linearize(arcsOf(screen), experiment, { accuracy: 1e-8 })) : undefined;
  first ??= hybrid;
  return {
    k,
    unknowns: hybrid.nodes,
    "CPU seconds": Number(hybrid.seconds.toPrecision(2)),
    "over k = 100": Number((hybrid.seconds / first.seconds).toPrecision(2)),
    "arc nodes": arcs?.nodes,
    "arc time over hybrid": arcs && Number((arcs.seconds / hybrid.seconds).toPrecision(2)),
    difference: arcs && Number(relativeError(hybrid.prediction, arcs.prediction).toPrecision(1)),
  };
});
console.table(rows);
