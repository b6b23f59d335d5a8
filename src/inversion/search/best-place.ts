import type { Point } from "../../geometry/lattice.js";
import type { Quantity } from "../../measurements/survey.js";
import { type Complex, complex } from "../../numerics/complex.js";
import { rowOf } from "../../numerics/matrix.js";
import { dot } from "../../numerics/vector.js";
import type { SelectedBand } from "../data/selection.js";
import { phaseFactors } from "../imaging/paths.js";

export interface BestPlace {
  readonly centre: Point;
  /** The squared misfit. */
  readonly residual: number;
  readonly gain?: Complex;
}

/** Writes the field times the phase factors of each sample's source and receiver. */
function shift(
  { experiment: { sourceOf, receiverOf } }: SelectedBand,
  field: Float64Array,
  sent: Float64Array,
  heard: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < sourceOf.length; i++) {
    const s = 2 * sourceOf[i];
    const r = 2 * receiverOf[i];
    const cos = sent[s] * heard[r] - sent[s + 1] * heard[r + 1];
    const sin = sent[s] * heard[r + 1] + sent[s + 1] * heard[r];
    out[2 * i] = cos * field[2 * i] - sin * field[2 * i + 1];
    out[2 * i + 1] = cos * field[2 * i + 1] + sin * field[2 * i];
  }
}

function squaredMisfit(quantity: Quantity, { values, incident }: SelectedBand, field: Float64Array): number {
  const phased = quantity === "complex";
  const squared = quantity === "intensity";
  let total = 0;
  for (let at = 0; at < field.length; at += 2) {
    const re = field[at] + (incident ? incident[at] : 0);
    const im = field[at + 1] + (incident ? incident[at + 1] : 0);
    if (phased) total += (re - values[at]) ** 2 + (im - values[at + 1]) ** 2;
    else total += ((squared ? re * re + im * im : Math.sqrt(re * re + im * im)) - values[at / 2]) ** 2;
  }
  return total;
}

/** The least-squares gain, and the squared misfit that it leaves. */
function withBestGain(values: Float64Array, field: Float64Array): Omit<BestPlace, "centre"> {
  let turn = 0;
  for (let at = 0; at < field.length; at += 2) turn += field[at] * values[at + 1] - field[at + 1] * values[at];
  const [along, power] = [dot(field, values), dot(field, field)];
  return {
    residual: dot(values, values) - (along ** 2 + turn ** 2) / power,
    gain: complex(along / power, turn / power),
  };
}

/** Where, of the centres, the field of an obstacle that stands at `from` fits best. A tie goes to the earlier. */
export function bestPlace(
  quantity: Quantity,
  band: SelectedBand,
  field: Float64Array,
  from: Point,
  centres: readonly Point[],
  freeGain: boolean = false,
): BestPlace {
  const [sent, heard] = [phaseFactors(band, "sources", centres, from), phaseFactors(band, "receivers", centres, from)];
  const moved = new Float64Array(field.length);
  let best: BestPlace = { centre: from, residual: Infinity };
  centres.forEach((centre, row) => {
    shift(band, field, rowOf(sent, row), rowOf(heard, row), moved);
    const trial = freeGain ? withBestGain(band.values, moved) : { residual: squaredMisfit(quantity, band, moved) };
    if (trial.residual < (1 - 1e-9) * best.residual) best = { centre, ...trial };
  });
  return best;
}
