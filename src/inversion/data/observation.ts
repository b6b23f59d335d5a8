import type { Quantity } from "../../measurements/survey.js";
import type { LinearMap } from "../../numerics/linear-map.js";
import { asReal, type ComplexMatrix, type Matrix, zeros } from "../../numerics/matrix.js";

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
  return observe("magnitude", field).map((size) => (quantity === "intensity" ? 2 : size && 1 / size));
}

/** The derivative of `observe` at a field. */
export function observeChange(quantity: Quantity, field: Float64Array): LinearMap {
  if (quantity === "complex") return { apply: (change) => change, adjoint: (values) => values };
  const factors = chainFactors(quantity, field);
  return {
    apply: (change) =>
      factors.map((factor, i) => factor * (field[2 * i] * change[2 * i] + field[2 * i + 1] * change[2 * i + 1])),
    adjoint: (values) => field.map((part, at) => part * factors[at >> 1] * values[at >> 1]),
  };
}

/** The chain rule through `observe`. It may share memory with its argument. */
export function observeJacobian(quantity: Quantity, field: Float64Array, jacobian: ComplexMatrix): Matrix {
  if (quantity === "complex") return asReal(jacobian);
  const factors = chainFactors(quantity, field);
  const result = zeros(jacobian.rows, jacobian.columns);
  for (let row = 0, at = 0; row < jacobian.rows; row++) {
    for (let i = 0; i < jacobian.columns; i++, at++) {
      result.data[at] =
        factors[i] * (field[2 * i] * jacobian.data[2 * at] + field[2 * i + 1] * jacobian.data[2 * at + 1]);
    }
  }
  return result;
}

/** The modulus of each sample's value. */
export function sizesOf(quantity: Quantity, values: Float64Array): Float64Array {
  return quantity === "complex" ? observe("magnitude", values) : values.map(Math.abs);
}
