import { describe, expect, it } from "vitest";
import { circle, curveOf } from "../../src/geometry/curve.js";
import { namedOutlines } from "../../src/geometry/named-outlines.js";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { polygonFrom } from "../../src/geometry/polygons/vertices.js";
import { namedSurfaces } from "../../src/geometry/surface/named-surfaces.js";
import { sphere } from "../../src/geometry/surface/surface.js";
import { surfaceGeometry } from "../../src/kinds/surfaces/geometry.js";
import { multiplyEntries } from "../../src/numerics/blocks.js";
import {
  add,
  complex,
  entry,
  I,
  interleave,
  ONE,
  polar,
  scale,
  sqrt,
  times,
  ZERO,
} from "../../src/numerics/complex.js";
import { rowOf } from "../../src/numerics/matrix.js";
import { gaussGrid } from "../../src/numerics/sphere/sphere-grid.js";
import { addScaled, dot, sum } from "../../src/numerics/vector.js";
import { definitionOf } from "./conformance-subjects.js";
import { cylinderSeries } from "./cylinder-series.js";
import { allPairs, moved, relativeError, ring, sceneSolver } from "./setup.js";
import { inSpace, spiral } from "./surfaces/setup.js";
import { sphereSeries } from "./surfaces/sphere-series.js";

// The conformance of scenes: bodies of different materials, inside each other, and in a lossy background.

const fine = { accuracy: 1e-12 };
const layouts = [0, 2.6].flatMap((from) => [0, 2.3].map((to) => [ring(2, from), ring(5, to, 0.1)]));

// Each material has its `layer` for the series.
const soft = { model: "sound-soft", parameters: {}, layer: { value: ONE, flux: ZERO } };
const hard = { model: "sound-hard", parameters: {}, layer: { value: ZERO, flux: ONE } };
const robin = (impedance) => ({
  model: "impedance",
  parameters: { impedance },
  layer: { value: times(I, impedance), flux: ONE },
});
const fluid = (index, density_ratio) => ({
  model: "penetrable",
  parameters: { index, density_ratio },
  layer: { index, density: complex(density_ratio) },
});
const metal = (polarization) => ({
  ...(polarization === "tm" ? soft : hard),
  model: "conductor",
  parameters: { polarization },
});
const glass = (polarization, permittivity, permeability = ONE) => ({
  model: "dielectric",
  parameters: { permittivity, permeability, polarization, tilt_deg: 90 },
  layer: {
    index: sqrt(times(permittivity, permeability)),
    density: polarization === "tm" ? permeability : permittivity,
  },
});
const [dense, lossy, light] = [fluid(complex(1.5), 2.1), fluid(complex(1.3, 0.2), 0.7), fluid(complex(0.8), 1)];
const bath = complex(1.2, 0.1);
const backgroundOf = (index) => ({ model: "free", parameters: { background_index: index } });

/** Concentric layers: the first lies in the background, and each other in the one before. */
const cylinder = (centre, ...layers) => ({
  centre,
  layers: layers.map(([radius, material]) => ({ radius, material, ...material.layer })),
});

function sceneOf(cylinders) {
  const layers = cylinders.flatMap(({ centre, layers }) => layers.map((layer, depth) => ({ ...layer, centre, depth })));
  return {
    shape: layers.map(({ centre, radius }) => circle(...centre, radius)),
    parts: layers.map(({ material, depth }, at) => ({ ...material, inside: depth > 0 ? at - 1 : undefined })),
  };
}

const [left, right] = [
  [-0.9, 0.2],
  [0.8, -0.3],
];

describe.each([
  ["a coated soft core", [cylinder(left, [0.8, dense], [0.4, soft])]],
  ["a coated hard core", [cylinder(left, [0.8, lossy], [0.4, hard])]],
  ["four layers", [cylinder(right, [0.9, dense], [0.7, lossy], [0.5, light], [0.2, robin(complex(1.7, 0.4))])]],
  ["a hollow tube", [cylinder(right, [0.9, dense], [0.6, fluid(ONE, 1)])]],
  ["a coat of 1% of the radius", [cylinder(right, [0.9, dense], [0.891, soft])]],
  ["soft beside penetrable", [cylinder(left, [0.5, soft]), cylinder(right, [0.6, lossy])]],
  ["penetrable beside impedance", [cylinder(left, [0.5, dense]), cylinder(right, [0.6, robin(complex(2))])]],
  ["hard beside a coated core", [cylinder(left, [0.5, hard]), cylinder(right, [0.6, light], [0.3, dense])]],
  ["metal in glass, tm", [cylinder(left, [0.8, glass("tm", complex(2.5, 0.3), complex(1.2))], [0.4, metal("tm")])]],
  [
    "metal beside glass, te",
    [cylinder(left, [0.5, metal("te")]), cylinder(right, [0.6, glass("te", complex(2.5, 0.3))])],
  ],
  ["glass in glass, te", [cylinder(left, [0.8, glass("te", complex(1.4))], [0.4, glass("te", complex(3, 0.2))])]],
])("%s", (_, cylinders) => {
  const { shape, parts } = sceneOf(cylinders);

  it.each([
    ["free space", ONE],
    ["a lossy background", bath],
  ])("gives the series in %s, for every kind of station", (_, index) => {
    const solver = sceneSolver("curve", parts, { background: backgroundOf(index) });
    const medium = { index, density: parts[0].parameters.polarization === "te" ? times(index, index) : ONE };
    for (const [sources, receivers] of layouts) {
      const experiment = allPairs(2.2, sources, receivers);
      const found = solver.linearize(shape, experiment, fine).prediction;
      expect(relativeError(found, cylinderSeries(cylinders, experiment, medium))).toBeLessThan(1e-9);
    }
  });
});

