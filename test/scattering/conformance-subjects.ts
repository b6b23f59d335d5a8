// What the conformance suite is run on: each material on every kind of body that its model has a solver for.
import { arcOf } from "../../src/geometry/arcs/arc.js";
import { fitArc } from "../../src/geometry/arcs/fit-arc.js";
import { curveOf } from "../../src/geometry/curve.js";
import { namedOutlines } from "../../src/geometry/named-outlines.js";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { polygonFrom, polygonThrough } from "../../src/geometry/polygons/vertices.js";
import { curveGeometry } from "../../src/kinds/curves/geometry.js";
import { polygonGeometry } from "../../src/kinds/polygons/geometry.js";
import { rectangleGeometry } from "../../src/kinds/polygons/rectangles.js";
import { screenGeometry } from "../../src/kinds/screens/geometry.js";
import { sum } from "../../src/numerics/vector.js";
import { acousticModels } from "../../src/scattering/acoustic/definitions.js";
import { discretize } from "../../src/scattering/medium/discretize.js";
import { mediumModel } from "../../src/scattering/medium/medium-model.js";
import { models } from "../../src/scattering/registry.js";
import { apertureModel, screenModel } from "../../src/scattering/screens/screen-model.js";
import { materials, solverFor } from "./setup.js";
import { vectorMaterials } from "./vector-materials.js";

export const everyMaterial = [...materials, ...vectorMaterials];
export const definitionOf = ({ model }) => models.find(({ name }) => name === model);
export const estimableKeys = (material) =>
  Object.entries(definitionOf(material)?.parameters ?? {}).flatMap(([key, { guesses }]) => (guesses ? [key] : []));

const series = (...values) => arcOf(values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]])));
const moves = (count, moved) => polygonThrough(Array.from({ length: count }, (_, j) => moved[j] ?? [0, 0]));
const ellipse = (x, y, a, b) =>
  curveOf([
    [0, x, y],
    [1, (a + b) / 2, 0],
    [-1, (a - b) / 2, 0],
  ]);

// A body has a shape, variations of it and their sum. Asked for a `resolution`, its solver must meet the `tolerance`s
// of the field and of the Jacobian, whose differences take the given `step`.

const curves = {
  body: "curves",
  shape: namedShape("kite:0.6@-1,0.2+peanut@1.1,-0.3"),
  variations: [
    [
      curveOf([
        [3, 0.4, -0.2],
        [-1, 0.1, 0.3],
      ]),
      curveOf([[0, 1, 0.5]]),
    ],
    [curveOf([[-2, 0.3, 0.7]])],
  ],
  combine: curveGeometry.combine,
  resolution: { accuracy: 1e-12 },
  tolerance: { field: 1e-10, jacobian: 1e-7, step: 1e-5 },
};

const thinWalls = {
  ...curves,
  body: "a thin wall that nearly touches a disc",
  shape: [ellipse(0, -0.1, 1, 0.04), ellipse(0.2, 0.36, 0.4, 0.4)],
  tolerance: { field: 1e-10, jacobian: 1e-7, step: 2e-6 },
};

const cracks = {
  ...curves,
  body: "cracks",
  shape: namedOutlines("wave:0.7@-0.6,0.5+bow:0.5@0.6,-0.5", "crack").map((points) => fitArc(points).arc),
  // The first only moves a tip along the crack.
  variations: [[series(0, 0, 1, -0.3 * Math.PI), series(0.2, 0.1, 0, 0.3, 0.4, -0.2, 0.1, 0.3)], [series(1, 0.5)]],
};

/** The Calderón calculus is of third order. */
const elasticCracks = {
  ...cracks,
  resolution: { accuracy: 1e-2, refinement: 3.2 },
  tolerance: { field: 1e-4, jacobian: 2e-3, step: 1e-5 },
};

