import { diagonalMatrix, type Matrix } from "../../numerics/matrix.js";
import { dot, entrywiseProduct } from "../../numerics/vector.js";
import type { Penalty, PenaltyContext, QuadraticPenalty } from "../parts.js";

/** The orders that the data may choose from. */
export const SOBOLEV_ORDERS: readonly number[] = [1.5, 2, 2.5, 3, 4, 5, 6, 8, 11];
const FIRST_ORDER: number = 3;

/** (1 + m^2)^order, scaled so that the second mode counts 1 at every order. */
const sobolevFactor = (mode: number, order: number): number => (mode ? ((1 + mode * mode) / 5) ** order : 0);

type DiagonalPenalty = QuadraticPenalty & Required<Pick<QuadraticPenalty, "implicit">>;

function diagonalPenalty(parameters: Float64Array, factors: readonly number[], order: number): DiagonalPenalty {
  const scaled = (values: Float64Array): Float64Array => entrywiseProduct(values, factors);
  let matrix: Matrix | undefined;
  return {
    get matrix(): Matrix {
      matrix ??= diagonalMatrix(factors);
      return matrix;
    },
    implicit: { apply: scaled, diagonal: () => new Float64Array(factors), isDiagonal: true },
    slope: scaled(parameters),
    order,
    value: (values) => dot(values, scaled(values)),
  };
}

export function sobolevNorm(
  { parameters, modes }: Pick<PenaltyContext, "parameters" | "modes">,
  order: number,
): DiagonalPenalty {
  return diagonalPenalty(
    parameters,
    modes.map((mode) => sobolevFactor(mode, order)),
    order,
  );
}

/** The squared Sobolev norm of the departure from a circle. Without an order, it offers those beside the last one. */
export function sobolev({ order }: { order?: number }): Penalty {
  return {
    name: "sobolev",
    candidates(context): QuadraticPenalty[] {
      const last = Math.max(0, SOBOLEV_ORDERS.indexOf(context.history.at(-1)?.order ?? FIRST_ORDER));
      const orders = order === undefined ? SOBOLEV_ORDERS.slice(Math.max(0, last - 1), last + 2) : [order];
      return orders.map((each) => sobolevNorm(context, each));
    },
  };
}

export function l2(): Penalty {
  return { name: "l2", candidates: (context) => [sobolevNorm(context, 0)] };
}

/** Holds at zero the modes above a bandwidth that starts at `start` and rises by `growth` an iteration. */
export function growingBandwidth({
  start = 2,
  growth = 1,
  order = 2,
}: {
  start?: number;
  growth?: number;
  order?: number;
}): Penalty {
  return {
    name: "growing-bandwidth",
    candidates({ parameters, modes, iterations }): QuadraticPenalty[] {
      const factors = modes.map((mode) => sobolevFactor(mode, order) * (mode > start + growth * iterations ? 1e10 : 1));
      return [diagonalPenalty(parameters, factors, order)];
    },
  };
}
