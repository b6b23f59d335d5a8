import { curveOf, highestMode } from "../../src/geometry/curve.js";
import { complex } from "../../src/numerics/complex.js";
import { addScaled, norm } from "../../src/numerics/vector.js";
import { curveSolver, planeSolver } from "../../src/scattering/curves/curve-model.js";
import { equispacedMesh, scalarModel } from "../../src/scattering/curves/scalar-model.js";
import { Forward } from "../../src/scattering/forward.js";
import { FREE_SPACE } from "../../src/scattering/free-space/background.js";
import { addCouplings } from "../../src/scattering/helmholtz/operators.js";
import { polygonSolver } from "../../src/scattering/polygons/polygon-model.js";
import { models } from "../../src/scattering/registry.js";
import { FREE_SCENE } from "../../src/scattering/scene.js";

export const relativeError = (found, expected) => norm(addScaled(found, -1, expected)) / norm(expected);

/** Directions, or with a radius points, evenly round the circle. */
export function ring(count, radius = 0, offset = 0.3) {
  const angles = Array.from({ length: count }, (_, i) => offset + (2 * Math.PI * i) / count);
  const coordinates = Float64Array.from(
    angles.flatMap((t) => [(radius || 1) * Math.cos(t), (radius || 1) * Math.sin(t)]),
  );
  return { kind: radius ? "point" : "direction", count, coordinates };
}

/** Every station once in each channel. */
export function inChannels(stations, channels) {
  if (!channels) return stations;
  return {
    ...stations,
    count: channels.length * stations.count,
    coordinates: Float64Array.from(channels.flatMap(() => [...stations.coordinates])),
    channels: channels.flatMap((channel) => Array(stations.count).fill(channel)),
  };
}

export function allPairs(wavenumber, sources, receivers) {
  const samples = Int32Array.from({ length: sources.count * receivers.count }, (_, i) => i);
  const [sourceOf, receiverOf] = [samples.map((i) => i / receivers.count), samples.map((i) => i % receivers.count)];
  return { dimension: 2, wavenumber, sources, receivers, sourceOf, receiverOf };
}

const soft = { value: complex(1), flux: complex(0) };
const robin = (impedance) => ({ value: complex(-impedance.im, impedance.re), flux: complex(1) });
const [eps, mu] = [complex(2.8, 0.6), complex(1.4, 0.1)];
// sqrt(eps mu) = sqrt(3.86 + 1.12i)
const size = Math.hypot(3.86, 1.12);
const lossyIndex = complex(Math.sqrt((size + 3.86) / 2), Math.sqrt((size - 3.86) / 2));

/** Materials for the conformance suite, each with its boundary condition for the series. */
export const materials = [
  { model: "sound-soft", parameters: {}, condition: soft },
  { model: "sound-hard", parameters: {}, condition: robin(complex(0)) },
  {
    model: "impedance",
    parameters: { impedance: complex(1.7, 0.4) },
    condition: robin(complex(1.7, 0.4)),
    absorbs: true,
  },
  { model: "impedance", parameters: { impedance: complex(0, 0.8) }, condition: robin(complex(0, 0.8)) },
  {
    model: "penetrable",
    parameters: { index: complex(0.7), density_ratio: 2.3 },
    condition: { index: complex(0.7), density: complex(2.3) },
  },
  {
    model: "penetrable",
    parameters: { index: complex(1.5, 0.2), density_ratio: 0.6 },
    condition: { index: complex(1.5, 0.2), density: complex(0.6) },
    absorbs: true,
  },
  { model: "conductor", parameters: { polarization: "tm" }, condition: soft },
  { model: "conductor", parameters: { polarization: "te" }, condition: robin(complex(0)) },
  {
    model: "dielectric",
    parameters: { permittivity: complex(2.56), permeability: complex(1), polarization: "tm", tilt_deg: 90 },
    condition: { index: complex(1.6), density: complex(1) },
  },
  {
    model: "dielectric",
    parameters: { permittivity: eps, permeability: mu, polarization: "tm", tilt_deg: 90 },
    condition: { index: lossyIndex, density: mu },
    absorbs: true,
  },
  {
    model: "dielectric",
    parameters: { permittivity: eps, permeability: mu, polarization: "te", tilt_deg: 90 },
    condition: { index: lossyIndex, density: eps },
    absorbs: true,
  },
];

/** The curve plus a multiple of a variation. */
export function moved(curve, step, variation) {
  const terms = (c, factor) =>
    Array.from({ length: 2 * highestMode(c) + 1 }, (_, i) => [
      i - highestMode(c),
      factor * c.coefficients[2 * i],
      factor * c.coefficients[2 * i + 1],
    ]);
  return curveOf([...terms(curve, 1), ...terms(variation, step)]);
}

/** The points of a C of radius 1 that reaches an angle to either side. */
export function crescent(thickness, reach) {
  const angles = Array.from({ length: 256 }, (_, j) => (Math.PI * j) / 128);
  const [x, y] = [Math.cos, Math.sin].map((wave) =>
    angles.map((t) => (1 + (thickness / 2) * Math.cos(t)) * wave(reach * Math.sin(t))),
  );
  return { x, y };
}

/** The solver that the table picks for parts of these materials, each with the `inside` of its part. */
export function sceneSolver(body, parts, { heard, background = FREE_SCENE.background } = {}) {
  const sent = parts[0].model.startsWith("elastic") ? ["p"] : undefined;
  const experiment = allPairs(1, inChannels(ring(1), sent), inChannels(ring(1), heard ?? sent));
  const scene = { ...FREE_SCENE, background, parts: parts.map((material) => ({ material, inside: material.inside })) };
  return new Forward(body, models, [experiment]).modelOf(scene);
}

/** The same for any number of bodies of one material. */
export const solverFor = (body, { model, parameters = {}, heard }) =>
  sceneSolver(body, [{ model, parameters }], { heard });

/** Bodies with one scalar condition in free space, as a solver is given them. */
export const arrangementOf = (condition) => ({ background: FREE_SPACE, parts: [{ physics: {}, condition }] });
export const onCurves = (condition) => curveSolver.create(arrangementOf(condition));
export const onPolygons = (condition) => polygonSolver.create(arrangementOf(condition));
/** Without the quadrature for thin walls. */
export const plainlyOnCurves = (condition) =>
  scalarModel(planeSolver(arrangementOf(condition), addCouplings), equispacedMesh);
