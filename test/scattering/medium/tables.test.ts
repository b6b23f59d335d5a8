// The two coarsest meshes of the tables of Bagheri (2016), for k = pi/2, pi and 2 pi. The meshes differ from the
// thesis', so an error may be up to three times the printed one; the mixed mass matrix makes most of them smaller.
import { describe, expect, it } from "vitest";
import { polygonFrom } from "../../../src/geometry/polygons/vertices.js";
import { evenlySpaced, triangulateDisc } from "../../../src/geometry/triangulation.js";
import {
  add,
  complex,
  divide,
  entry,
  interleave,
  modulus,
  polar,
  scale,
  subtract,
  times,
} from "../../../src/numerics/complex.js";
import { complexZeros } from "../../../src/numerics/matrix.js";
import { dissect } from "../../../src/numerics/sparse/dissection.js";
import { factorSparse } from "../../../src/numerics/sparse/multifrontal.js";
import { emptySymmetric } from "../../../src/numerics/sparse/symmetric-matrix.js";
import { addAbsorbingRim, coupleToExterior } from "../../../src/scattering/finite-elements/exterior-coupling.js";
import { addHelmholtz, elementOf, holdAtZero } from "../../../src/scattering/finite-elements/linear-elements.js";
import { addRadiatingRim } from "../../../src/scattering/finite-elements/radiating-rim.js";
import { Antennas } from "../../../src/scattering/medium/antennas.js";
import { coupledElements } from "../../../src/scattering/medium/coupled-elements.js";
import { scatteredField } from "../../../src/scattering/medium/medium-model.js";
import { softCondition } from "../../../src/scattering/scalar/sound-soft.js";
import { circleSeries, H } from "../circle-series.js";
import { allPairs, onPolygons, ring } from "../setup.js";
import { circleCore, squareCore } from "./setup.js";

const SPACINGS = [0.1, 0.05];
/** Table 3.1 by k / pi: the first N, and the errors from there on. */
const EXTERIOR = {
  0.5: [3, 1.24e-1, 9.88e-3, 3.96e-4, 1.01e-5, 2.31e-7, 7.15e-9, 4.84e-10],
  1: [7, 1.32e-3, 2.05e-4, 2.48e-5, 2.36e-6, 1.83e-7, 1.18e-8, 7.62e-10],
  2: [15, 5.76e-5, 1.11e-5, 1.82e-6, 2.58e-7, 3.19e-8, 3.45e-9, 3.77e-10],
};
const largestGap = (a, b) =>
  Math.max(...Array.from({ length: a.length / 2 }, (_, i) => modulus(subtract(entry(a, i), entry(b, i)))));

function expectRows(errors, published, leastOrder) {
  for (const [i, error] of errors.entries()) expect(error).toBeLessThan(3 * published[i]);
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(leastOrder);
}

function farField(core, k, spacing) {
  const solver = coupledElements({ wavenumber: k, radius: 1, spacing, waveCount: 31 }, core);
  return scatteredField(solver, new Float64Array(2 * solver.weight.length), allPairs(k, ring(1, 0, 0), ring(100)));
}

/** Solves round a core of radius 0.6 with the exact values on it, and gives the error and the area at each vertex. */
function manufactured(k, spacing, exact, complete) {
  const mesh = triangulateDisc(1, spacing, [evenlySpaced(circleCore(0.6).boundary[0], spacing)]);
  const values = Array.from(mesh.x, (x, i) => exact(x, mesh.y[i]));
  const [matrix, areas] = [emptySymmetric(values.length), values.map(() => 0)];
  for (const triangle of mesh.triangles) {
    const element = elementOf(mesh, triangle);
    addHelmholtz(matrix, element, k);
    for (const vertex of triangle) areas[vertex] += element.area / 3;
  }
  const { loads, shifts } = complete(matrix, mesh, areas, values);
  for (const held of mesh.loops[0]) {
    for (const [other, value] of matrix[held])
      if (!mesh.loops[0].includes(other)) loads[other] = subtract(loads[other], times(value, values[held]));
    holdAtZero(matrix, held);
    loads[held] = values[held];
    shifts?.fill(0, 2 * held, 2 * held + 2);
  }
  const { data } = factorSparse(
    matrix,
    dissect(matrix, [mesh.x, mesh.y]),
    shifts,
  )({ ...complexZeros(values.length, 1), data: interleave(loads) });
  return { mesh, areas, errors: values.map((value, i) => subtract(entry(data, i), value)) };
}

