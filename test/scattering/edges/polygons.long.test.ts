import { expect, it } from "vitest";
import { namedOutlines } from "../../../src/geometry/named-outlines.js";
import { polygonFrom } from "../../../src/geometry/polygons/vertices.js";
import { fieldByElements } from "../../../src/scattering/polygons/finite-elements/converged.js";
import { sectorsRound } from "../../../src/scattering/polygons/finite-elements/sectors.js";
import { solveByElements } from "../../../src/scattering/polygons/finite-elements/solve.js";
import { hardCondition } from "../../../src/scattering/scalar/impedance.js";
import { softCondition } from "../../../src/scattering/scalar/sound-soft.js";
import { allPairs, onPolygons, relativeError, ring } from "../setup.js";

const square = polygonFrom(namedOutlines("square", "polygon")[0]);

// The residuals that Barnett and Betcke (2010) print, as upper bounds.
it.each([
  ["appendix A", true, 50, { terms: 90, radii: [Math.SQRT2, 1] }, 8e-11],
  ["section 6.1, sound-soft", true, 50, { terms: 100 }, 1.3e-10],
  ["section 6.1, sound-hard", false, 50, { terms: 100 }, 9.2e-11],
  ["section 7", true, 100, { terms: 150 }, 7e-10],
])("reaches the residual of %s", (_, soft, k, { terms, radii }, printed) => {
  const experiment = allPairs(k, ring(1, 0, -Math.PI / 6), ring(1));
  expect(solveByElements(sectorsRound(square, terms, radii), soft, experiment).residual).toBeLessThan(printed);
});

const ell = namedOutlines("l-shape", "polygon")[0];

it.each([
  ["a sound-soft L", true, ell],
  ["a sound-hard L", false, ell],
  [
    "a cavity, which is not star-shaped",
    true,
    { x: [0, 1.5, 1.5, 1, 1, 0.5, 0.5, 0], y: [0, 0, 1, 1, 0.5, 0.5, 1, 1] },
  ],
  ["an arrowhead", true, { x: [1, -0.7, -0.2, -0.7], y: [0, 0.9, 0, -0.9] }],
])("agrees with the graded mesh on %s", (_, soft, points) => {
  const [polygon, experiment] = [polygonFrom(points), allPairs(5, ring(2), ring(5, 3))];
  const model = onPolygons(soft ? softCondition : hardCondition);
  const { field } = fieldByElements(polygon, soft, experiment, 1e-9);
  const { prediction } = model.linearize([polygon], experiment, { accuracy: 1e-10 });
  expect(relativeError(prediction, field)).toBeLessThan(1e-8);
});
