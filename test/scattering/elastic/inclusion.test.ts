// Tables 1 to 3 of Chapko, Gintides and Mindrinos (2017): point forces on the wrong side of the boundary.
import { expect, it } from "vitest";
import { namedShape } from "../../../src/geometry/named-shapes.js";
import { addBlock, complexIdentity, linearCombination, rowsOf, stack } from "../../../src/numerics/blocks.js";
import { complex, entry, modulus, ONE, scale, subtract } from "../../../src/numerics/complex.js";
import { factorLu } from "../../../src/numerics/lu.js";
import { complexZeros } from "../../../src/numerics/matrix.js";
import { gridOn } from "../../../src/scattering/boundary/grid.js";
import { integratePairs } from "../../../src/scattering/boundary/reciprocity.js";
import { bettiTerms } from "../../../src/scattering/elastic/betti.js";
import { staticStiffness } from "../../../src/scattering/elastic/conditions.js";
import { mediumAt } from "../../../src/scattering/elastic/medium.js";
import { nystrom } from "../../../src/scattering/elastic/solvers/nystrom.js";
import { elasticReceiverWaves } from "../../../src/scattering/elastic/waves.js";
import { allPairs, inChannels, ring } from "../setup.js";
import { curveThrough, expectNoWorse } from "./experiments.js";
import { pointForce, wavesOf } from "./fields.js";

const outer = mediumAt({ lambda: 1, mu: 1, density: 1 }, complex(8));
const inner = mediumAt({ lambda: 2, mu: 2, density: 1 }, complex(8));

/** For each side, the multiples of the double and the single layer that each of the two densities sends into it. */
const representations = {
  combined: (medium) => [
    [1 / staticStiffness(medium), 0],
    [0, 1],
  ],
  single: (medium) =>
    medium === inner
      ? [
          [0, 1],
          [0, 0],
        ]
      : [
          [0, 0],
          [0, 1],
        ],
  double: (medium) =>
    medium === inner
      ? [
          [1, 0],
          [0, 0],
        ]
      : [
          [0, 0],
          [1, 0],
        ],
};

/** Cartesian parts of the P and the S far field, straight ahead and at 45 degrees. */
function farField(shape, count, representation, [inside, outside]) {
  const grid = gridOn(shape, [count]);
  const size = 2 * count;
  const matrix = complexZeros(2 * size, 2 * size);
  for (const [medium, sign] of [
    [inner, 1],
    [outer, -1],
  ]) {
    const { single, double, adjoint, hypersingular } = nystrom(grid).operators(medium, "exterior", [
      "single",
      "double",
      "adjoint",
      "hypersingular",
    ]);
    const jump = (factor, operator) => linearCombination([ONE, operator], [complex(factor), complexIdentity(size)]);
    representation(medium).forEach(([a, b], density) => {
      addBlock(matrix, 0, density * size, complex(sign * a), jump(-sign / 2, double));
      addBlock(matrix, 0, density * size, complex(sign * b), single);
      addBlock(matrix, size, density * size, complex(-sign * a), hypersingular);
      addBlock(matrix, size, density * size, complex(sign * b), jump(sign / 2, adjoint));
    });
  }
  const [within, without] = [
    [inner, outside],
    [outer, inside],
  ].map(([medium, at]) => wavesOf(medium, pointForce(medium, at))(grid));
  const jumps = ["displacement", "traction"].map((trace) =>
    linearCombination([ONE, within[trace]], [complex(-1), without[trace]]),
  );
  const found = factorLu(matrix)(stack(jumps));
  const layer = (index, sign) =>
    linearCombination(
      ...representation(outer).map((shares, density) => [
        complex(sign * shares[index]),
        rowsOf(found, density * size, size),
      ]),
    );
  const experiment = allPairs(8, ring(1), inChannels(ring(8, 0, 0), ["p", "s"]));
  const probes = elasticReceiverWaves(outer, experiment.receivers)(grid);
  const far = integratePairs(
    grid,
    experiment,
    bettiTerms(grid, { displacement: layer(0, 1), traction: layer(1, -1) }, probes),
  );
  const aslant = (station, sign) => scale(entry(far, station), sign * Math.SQRT1_2);
  return { px0: entry(far, 0), px45: aslant(1, 1), sy0: entry(far, 8), sx45: aslant(9, -1), sy45: aslant(9, 1) };
}

const near = [
  [0, 0.2],
  [0.4, 0.6],
];
const kite = [curveThrough((t) => [Math.cos(t) + 0.7 * Math.cos(2 * t), 1.2 * Math.sin(t)])];

// Each column holds three rows, then the exact value, as real and imaginary parts.
it.each([
  [
    "1",
    namedShape("peanut"),
    "combined",
    near,
    16,
    {
      px0: [
        0.021470559, 0.022335063, 0.021873643, 0.021893613, 0.021876588, 0.021876541, 0.021876565329347,
        0.021876565329347,
      ],
      px45: [
        0.015209469, 0.002605281, 0.015342525, 0.002060475, 0.015334092, 0.002039058, 0.015334087405495,
        0.002039073011258,
      ],
    },
  ],
  [
    "2",
    namedShape("apple"),
    "double",
    near,
    16,
    {
      sy0: [-0.000799863, -0.002335597, -0.000014894, -0.000022763, -9.4e-12, -7.0e-12, 0, 0],
      sy45: [
        -0.031580574, 0.015384693, -0.033171141, 0.011955072, -0.033172445082, 0.011957712238, -0.033172445069954,
        0.011957712197001,
      ],
    },
  ],
  [
    "3",
    kite,
    "single",
    [
      [0.5, 0.5],
      [-1, 0.5],
    ],
    32,
    {
      px45: [
        -0.010422865, -0.010511643, -0.012209282, -0.009493771, -0.01221091015, -0.009496616689, -0.012210910180807,
        -0.00949661665336,
      ],
      sx45: [
        0.006390367, 0.055889882, 0.005583999, 0.034801431, 0.005585376569, 0.034816685008, 0.005585376688542,
        0.034816685082766,
      ],
    },
  ],
])("reproduces Table %s", (_, shape, name, forces, fewest, table) => {
  const errorOf = (valueIn) =>
    Math.max(...Object.keys(table).map((key) => modulus(subtract(valueIn(key), entry(table[key], 3)))));
  const rows = [0, 1, 2, 3].map((row) => farField(shape, fewest << row, representations[name], forces));
  const errors = rows.map((row) => errorOf((key) => row[key]));
  expectNoWorse(
    errors.slice(0, 3),
    [0, 1, 2].map((row) => errorOf((key) => entry(table[key], row))),
  );
  expect(errors[3]).toBeLessThan(1e-13);
});