it("sees two cylinders through a holder that does not differ from the background", () => {
  const cylinders = [cylinder(left, [0.5, soft]), cylinder(right, [0.6, lossy])];
  const [{ shape, parts }, experiment] = [sceneOf(cylinders), allPairs(2.2, ring(2), ring(5))];
  const held = [...parts.map((part) => ({ ...part, inside: 2 })), fluid(bath, 1)];
  const solver = sceneSolver("curve", held, { background: backgroundOf(bath) });
  const found = solver.linearize([...shape, ...namedShape("trefoil:2.4")], experiment, fine).prediction;
  expect(relativeError(found, cylinderSeries(cylinders, experiment, { index: bath, density: ONE }))).toBeLessThan(1e-9);
});

it("gives the incident field of a lossy background", () => {
  const experiment = allPairs(2.2, ring(1, 0, 0), ring(1, 2, 0));
  const found = sceneSolver("curve", [soft], { background: backgroundOf(bath) }).incidentField(experiment);
  expect(relativeError(found, interleave([polar(Math.exp(-0.44), 5.28)]))).toBeLessThan(1e-14);
});

const difference = (at, step) => addScaled(at(step), -1, at(-step)).map((value) => value / (2 * step));
const within = (inside, material) => ({ ...material, inside });

/** Holds the derivative by each value of each part to central differences, along the real and the imaginary axis. */
function expectValueDerivatives(solve, parts, tolerance, step = 1e-5) {
  const values = parts.flatMap(({ model, parameters }, obstacle) =>
    Object.keys(parameters)
      .filter((key) => definitionOf({ model }).parameters[key].guesses)
      .map((key) => ({ key, obstacles: [obstacle] })),
  );
  const exact = solve(parts).byValues(values);
  values.forEach(({ key, obstacles: [obstacle] }, row) => {
    const { parameters } = parts[obstacle];
    const value = parameters[key];
    for (const direction of value.im > 0 ? [ONE, I] : [ONE]) {
      const moved = (by) => (typeof value === "number" ? value + by : add(value, scale(direction, by)));
      const at = (by) =>
        solve(parts.with(obstacle, { ...parts[obstacle], parameters: { ...parameters, [key]: moved(by) } })).prediction;
      const expected = multiplyEntries(exact[row].slice(), interleave([direction]));
      expect(relativeError(expected, difference(at, step)), key).toBeLessThan(tolerance);
    }
  });
}

const nest = "trefoil:1.1@-0.5,0+ellipse:0.55@-0.5,0.05+circle:0.12@-0.3,0.05+peanut:0.6@1.5,0.4";