const polygons = {
  body: "polygons",
  shape: namedOutlines("l-shape:0.4@-0.7,0+triangle:0.5@0.7,0.3", "polygon").map(polygonFrom),
  // A corner that points outwards, one that points inwards, and a sharp one.
  variations: [[moves(6, { 0: [1, 0.5] }), moves(6, { 2: [0.3, -1] })], [moves(3, { 1: [0.2, 0.7] })]],
  combine: polygonGeometry.combine,
  resolution: { accuracy: 1e-4 },
  tolerance: { field: 1e-4, jacobian: 3e-4, step: 1e-3 },
};

/** Hadamard's integral converges more slowly than the field does. */
const penetrablePolygons = {
  ...polygons,
  resolution: { accuracy: 1e-6 },
  tolerance: { ...polygons.tolerance, jacobian: 3e-3 },
};

const rectangles = {
  ...polygons,
  body: "rectangles",
  shape: [[0.1, 0.2, 0.6, 0.3, 0.4]],
  variations: [rectangleGeometry.families[0].functions(0).map(({ body }) => body)],
  combine: rectangleGeometry.combine,
};

const screens = {
  body: "screens",
  shape: [{ angle: 0.7, offset: 0.3, tips: [-0.9, -0.1, 0.2, 1.1] }],
  variations: [[{ angle: 0.3, offset: 0.2, tips: [1, 0.5, -0.4, -1] }]],
  combine: screenGeometry(1).combine,
  resolution: { accuracy: 1e-4 },
  tolerance: { field: 1e-4, jacobian: 5e-3, step: 1e-2 },
  planeOnly: true,
};

const bump = (x0, y0) => (x, y) => Math.exp(-18 * ((x - x0) ** 2 + (y - y0) ** 2));

/** A medium as a body: its real contrast, as a function of the place. */
const media = {
  model: "medium",
  parameters: {},
  body: "a disc",
  shape: [bump(0.2, -0.1)],
  variations: [[bump(-0.1, 0.3)]],
  combine: (contrasts, factors) => (x, y) => sum(contrasts.map((contrast, i) => factors[i] * contrast(x, y))),
  tolerance: { field: 1e-5, jacobian: 1e-7, step: 1e-4 },
  solver: {
    linearize([contrast], experiment) {
      const { nodes, solve } = mediumModel(discretize({ radius: 1 }, experiment, 0.12));
      const atNodes = (of) => nodes.x.map((x, j) => of(x, nodes.y[j]));
      const asComplex = (values) => Float64Array.from([...values].flatMap((value) => [value, 0]));
      const { prediction, jacobian } = solve(asComplex(atNodes(contrast)))(experiment);
      const ones = asComplex(atNodes(() => 1));
      return {
        prediction,
        jacobian: ([[of]]) => jacobian({ rows: 1, columns: nodes.x.length, data: atNodes(of) }, ones),
      };
    },
  },
};

const WITH_CRACKS = ["sound-soft", "sound-hard", "conductor", "elastic-rigid", "elastic-cavity"];

/** Polygons and thin walls are slow, so one material of each model stands for the others. */
function subjectsOf(material, index) {
  const { model, parameters, condition, sent, heard } = material;
  const isFirst = everyMaterial.findIndex(({ model }) => model === material.model) === index;
  const own = [{ ...curves, solver: solverFor("curve", material) }];
  if (isFirst && acousticModels.includes(definitionOf(material)))
    own.push({ ...thinWalls, solver: solverFor("curve", material) });
  if (WITH_CRACKS.includes(model))
    own.push({
      ...(sent ? elasticCracks : cracks),
      solver: solverFor("arc", { model, parameters: { ...parameters, solver: "auto" } }),
    });
  if (definitionOf(material).condition && !heard && isFirst)
    own.push({ ...(condition.index ? penetrablePolygons : polygons), solver: solverFor("polygon", material) });
  return own.map((subject) => ({ ...material, ...subject }));
}

const [soft, hard] = materials;

export const subjects = [
  ...everyMaterial.flatMap(subjectsOf),
  { ...soft, ...rectangles, solver: solverFor("rectangle", soft) },
  { ...soft, ...screens, solver: screenModel },
  // The wall reflects the wave, so the power that is scattered is taken from the reflection.
  { ...hard, ...screens, body: "apertures", solver: apertureModel, amplitude: -1 },
  media,
];