describe.each([
  [0.5, [4.31e-3, 9.5e-4], [2.5e-3, 4.35e-4], [1.67e-2, 6.1e-3], [2.18e-3, 5.01e-4]],
  [1, [1.83e-2, 3.9e-3], [1.13e-2, 2.26e-3], [3.48e-2, 1.22e-2], [1.35e-2, 2.44e-3]],
  [2, [7.35e-2, 1.6e-2], [4.91e-2, 1.08e-2], [1.05e-1, 3.03e-2], [5.13e-2, 1.25e-2]],
])("k = %f pi", (multiple, interior, ofCircle, ofSquare, ofSource) => {
  const k = multiple * Math.PI;

  it("Table 3.1: the exterior alone, from 2 N points on the rim", () => {
    const [first, ...published] = EXTERIOR[multiple];
    const experiment = allPairs(k, ring(1, 0, 0), ring(100));
    const series = circleSeries({ value: complex(1), flux: complex(0) }, 1, experiment);
    const errors = published.map((_, row) => {
      // An interior whose trace is zero, whatever its Robin data, is the sound-soft circle of the thesis' series.
      const rim = Array.from({ length: 2 * (first + row) }, (_point, i) => i);
      const interior = { solve: ({ rows, columns }) => complexZeros(rows, columns), size: rim.length };
      const antennas = new Antennas(experiment, rim.length - 1);
      const { moments } = coupleToExterior({ x: [1], rim }, k, interior, antennas.sent);
      return largestGap(antennas.receive(moments), series);
    });
    for (const [row, error] of errors.entries()) expect(error).toBeLessThan(3 * published[row]);
    // Each further harmonic gains as large a factor as in the thesis.
    for (const row of [1, 2, 3])
      expect(errors[row - 1] / errors[row]).toBeGreaterThan((0.9 * published[row - 1]) / published[row]);
  });

  it("Table 3.2: the interior problem", () => {
    const a = k / Math.SQRT2;
    const errors = SPACINGS.map((spacing) => {
      const found = manufactured(
        k,
        spacing,
        (x, y) => complex(Math.sin(a * (x + y))),
        (matrix, mesh, _, values) => {
          addAbsorbingRim(matrix, mesh, k);
          const robin = (i, s = a * (mesh.x[i] + mesh.y[i])) => complex(s * Math.cos(s), -k * Math.sin(s));
          return {
            loads: values.map((_value, i) =>
              scale(robin(i), i < mesh.rim.length ? (2 * Math.PI) / mesh.rim.length : 0),
            ),
          };
        },
      );
      return Math.sqrt(found.errors.reduce((total, error, i) => total + found.areas[i] * modulus(error) ** 2, 0));
    });
    expectRows(errors, interior, 1.7);
  });

  it("Table 3.3: a sound-soft circle against its series", () => {
    const series = circleSeries({ value: complex(1), flux: complex(0) }, 0.6, allPairs(k, ring(1, 0, 0), ring(100)));
    expectRows(
      SPACINGS.map((spacing) => largestGap(farField(circleCore(0.6), k, spacing), series)),
      ofCircle,
      1.7,
    );
  });

  it("Table 3.6: a sound-soft square, whose corners lower the order to 4/3", () => {
    const exact = onPolygons(softCondition).linearize(
      squareCore(1).boundary.map(polygonFrom),
      allPairs(k, ring(1, 0, 0), ring(100)),
      { accuracy: 1e-5 },
    ).prediction;
    expectRows(
      SPACINGS.map((spacing) => largestGap(farField(squareCore(1), k, spacing), exact)),
      ofSquare,
      1.1,
    );
  });

  it("Table 4.2: a source in the medium n = |x|", () => {
    const exact = (x, y) => times(H(1, k * Math.hypot(x, y)), polar(1, Math.atan2(y, x)));
    const errors = SPACINGS.map((spacing) => {
      const { mesh, errors: gaps } = manufactured(k, spacing, exact, (matrix, { x, y, ...rest }, areas, values) => {
        addRadiatingRim(matrix, { x, y, ...rest }, k);
        const terms = areas.map((area, i) => complex(-k * k * area * (Math.hypot(x[i], y[i]) - 1)));
        return { shifts: interleave(terms), loads: terms.map((term, i) => times(term, values[i])) };
      });
      // The far field of the error, from the harmonics of its trace.
      const angleOf = (i) => (2 * Math.PI * i) / mesh.rim.length;
      const orders = Array.from({ length: 31 }, (_, i) => i - 15);
      const radiated = orders.map((n) => {
        const trace = mesh.rim.reduce(
          (total, i) => add(total, times(gaps[i], polar(1 / mesh.rim.length, -n * angleOf(i)))),
          complex(0),
        );
        return divide(
          times(trace, polar(Math.sqrt(2 / (Math.PI * k)), (-Math.abs(n) * Math.PI) / 2)),
          H(Math.abs(n), k),
        );
      });
      const at = (angle) =>
        orders.reduce((total, n, i) => add(total, times(radiated[i], polar(1, n * angle))), complex(0));
      return Math.max(...mesh.rim.map((i) => modulus(at(angleOf(i)))));
    });
    expectRows(errors, ofSource, 1.7);
  });
});