describe.each([
  ["three levels beside a soft body", nest, [dense, within(0, light), within(1, hard), soft], ONE],
  [
    "the same in a lossy background",
    nest,
    [lossy, within(0, dense), within(1, robin(complex(1.7, 0.4))), robin(complex(2))],
    bath,
  ],
  [
    "te in a lossy background",
    nest,
    [
      glass("te", complex(2, 0.3), complex(1.2, 0.1)),
      within(0, glass("te", complex(3))),
      within(1, metal("te")),
      metal("te"),
    ],
    bath,
  ],
  [
    "tm, all but touching inside and out",
    "circle+circle:0.4@0.59,0+circle:0.5@-1.51,0",
    [glass("tm", complex(1.5), complex(1.3)), within(0, glass("tm", complex(3))), metal("tm")],
    ONE,
  ],
])("%s", (_, name, parts, index) => {
  const shape = namedShape(name);
  const solve = (materials, bodies, experiment) =>
    sceneSolver("curve", materials, { background: backgroundOf(index) }).linearize(bodies, experiment, fine);
  const experiment = allPairs(2.5, ring(2, 3.1), ring(3));

  it("is reciprocal", () => {
    const [a, b] = [ring(1, 3, 0.4), ring(1, 4, 2.5)];
    const [there, back] = [allPairs(3, a, b), allPairs(3, b, a)].map((pair) => solve(parts, shape, pair).prediction);
    expect(relativeError(there, back)).toBeLessThan(1e-9);
  });

  if (index === ONE)
    it("conserves energy", () => {
      const far = solve(parts, shape, allPairs(3, ring(1), ring(64))).prediction;
      const extinct = -Math.sqrt((8 * Math.PI) / 3) * times(polar(1, Math.PI / 4), entry(far, 0)).re;
      expect((2 * Math.PI * dot(far, far)) / 64 / extinct).toBeCloseTo(1, 8);
    });

  it("has the Jacobian of finite differences", () => {
    const variation = curveOf([
      [3, 0.4, -0.2],
      [0, 0.1, 0.3],
    ]);
    const jacobian = solve(parts, shape, experiment).jacobian(shape.map(() => [variation]));
    shape.forEach((body, obstacle) => {
      const at = (by) => solve(parts, shape.with(obstacle, moved(body, by, variation)), experiment).prediction;
      expect(relativeError(rowOf(jacobian, obstacle), difference(at, 1e-5))).toBeLessThan(1e-6);
    });
  });

  it("has the derivatives by its material values", () => {
    expectValueDerivatives((materials) => solve(materials, shape, experiment), parts, 1e-6);
  });
});

it("adds up the derivatives of bodies that share a value, one inside the other too", () => {
  const solved = sceneSolver("curve", [dense, within(0, light), within(1, dense), dense]).linearize(
    namedShape(nest),
    allPairs(2, ring(2), ring(3)),
    fine,
  );
  const [shared, ...each] = solved.byValues(
    [[0, 2, 3], [0], [2], [3]].map((obstacles) => ({ key: "index", obstacles })),
  );
  expect(
    relativeError(
      shared,
      each.reduce((total, row) => addScaled(total, 1, row)),
    ),
  ).toBeLessThan(1e-12);
});

it.each([lossy, robin(complex(1.7, 0.4))])("has the derivatives by the values of a polygon of $model", (material) => {
  const [shape, experiment] = [
    namedOutlines("l-shape:0.6", "polygon").map(polygonFrom),
    allPairs(2.5, ring(2), ring(3)),
  ];
  expectValueDerivatives(
    (parts) => sceneSolver("polygon", parts).linearize(shape, experiment, { accuracy: 1e-6 }),
    [material],
    3e-3,
    1e-3,
  );
});

describe("separate bodies of different materials in 3D", () => {
  const shape = namedSurfaces("ellipsoid:0.5@-1,0,0.1+sphere:0.4@0.9,0.2,0+sphere:0.3@0,1.3,0");
  const solve = (parts, experiment, bodies = shape) =>
    sceneSolver("surface", parts).linearize(bodies, experiment, { accuracy: 1e-6 });
  const [parts, experiment] = [[lossy, soft, robin(complex(1.7, 0.4))], inSpace(2, spiral(2), spiral(3, 3))];

  it("give a sphere's series beside a body that all but equals the background", () => {
    const [bodies, faint] = [namedSurfaces("sphere:0.4@1.5,0,0+sphere:0.6"), fluid(complex(1 + 1e-9), 1)];
    for (const material of [soft, robin(complex(1.7, 0.4)), lossy]) {
      const found = solve([faint, material], experiment, bodies).prediction;
      expect(relativeError(found, sphereSeries(material.layer, 0.6, experiment))).toBeLessThan(1e-5);
    }
  });

  it("conserve energy", () => {
    const { size, directions, weights } = gaussGrid(11);
    const forward = { kind: "direction", count: 1, coordinates: directions.slice(0, 3) };
    const far = solve(
      [hard, dense, soft],
      inSpace(2, forward, { kind: "direction", count: size, coordinates: directions }),
    ).prediction;
    expect(sum(far.map((value, at) => weights[at >> 1] * value * value)) / (2 * Math.PI * far[1])).toBeCloseTo(1, 5);
  });

  it("have the Jacobian of finite differences", () => {
    const variation = sphere([0.1, 0.2, -0.1], 0.3);
    const jacobian = solve(parts, experiment).jacobian(shape.map(() => [variation]));
    shape.forEach((body, obstacle) => {
      const at = (by) =>
        solve(parts, experiment, shape.with(obstacle, surfaceGeometry.combine([body, variation], [1, by]))).prediction;
      expect(relativeError(rowOf(jacobian, obstacle), difference(at, 1e-4))).toBeLessThan(1e-4);
    });
  });

  it("have the derivatives by their material values", () => {
    expectValueDerivatives((materials) => solve(materials, experiment), parts, 1e-4);
  });
});
