import { namedSurfaces } from "../../../src/geometry/surface/named-surfaces.js";
import { scaleRows } from "../../../src/numerics/blocks.js";
import { whole } from "../../../src/numerics/kernels/kernels.js";
import { complexProduct } from "../../../src/numerics/product.js";
import { cancellingDensity, cloudOn } from "../../../src/scattering/surfaces/homothetic/sources.js";
import { pointSources, sourceWaves3d } from "../../../src/scattering/surfaces/waves.js";
import { relativeError } from "../setup.js";

const cushion = namedSurfaces("cushion");
const pole = Float64Array.of(0, 0.05, 0.05);
const points = Float64Array.from(
  Array.from({ length: 800 }, (_, i) => {
    const [theta, phi] = [(Math.PI * (i % 20)) / 20, (Math.PI * Math.floor(i / 20)) / 20];
    return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
  }).flat(),
);
const observed = { points, normals: points };

/** The test of Cheng, Dong and Zhao, Section 5.1: how well the layer gives the field of a point inside the cushion. */
export function cushionError(n, rule) {
  const [sources, nodes] = [cloudOn(cushion, n, 0.5), cloudOn(cushion, n, 1)];
  const density = cancellingDensity(
    { sources, nodes, k: 1 },
    sourceWaves3d(nodes, { sources: { kind: "point", count: 1, coordinates: pole }, wavenumber: 1 }),
    rule,
  );
  const strengths = scaleRows(
    density,
    sources.weight.map((area) => -area),
  );
  const field = complexProduct(whole(pointSources(observed, sources.points, 1).value), whole(strengths));
  return relativeError(field.data, pointSources(observed, pole, 1).value.data);
}
