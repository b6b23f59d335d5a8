import { describe, expect, it } from "vitest";
import { circle } from "../../src/geometry/curve.js";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { allModels } from "../../src/kinds/registry.js";
import { complex, entry, polar, times } from "../../src/numerics/complex.js";
import { rowOf } from "../../src/numerics/matrix.js";
import { addScaled, dot, sum } from "../../src/numerics/vector.js";
import { penetrableCondition } from "../../src/scattering/scalar/penetrable.js";
import { circleSeries } from "./circle-series.js";
import { estimableKeys, everyMaterial, subjects } from "./conformance-subjects.js";
import { inChannels, materials, onCurves, allPairs as pairsOf, relativeError, ring, solverFor } from "./setup.js";

const fine = { accuracy: 1e-12 };
const everyLayout = [
  [ring(2), ring(5)],
  [ring(2, 3.1), ring(5)],
  [ring(2), ring(5, 2.7, 0.1)],
  [ring(2, 3.1), ring(5, 2.7, 0.1)],
];

it("covers every model", () => {
  expect(new Set(subjects.map(({ model }) => model))).toEqual(new Set(allModels.map(({ name }) => name)));
});

const layoutsOf = ({ planeOnly }) => (planeOnly ? everyLayout.slice(0, 1) : everyLayout);
const pairsFor =
  ({ sent, heard }) =>
  (k, sources, receivers) =>
    pairsOf(k, inChannels(sources, sent), inChannels(receivers, heard));

it.each(subjects.filter((subject) => estimableKeys(subject).length > 0))(
  "$model $parameters on $body has derivatives by the values that can be estimated",
  (subject) => {
    const experiment = pairsFor(subject)(1, ring(1), ring(2));
    const { prediction, byValues } = subject.solver.linearize(subject.shape, experiment, { accuracy: 1e-2 });
    const values = estimableKeys(subject).map((key) => ({ key, obstacles: [...subject.shape.keys()] }));
    expect(byValues?.(values).map(({ length }) => length)).toEqual(values.map(() => prediction.length));
  },
);

describe.each(subjects)("$model $parameters on $body", (subject) => {
  const { solver, shape, variations, combine, resolution, tolerance } = subject;
  const { absorbs, sent, heard, planeOnly, amplitude = 1, wave = () => ({ slowness: 1, modulus: 1 }) } = subject;
  const [layouts, allPairs] = [layoutsOf(subject), pairsFor(subject)];
  const impedance = (channel) => wave(channel).modulus * wave(channel).slowness;
  /** The far field of a unit force is 1 / (modulus sqrt(k)), times a constant. */
  const strength = (channel) => wave(channel).modulus * Math.sqrt(wave(channel).slowness);
  const predict = (bodies, experiment) => solver.linearize(bodies, experiment, resolution).prediction;

  it("is reciprocal", () => {
    const [first, second] = [sent?.slice(0, 1), sent?.slice(-1)];
    const between = (from, own, to, other) =>
      predict(shape, pairsOf(3, inChannels(from, own), inChannels(to, other))).map((u) => u * strength(other?.[0]));
    const [a, b] = planeOnly ? [ring(1, 0, 0.4), ring(1, 0, 2.5)] : [ring(1, 3, 0.4), ring(1, 4, 2.5)];
    // A direction is reversed when a source becomes a receiver.
    const swapped = (stations) =>
      planeOnly ? { ...stations, coordinates: stations.coordinates.map((c) => -c) } : stations;
    expect(relativeError(between(a, first, b, second), between(swapped(b), second, swapped(a), first))).toBeLessThan(
      tolerance.field,
    );
  });

  it(absorbs ? "loses energy" : "conserves energy", () => {
    // The optical theorem: scattered power against extinction, for a wave in the first channel.
    const [k, count] = [3, 64];
    const far = predict(shape, allPairs(k, ring(1), ring(count)));
    const powers = (heard ?? [undefined]).map((channel, index) => {
      const own = far.subarray(2 * count * index, 2 * count * (index + 1));
      return (impedance(channel) / impedance(heard?.[0])) * dot(own, own);
    });
    const scattered = (2 * Math.PI * sum(powers)) / count;
    const forward = amplitude * times(polar(1, Math.PI / 4), entry(far, 0)).re;
    const extinct = -Math.sqrt((8 * Math.PI) / (k * wave(heard?.[0]).slowness)) * forward;
    if (absorbs) expect(scattered / extinct).toBeLessThan(0.95);
    else expect(Math.abs(scattered / extinct - 1)).toBeLessThan(tolerance.field);
  });

  it("has the Jacobian of finite differences", () => {
    const { step } = tolerance;
    for (const [sources, receivers] of new Set([layouts[0], layouts.at(-1)])) {
      const experiment = allPairs(2.5, sources, receivers);
      const jacobian = solver.linearize(shape, experiment, resolution).jacobian(variations);
      const rows = variations.flatMap((own, obstacle) => own.map((variation) => ({ obstacle, variation })));
      rows.forEach(({ obstacle, variation }, row) => {
        const at = (by) => predict(shape.with(obstacle, combine([shape[obstacle], variation], [1, by])), experiment);
        const difference = addScaled(at(step), -1, at(-step)).map((value) => value / (2 * step));
        expect(relativeError(rowOf(jacobian, row), difference)).toBeLessThan(tolerance.jacobian);
      });
    }
  });
});

