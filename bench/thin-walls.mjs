// Nearly singular quadrature against the plain rule, on sound-soft thin walls and narrow gaps.
// Usage: node bench/thin-walls.mjs
import { cheapest, loadInternals } from "./tools.mjs";

const internals = await loadInternals(
  "geometry/interpolate",
  "geometry/named-shapes",
  "scattering/scalar/sound-soft",
  "../test/scattering/setup",
);
const { allPairs, crescent, interpolateCurve, namedShape, onCurves, plainlyOnCurves } = internals;
const { relativeError, ring, softCondition } = internals;

const [soundSoft, plain] = [onCurves(softCondition), plainlyOnCurves(softCondition)];
const experiment = allPairs(4, ring(8), ring(16));
const shapes = {
  "C of radius 1, wall 0.1": [interpolateCurve(crescent(0.1, 2.5))],
  "C of radius 1, wall 0.04": [interpolateCurve(crescent(0.04, 2.5))],
  "unit discs, gap 0.02": namedShape("circle@-1.01,0+circle@1.01,0"),
};

console.table(
  Object.entries(shapes).map(([name, shape]) => {
    const [own, other] = [soundSoft, plain].map((model) =>
      cheapest(() => model.linearize(shape, experiment, { accuracy: 1e-7 })),
    );
    return {
      shape: name,
      "plain nodes": other.nodes,
      "plain time over ours": Number((other.seconds / own.seconds).toPrecision(2)),
      difference: Number(relativeError(own.prediction, other.prediction).toPrecision(1)),
    };
  }),
);
