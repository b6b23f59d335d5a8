import { expect, it } from "vitest";
import { circle } from "../../src/geometry/curve.js";
import { sphere } from "../../src/geometry/surface/surface.js";
import { complex } from "../../src/numerics/complex.js";
import { whole } from "../../src/numerics/kernels/kernels.js";
import { complexProduct } from "../../src/numerics/product.js";
import { Forward } from "../../src/scattering/forward.js";
import { models } from "../../src/scattering/registry.js";
import { FREE_SCENE } from "../../src/scattering/scene.js";
import { allPairs, relativeError, ring } from "./setup.js";
import { inSpace, spiral } from "./surfaces/setup.js";

const soft = { model: "sound-soft", parameters: {} };
const hard = { model: "sound-hard", parameters: {} };
const impedance = { model: "impedance", parameters: { impedance: complex(1.5, 0.4) } };
const fluid = { model: "penetrable", parameters: { index: complex(1.7, 0.1), density_ratio: 1.8 } };
const te = (permittivity) => ({
  model: "dielectric",
  parameters: { permittivity, permeability: complex(1), polarization: "te", tilt_deg: 90 },
});
const water = { model: "free", parameters: { background_index: complex(1.3, 0.02) } };
const ORDERS = 16;

/** How far the series is from the integral equations, for balls whose radii halve. */
function disagreement(experiment, materials, accuracy, background = FREE_SCENE.background) {
  const centre = [0.3, -0.2, 0.1].slice(0, experiment.dimension);
  const radii = materials.map((_, layer) => 0.8 / 2 ** layer);
  const shape = radii.map((radius) => (centre.length === 2 ? circle(...centre, radius) : sphere(centre, radius)));
  const parts = shape.map((body, at) => ({ body, material: materials[at], inside: at > 0 ? at - 1 : undefined }));
  const scene = { ...FREE_SCENE, background, parts };
  const forward = new Forward(centre.length === 2 ? "curve" : "surface", models, [experiment]);
  const series = forward.seriesOf(scene);
  const response = { rows: 1, columns: ORDERS, data: series.response(experiment, radii, ORDERS), complex: true };
  const field = complexProduct(whole(response), whole(series.waves(experiment, centre, ORDERS))).data;
  return relativeError(field, forward.modelOf(scene).linearize(shape, experiment, { accuracy }).prediction);
}

it.each([
  ["a soft disc", [soft]],
  ["a hard disc", [hard]],
  ["an impedance", [impedance]],
  ["a lossy fluid", [fluid]],
  ["a coat round an impedance", [fluid, impedance]],
  ["two dielectrics in water, for te", [te(complex(2.2, 0.1)), te(complex(5))], water],
])("agrees with the integral equations on %s, near and far", (_, materials, background) => {
  for (const [from, to] of [
    [0, 0],
    [3, 0],
    [0, 3],
    [3, 4],
  ])
    expect(disagreement(allPairs(2.5, ring(3, from), ring(7, to)), materials, 1e-11, background)).toBeLessThan(1e-9);
});

it.each([
  ["hard", hard],
  ["fluid", fluid],
])("agrees with the integral equations on a %s sphere, near and far", (_, material) => {
  for (const radius of [0, 3])
    expect(disagreement(inSpace(1.5, spiral(2, radius), spiral(6, radius * 1.2)), [material], 1e-6)).toBeLessThan(1e-5);
});
