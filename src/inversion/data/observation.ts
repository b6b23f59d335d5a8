import type { Quantity } from "../../measurements/survey.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import { asReal, type ComplexMatrix, type Matrix, rowOf } from "../../numerics/matrix.js";
import { entrywiseProduct } from "../../numerics/vector.js";

/** What a detector records of a complex field. */
export function observe(quantity: Quantity, field: Float64Array): Float64Array {
  if (quantity === "complex") return field;
  const values = new Float64Array(field.length / 2);
  for (let i = 0; i < values.length; i++) {
    const intensity = field[2 * i] ** 2 + field[2 * i + 1] ** 2;
    values[i] = quantity === "intensity" ? intensity : Math.sqrt(intensity);
  }
  return values;
}

/** A phaseless value changes by these times Re(conj(u) du). */
function chainFactors(quantity: Quantity, field: Float64Array): Float64Array {
  if (quantity === "intensity") return new Float64Array(field.length / 2).fill(2);
  return observe("magnitude", field).map((size) => size && 1 / size);
}

/** The derivative of `observe` at a field. */
export function observeChange(quantity: Quantity, field: Float64Array): LinearMap {
  if (quantity === "complex") return { apply: (change) => change, adjoint: (values) => values };
  const factors = chainFactors(quantity, field);
  return {
    apply: (change) => observeRow(change, field, factors, new Float64Array(factors.length)),
    adjoint: (values) => field.map((part, at) => part * factors[at >> 1] * values[at >> 1]),
  };
}

function observeRow(row: Float64Array, field: Float64Array, factors: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < factors.length; i++)
    out[i] = factors[i] * (field[2 * i] * row[2 * i] + field[2 * i + 1] * row[2 * i + 1]);
  return out;
}

function scaleRow(row: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i++) row[i] *= factors[i];
}

/** The chain rule through `observe`, with each value's column times its scale. It overwrites the Jacobian. */
export function observeJacobian(
  quantity: Quantity,
  field: Float64Array,
  jacobian: ComplexMatrix,
  scales: Float64Array,
): Matrix {
  const { rows, columns, data } = jacobian;
  if (quantity === "complex") {
    for (let row = 0; row < rows; row++) scaleRow(rowOf(jacobian, row), scales);
    return asReal(jacobian);
  }
  const factors = entrywiseProduct(chainFactors(quantity, field), scales);
  const observed = { rows, columns, data: data.subarray(0, rows * columns) };
  for (let row = 0; row < rows; row++) observeRow(rowOf(jacobian, row), field, factors, rowOf(observed, row));
  return observed;
}

/** The modulus of each sample's value. */
export function sizesOf(quantity: Quantity, values: Float64Array): Float64Array {
  if (quantity === "complex") return observe("magnitude", values);
  const sizes = new Float64Array(values.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(values[i]);
  return sizes;
}
