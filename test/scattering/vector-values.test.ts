// The derivatives by material values of the models whose waves a boundary couples.
import { describe, expect, it } from "vitest";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { multiplyEntries } from "../../src/numerics/blocks.js";
import { add, complex, I, interleave, ONE, scale } from "../../src/numerics/complex.js";
import { addScaled } from "../../src/numerics/vector.js";
import { estimableKeys } from "./conformance-subjects.js";
import { allPairs, inChannels, relativeError, ring, sceneSolver } from "./setup.js";
import { vectorMaterials } from "./vector-materials.js";

const fine = { accuracy: 1e-11 };
const pair = namedShape("kite:0.6@-1,0.2+peanut@1.1,-0.3");
const [inclusion, immersed, tilted, lossy] = vectorMaterials.filter((material) => estimableKeys(material).length > 0);
const changed = (material, values) => ({ ...material, parameters: { ...material.parameters, ...values } });

const experimentOf = ({ sent, heard }, k, sources = ring(2), receivers = ring(3)) =>
  allPairs(k, inChannels(sources, sent), inChannels(receivers, heard));

/** As in a fit, where a loss may be negative. */
function modelOf(material) {
  const unknown = Object.fromEntries(estimableKeys(material).map((key) => [key, "complex"]));
  return sceneSolver("curve", [{ ...material, unknown }], material);
}

const valuesOf = (material, shape) => estimableKeys(material).map((key) => ({ key, obstacles: [...shape.keys()] }));

/** The largest error against central differences at the resolution `exact`, along both axes of a complex value. */
function errorOf(material, shape, experiment, { resolution = fine, exact = resolution, step = 1e-5 } = {}) {
  const values = valuesOf(material, shape);
  const found = modelOf(material).linearize(shape, experiment, resolution).byValues(values);
  const errors = values.flatMap(({ key }, row) => {
    const value = material.parameters[key];
    return (typeof value === "number" ? [ONE] : [ONE, I]).map((direction) => {
      const [above, below] = [step, -step].map((by) => {
        const moved = typeof value === "number" ? value + by : add(value, scale(direction, by));
        return modelOf(changed(material, { [key]: moved })).linearize(shape, experiment, exact).prediction;
      });
      const difference = addScaled(above, -1, below).map((part) => part / (2 * step));
      return relativeError(multiplyEntries(found[row].slice(), interleave([direction])), difference);
    });
  });
  return Math.max(...errors);
}

describe.each([
  inclusion,
  immersed,
  tilted,
  lossy,
  changed(tilted, { tilt_deg: 90, permittivity: complex(2.2, -0.03) }),
  changed(lossy, { permittivity: complex(1.8, -0.05), permeability: complex(0.9, -0.01) }),
])("$model $parameters", (material) => {
  it("has the derivatives of central differences for every kind of station", () => {
    const layouts = [
      [ring(2), ring(3)],
      [ring(2, 3.1), ring(3)],
      [ring(2), ring(3, 2.7, 0.1)],
      [ring(2, 3.1), ring(3, 2.7, 0.1)],
    ];
    for (const layout of layouts.slice(0, material.planeOnly ? 1 : 4)) {
      const experiment = experimentOf(material, 2.5, ...layout);
      expect(errorOf(material, pair, experiment, { resolution: { accuracy: 1e-8 } })).toBeLessThan(1e-7);
    }
  });
});

it.each([inclusion, immersed, tilted])("$model loses no digits to few nodes or a long wavelength", (material) => {
  const accuracy = 1e-4;
  for (const shape of ["kite", "apple"].map((name) => namedShape(name))) {
    for (const k of [0.02, 0.6, 9]) {
      const experiment = experimentOf(material, k);
      // A derivative inherits the error of the field, which on a small solid passes the accuracy that is asked for.
      const [coarse, exact] = [{ accuracy }, fine].map(
        (resolution) => modelOf(material).linearize(shape, experiment, resolution).prediction,
      );
      const options = { resolution: { accuracy }, exact: fine, step: k < 0.1 ? 1e-3 : 1e-5 };
      expect(errorOf(material, shape, experiment, options)).toBeLessThan(accuracy + 3 * relativeError(coarse, exact));
    }
  }
});

it.each([inclusion, tilted])("the two-step solver of $model has the same derivatives", (material) => {
  const model = modelOf(material);
  const [exact, frozen] = [model, model.frozen({})].map((solver) =>
    solver.linearize(pair, experimentOf(material, 2), { accuracy: 1e-3 }).byValues(valuesOf(material, pair)),
  );
  expect(frozen).toEqual(exact);
});

it("differentiates the finite elements of a solid in a fluid, however coarse", () => {
  const material = changed(immersed, { solver: "finite-elements" });
  const options = { resolution: { accuracy: 1e-2, refinement: 0.5 } };
  for (const radius of [0, 3]) {
    const experiment = experimentOf(material, 2, ring(2, radius), ring(3, radius, 0.1));
    expect(errorOf(material, pair, experiment, options)).toBeLessThan(1e-7);
  }
});

it("is not misled by the free mode of a disc at a Jones frequency", () => {
  // The first zero of J2.
  const { inner_mu, inner_density, wave_speed } = immersed.parameters;
  const k = (5.135622301840683 * Math.sqrt(inner_mu / inner_density)) / wave_speed;
  expect(errorOf(immersed, namedShape("circle+kite:0.5@2.5,0"), experimentOf(immersed, k))).toBeLessThan(1e-7);
});