// Only smooth curves have a series, and converge spectrally in every model.
describe.each(everyMaterial)("$model $parameters on a smooth curve", (material) => {
  const { condition, planeOnly } = material;
  const { series = (radius, experiment) => circleSeries(condition, radius, experiment) } = material;
  const [layouts, allPairs, model] = [layoutsOf(material), pairsFor(material), solverFor("curve", material)];
  const predict = (shape, experiment, resolution = fine) => model.linearize(shape, experiment, resolution).prediction;

  it("gives the circle's series for every kind of source and receiver", () => {
    for (const [sources, receivers] of layouts) {
      const experiment = allPairs(3.7, sources, receivers);
      expect(relativeError(predict([circle(0, 0, 0.8)], experiment), series(0.8, experiment))).toBeLessThan(1e-11);
    }
  });

  it("has no trouble at the interior resonances, nor at a long wavelength", () => {
    // The first zeros of J0, J1' and J1.
    for (const k of [2.404825557695773, 1.841183781340659, 3.831705970207512, 0.02]) {
      const experiment = allPairs(k, ring(2), ring(5));
      expect(relativeError(predict([circle(0, 0, 1)], experiment), series(1, experiment))).toBeLessThan(1e-9);
    }
  });

  it("converges faster than any fixed order", () => {
    const [kite, experiment] = [namedShape("kite"), allPairs(3, ring(2), ring(5))];
    const exact = predict(kite, experiment, { accuracy: 1e-12, refinement: 1.5 });
    const [coarse, middle, close] = [0.15, 0.3, 0.6].map((refinement) =>
      relativeError(predict(kite, experiment, { ...fine, refinement }), exact),
    );
    expect(coarse / middle).toBeGreaterThan(2 ** 4);
    expect(close).toBeLessThan(Math.max(1e-12, middle / 2 ** 9));
  });

  it("chooses nodes that reach the accuracy asked for", () => {
    for (const [shape, k] of [
      ["kite", 1],
      ["kite", 9],
      ["apple", 6],
      ["circle@-1.06,0+circle@1.06,0", 2],
    ]) {
      const [curves, experiment] = [namedShape(shape), allPairs(k, ring(3), ring(7, planeOnly ? 0 : 2.6))];
      const exact = predict(curves, experiment, { accuracy: 1e-10, refinement: 1.3 });
      for (const accuracy of [1e-4, 1e-7])
        expect(relativeError(predict(curves, experiment, { accuracy }), exact)).toBeLessThan(3 * accuracy);
    }
  });

  it("predicts any subset of the pairs", () => {
    const full = allPairs(2, ring(70), ring(3));
    const keep = (_, sample) => sample % 4 === 1;
    const some = { ...full, sourceOf: full.sourceOf.filter(keep), receiverOf: full.receiverOf.filter(keep) };
    const expected = series(1, full).filter((_, at) => keep(_, at >> 1));
    expect(relativeError(predict([circle(0, 0, 1)], some), expected)).toBeLessThan(1e-11);
  });
});

it("keeps its digits in a material that absorbs within a fraction of the obstacle", () => {
  const [condition, experiment] = [{ index: complex(4, 3), density: complex(1.2) }, pairsOf(8, ring(1), ring(9))];
  const { prediction } = onCurves(penetrableCondition(condition.index, condition.density)).linearize(
    [circle(0, 0, 1)],
    experiment,
    fine,
  );
  expect(relativeError(prediction, circleSeries(condition, 1, experiment))).toBeLessThan(1e-10);
});

it("agrees with the series at fifty wavelengths round the circle", () => {
  const experiment = pairsOf(50, ring(1), ring(9));
  for (const { model, parameters, condition } of materials.slice(0, 2)) {
    const solver = solverFor("curve", { model, parameters });
    expect(
      relativeError(
        solver.linearize([circle(0, 0, 1)], experiment, fine).prediction,
        circleSeries(condition, 1, experiment),
      ),
    ).toBeLessThan(1e-10);
  }
});
