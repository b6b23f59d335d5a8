import type { Points } from "../../geometry/curve.js";
import type { Experiment } from "../../measurements/survey.js";
import { linearCombination, scaledRows } from "../../numerics/blocks.js";
import { type Complex, complex, ONE, scale, times } from "../../numerics/complex.js";
import { whole } from "../../numerics/kernels/kernels.js";
import { type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { complexProduct } from "../../numerics/product.js";
import { entrywiseProduct } from "../../numerics/vector.js";
import type { Combination } from "../boundary/combination.js";
import type { Grid } from "../boundary/grid.js";
import { sideways } from "../boundary/motions.js";
import { tangentialDerivative } from "../boundary/tangential.js";
import type { Traces } from "../boundary/traces.js";
import { addOperators } from "../helmholtz/operators.js";
import { receiverWaves, sourceWaves } from "../helmholtz/waves.js";

// The derivative of each condition's weak form, while the nodes move and carry the densities along.

/** How a variation moves each node, and the derivative of that by arc length. */
export interface EdgeMotion {
  readonly shift: Points;
  readonly strain: Points;
}

/** A field of the sources, and the same of the receivers. */
type Both = readonly ComplexMatrix[];

/** An integrand, as a sum of real factors that depend on the motion times products a(u) b(v) + b(u) a(v). */
export type Product = readonly [factor: (motion: EdgeMotion) => Float64Array, a: Both, b: Both];

const AXES = ["x", "y"] as const;

/** The grid on which a normal derivative is one along an axis. */
function facing(grid: Grid, axis: "x" | "y"): Grid {
  const [normalX, normalY] = AXES.map((name) => new Float64Array(grid.size).fill(Number(name === axis)));
  return { ...grid, normalX, normalY };
}

function operator(grid: Grid, k: number, combination: Combination): (fields: Both) => Both {
  const matrix = complexZeros(grid.size, grid.size);
  addOperators(matrix, grid, complex(k), "exterior", [combination]);
  return (fields) => fields.map((field) => complexProduct(whole(matrix), whole(field)));
}

const multiple = (factor: number, values: Float64Array): Float64Array => values.map((value) => factor * value);

/** The component of vectors along the grid's normals. */
const along = ({ normalX, normalY }: Grid, { x, y }: Points): Float64Array =>
  x.map((value, j) => value * normalX[j] + y[j] * normalY[j]);

const incidentWaves = (grid: Grid, experiment: Experiment): Traces[] =>
  [sourceWaves, receiverWaves].map((waves) => waves(grid, experiment));

/** The change of the double integral of a(u) G a(v), times a factor, for a density a whose charges stay. */
function energyChange(grid: Grid, k: number): (factor: number, density: Both) => Product[] {
  const gradient = AXES.map((axis) => operator(facing(grid, axis), k, { adjoint: ONE }));
  // On the diagonal the kernel holds the logarithm of the edge's length.
  const stretch = ({ strain }: EdgeMotion): Float64Array =>
    entrywiseProduct(grid.weight, along(sideways(grid), strain));
  return (factor, density) => [
    ...AXES.map((axis, i): Product => [({ shift }) => multiple(factor, shift[axis]), density, gradient[i](density)]),
    [(motion) => multiple(-factor / (4 * Math.PI), stretch(motion)), density, density],
  ];
}

/** From S du/dn = u_inc. */
export function softProducts(grid: Grid, experiment: Experiment, flux: Both): Product[] {
  const slopes = AXES.map((axis) => incidentWaves(facing(grid, axis), experiment).map((wave) => wave.flux));
  return [
    ...AXES.map((axis, i): Product => [({ shift }) => multiple(-1, shift[axis]), flux, slopes[i]]),
    ...energyChange(grid, experiment.wavenumber)(1, flux),
  ];
}

/** From -T u = du_inc/dn, in Maue's form. */
export function hardProducts(grid: Grid, experiment: Experiment, value: Both): Product[] {
  const k = experiment.wavenumber;
  const [alongX, alongY] = AXES.map((axis) => incidentWaves(facing(grid, axis), experiment));
  const slope = value.map((field) => tangentialDerivative(grid, field));
  const [ofX, ofY] = [grid.normalX, grid.normalY].map((normal) => value.map((field) => scaledRows(field, normal)));
  const [single, change] = [operator(grid, k, { single: ONE }), energyChange(grid, k)];
  const incident = alongX.map((wave) => wave.value);
  return [
    [({ shift }) => shift.x, slope, alongY.map((wave) => wave.flux)],
    [({ shift }) => multiple(-1, shift.y), slope, alongX.map((wave) => wave.flux)],
    [({ shift }) => multiple(-k * k, shift.x), ofX, incident],
    [({ shift }) => multiple(-k * k, shift.y), ofY, incident],
    [({ strain }) => multiple(k * k, strain.y), value, single(ofX)],
    [({ strain }) => multiple(-k * k, strain.x), value, single(ofY)],
    ...change(-1, slope),
    ...change(k * k, ofX),
    ...change(k * k, ofY),
  ];
}

/** What du/dn = a u adds to those of a sound-hard boundary, from (-T + a (K + K') - a^2 S) u = (d/dn - a) u_inc. */
export function impedanceProducts(grid: Grid, experiment: Experiment, value: Both, a: Complex): Product[] {
  const k = experiment.wavenumber;
  const [alongX, alongY] = AXES.map((axis) => incidentWaves(facing(grid, axis), experiment));
  const [byX, byY] = AXES.map((axis) => operator(facing(grid, axis), k, { adjoint: ONE }));
  const [single, double] = [operator(grid, k, { single: ONE }), operator(grid, k, { double: ONE })];
  const slope = value.map((field) => tangentialDerivative(grid, field));
  const [ofX, ofY] = [grid.normalX, grid.normalY].map((normal) => value.map((field) => scaledRows(field, normal)));
  const stretch = ({ strain }: EdgeMotion): Float64Array => along(sideways(grid), strain);
  const ofIncident: Product[] = [
    [({ shift }) => shift.x, value, alongX.map((wave) => wave.flux)],
    [({ shift }) => shift.y, value, alongY.map((wave) => wave.flux)],
    [stretch, value, alongX.map((wave) => wave.value)],
  ];
  // The gradient of the double layer is taken by parts, which leaves the kernel (h(x) - h(y)) x grad G.
  const ofDoubleLayer: Product[] = [
    [stretch, value, double(value)],
    [({ shift }) => shift.x, value, byY(slope)],
    [({ shift }) => shift.x, slope, byY(value)],
    [({ shift }) => multiple(-1, shift.y), value, byX(slope)],
    [({ shift }) => multiple(-1, shift.y), slope, byX(value)],
    [({ strain }) => multiple(-1 / (2 * Math.PI), entrywiseProduct(grid.weight, along(grid, strain))), value, slope],
    [({ shift }) => multiple(k * k, shift.x), value, single(ofX)],
    [({ shift }) => multiple(k * k, shift.y), value, single(ofY)],
    [({ shift }) => multiple(-k * k, along(grid, shift)), value, single(value)],
  ];
  const ofSingleLayer: Product[] = [[stretch, value, single(value)], ...energyChange(grid, k)(1, value)];
  const scaled = (by: Complex, products: readonly Product[]): Product[] =>
    products.map(([factor, first, second]) => [factor, first, second.map((field) => linearCombination([by, field]))]);
  return [...scaled(scale(a, -1), [...ofIncident, ...ofDoubleLayer]), ...scaled(times(a, a), ofSingleLayer)];
}
