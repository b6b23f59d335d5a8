// Bagheri (2016): the relative L2 error of the squared index, in percent, after projection on each basis.
import { expect, it } from "vitest";
import { mediumErrors } from "../../src/geometry/medium/medium.js";
import { namedMedium } from "../../src/geometry/medium/named-media.js";
import { IMAGE_BASES } from "../../src/kinds/medium/bases.js";
import { Canvas } from "../../src/kinds/medium/canvas.js";
import { coreRadius } from "../../src/kinds/medium/core.js";
import { ImageBlock } from "../../src/kinds/medium/image-block.js";
import { SampledBasis } from "../../src/kinds/medium/sampled-basis.js";
import { gaussLegendre } from "../../src/numerics/gauss-legendre.js";
import { addScaled, dot, entrywiseProduct, sum } from "../../src/numerics/vector.js";
import { squareCore } from "../scattering/medium/setup.js";

function projectionError(name, basis, isCore = () => false) {
  const domain = { radius: 1, contains: (x, y) => Math.hypot(x, y) <= 1 && !isCore(x, y) };
  const [canvas, medium] = [new Canvas(basis, domain, 120), namedMedium(name)];
  const { values } = new ImageBlock(basis, canvas, [-Infinity, Infinity], false).contrast(
    canvas.samples,
    canvas.project(medium),
  );
  return 100 * mediumErrors(canvas.image(values, false), medium, domain.contains).ofIndexSquared;
}

const expectNear = (found, wanted) => expect(Math.abs(found / wanted - 1)).toBeLessThan(0.05);

// These errors are recomputed from the media that the thesis states, and are not its own. Its Table 5.1 prints
// 6.6, 2.5, 1.4; 4.3, 3.3, 2.6; and 9.1, 5.5, 5.3, which are up to a tenth higher and are not reproduced.
it.each([
  ["bowl", [6.6, 2.5, 1.3]],
  ["elliptic-lens", [4.0, 3.0, 2.6]],
  ["three-disks", [8.9, 5.4, 5.0]],
])("projects %s on the Logan-Shepp basis with the recomputed errors", (name, row) => {
  for (const [i, recomputed] of row.entries())
    expectNear(projectionError(name, IMAGE_BASES["logan-shepp"].create(5 * (i + 1))), recomputed);
});

/** Gauss' rule from the core to the rim times the rectangle rule in the angle, with both of its measures. */
function gaussRectangle(count, reach) {
  const { nodes, weights } = gaussLegendre(count);
  const cells = Array.from({ length: 2 * count * count }, (_, at) => {
    const [i, angle] = [at % count, (Math.PI * Math.floor(at / count)) / count];
    const width = 1 - reach(angle);
    const r = 1 - (width * (1 - nodes[i])) / 2;
    return [
      r * Math.cos(angle),
      r * Math.sin(angle),
      weights[i] / (4 * count),
      (weights[i] * r * width * Math.PI) / (2 * count),
    ];
  });
  const [x, y, mean, area] = [0, 1, 2, 3].map((column) => Float64Array.from(cells, (cell) => cell[column]));
  return { x, y, mean, area };
}

// The printed errors are three times the relative errors of the exact projection. They follow, bumps and all, the
// absolute error of the projection by the smallest rule for its degree (section 9.7), which aliases.
const square = coreRadius(squareCore(0.4));
it.each([
  ["bowl", "circle", () => 0.2, [5.31, 1.83, 1.0, 0.7, 0.51, 0.38, 0.31, 0.26, 0.21, 0.18]],
  ["bowl", "square", square, [5.8, 1.95, 1.11, 0.76, 0.57, 0.42, 0.35, 0.28, 0.23, 0.2]],
  ["three-beads", "circle", () => 0.2, [16.3, 12.5, 11.4, 9.1, 8.38, 7.36, 6.47, 6.4, 5.61, 5.12]],
])("Table 6.1: %s round a %s in the angular Legendre basis", (name, _, reach, row) => {
  const contrastOn = ({ x, y }) => x.map((own, at) => namedMedium(name).contrast(own, y[at]).re);
  const fine = gaussRectangle(101, reach);
  const ratios = row.map((published, i) => {
    const basis = IMAGE_BASES["angular-legendre"].create(5 * (i + 1), reach);
    const rule = gaussRectangle(5 * (i + 1) + 1, reach);
    const coefficients = new SampledBasis(basis, 1, rule).adjoint(entrywiseProduct(contrastOn(rule), rule.mean));
    const error = addScaled(new SampledBasis(basis, 1, fine).apply(coefficients), -1, contrastOn(fine));
    return published / (100 * Math.sqrt(dot(entrywiseProduct(error, error), fine.area)));
  });
  for (const ratio of ratios) {
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
    expectNear(ratio, sum(ratios) / ratios.length);
  }
});

it("projects the bowl round a circle as a Gauss-rectangle rule of 200 by 400 points in NumPy does", () => {
  const basis = IMAGE_BASES["angular-legendre"].create(10, () => 0.2);
  expectNear(
    projectionError("bowl", basis, (x, y) => Math.hypot(x, y) < 0.2),
    0.634,
  );
});

it("the angular Legendre basis holds the sectors exactly", () => {
  const basis = IMAGE_BASES["angular-legendre"].create(5, () => 0.2);
  expect(projectionError("sectors", basis, (x, y) => Math.hypot(x, y) < 0.2)).toBeLessThan(1e-5);
});
