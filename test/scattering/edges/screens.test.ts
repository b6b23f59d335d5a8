import { describe, expect, it } from "vitest";
import { arcsOf } from "../../../src/geometry/arcs/screen.js";
import { screenGeometry } from "../../../src/kinds/screens/geometry.js";
import { entry, modulus } from "../../../src/numerics/complex.js";
import { addScaled } from "../../../src/numerics/vector.js";
import { hardArcs, softArcs } from "../../../src/scattering/arcs/conditions.js";
import { hankelPath } from "../../../src/scattering/screens/paths.js";
import { apertureModel, screenModel } from "../../../src/scattering/screens/screen-model.js";
import { allPairs, relativeError, ring } from "../setup.js";

const tilted = (...tips) => ({ angle: 0.4, offset: 0.3, tips });

it("integrates the Hankel function through its singularity", () => {
  const total = [0, 0];
  hankelPath(1, 100, 0, 0, (_re, _im, re, im) => {
    total[0] += re;
    total[1] += im;
  });
  expect(relativeError(total, [0.0092266255696, -0.00019598064853])).toBeLessThan(1e-9);
});

describe("the hybrid solver", () => {
  it.each([
    [2, [0, 1]],
    [200, [0, 1]],
    [60, [0, 1 / 3, 2 / 3, 1]],
  ])("agrees with the arc solver at k = %d on %j", (k, tips) => {
    const [screen, experiment] = [tilted(...tips), allPairs(k, ring(2), ring(5))];
    const exact = softArcs.linearize(arcsOf(screen), experiment, { accuracy: 1e-10 }).prediction;
    for (const accuracy of [1e-3, 1e-5]) {
      expect(relativeError(screenModel.linearize([screen], experiment, { accuracy }).prediction, exact)).toBeLessThan(
        3 * accuracy,
      );
    }
  });

  it("has the Jacobian of the arc solver's finite differences", () => {
    const [screen, experiment, step] = [tilted(-0.5, -0.1, 0.2, 0.7), allPairs(30, ring(2), ring(5)), 1e-6];
    const variation = { angle: 0.3, offset: 0.2, tips: [1, 0.5, -0.4, -1] };
    const [ahead, behind] = [step, -step].map((by) => {
      const moved = screenGeometry(1).combine([screen, variation], [1, by]);
      return softArcs.linearize(arcsOf(moved), experiment, { accuracy: 1e-12 }).prediction;
    });
    const { data } = screenModel.linearize([screen], experiment, { accuracy: 1e-4 }).jacobian([[variation]]);
    expect(
      relativeError(
        data,
        ahead.map((value, at) => (value - behind[at]) / (2 * step)),
      ),
    ).toBeLessThan(5e-3);
  });

  it("gives Keller's edge waves at k = 100,000, with hardly more unknowns than at 100", () => {
    const [from, to, strip] = [-1.1, 2.2, { angle: 0, offset: 0, tips: [0, 1] }];
    const at = (k) => screenModel.linearize([strip], allPairs(k, ring(1, 0, from), ring(1, 0, to)), { accuracy: 1e-5 });
    const k = 1e5;
    // Each edge diffracts as Sommerfeld's half plane does.
    const [sum, phase] = [Math.cos(from) - Math.cos(to), k * (Math.cos(from) - Math.cos(to))];
    const [left, right] = [1, -1].map((side) => Math.sqrt((1 + side * Math.cos(from)) * (1 - side * Math.cos(to))));
    const keller =
      Math.hypot(left - right * Math.cos(phase), right * Math.sin(phase)) / (Math.sqrt(2 * Math.PI * k) * sum);
    const [high, low] = [at(k), at(100)];
    expect(Math.abs(modulus(entry(high.prediction, 0)) / keller - 1)).toBeLessThan(1e-3);
    expect(high.nodes / low.nodes).toBeLessThan(1.1);
  });
});

it("gives the field that apertures add to that of a long sound-hard wall, on both sides and from both sides", () => {
  const [openings, experiment] = [tilted(-0.9, -0.1, 0.2, 0.7), allPairs(4, ring(2, 0, 1.7), ring(4, 0, 1.3))];
  const { prediction } = apertureModel.linearize([openings], experiment, { accuracy: 1e-4 });
  const [short, long] = [8, 64].map((end) => {
    const [pierced, closed] = [openings.tips, []].map(
      (tips) => hardArcs.linearize(arcsOf(tilted(-end, ...tips, end)), experiment, { accuracy: 1e-5 }).prediction,
    );
    return relativeError(addScaled(pierced, -1, closed), prediction);
  });
  // The waves from the wall's ends fall like the root of its length.
  expect(long).toBeLessThan(Math.min(0.06, short / 2));
});
