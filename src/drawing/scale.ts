import { rounded } from "../support/format.js";

export type AxisRange = readonly [low: number, high: number];

export interface PlotAxis {
  readonly label: string;
  readonly range: AxisRange;
  readonly log?: boolean;
  /** Ticks at whole numbers only. */
  readonly whole?: boolean;
}

export interface Tick {
  readonly value: number;
  /** Empty for a minor tick. */
  readonly label: string;
}

/** Of the finite values; `fallback` if there are none. */
export function extent(values: Iterable<number>, fallback: AxisRange = [0, 1]): AxisRange {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : fallback;
}

/** Holds the values with a margin, and is never a single point. */
export function linearRange(values: Iterable<number>, margin = 0.05): AxisRange {
  const [low, high] = extent(values);
  const room = high > low ? margin * (high - low) : Math.abs(low) / 2 || 1;
  return [low - room, high + room];
}

/** The same on a logarithmic axis, where only positive values have a place. */
export function logRange(values: readonly number[]): AxisRange {
  const [low, high] = extent(values.map(Math.log10), [-1, 0]);
  const room = Math.max(0.12, 0.06 * (high - low));
  return [10 ** (low - room), 10 ** (high + room)];
}

/** Where a value lies along the axis, from 0 to 1. */
export function shareOf({ range: [low, high], log }: PlotAxis, value: number): number {
  return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

const integers = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor(to) - Math.ceil(from) + 1) }, (_, at) => Math.ceil(from) + at);

const signed = (label: string): string => label.replaceAll("-", "−");

function linearTicks({ range: [low, high], whole }: PlotAxis, most: number): Tick[] {
  const least = Math.max((high - low) / most, whole ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  return integers(low / step, high / step).map((at) => ({ value: at * step, label: signed(rounded(at * step, 10)) }));
}

function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (character) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(character)])}`;
}

function logTicks(axis: PlotAxis, most: number): Tick[] {
  const [low, high] = axis.range.map(Math.log10);
  const decades = high - low;
  if (decades < 0.8) return linearTicks(axis, Math.min(most, 7));
  const stride = Math.ceil(decades / most);
  const labelled = decades < 2 ? [1, 2, 5] : [1];
  const isPlain = decades < 2 || (low > -4 && high < 4);
  const tick = (digit: number, exponent: number): Tick => {
    const value = digit * 10 ** exponent;
    if (!labelled.includes(digit) || exponent % stride !== 0) return { value, label: "" };
    return { value, label: isPlain ? signed(rounded(value)) : powerOfTen(exponent) };
  };
  return integers(low - 1, high)
    .flatMap((exponent) => integers(1, decades < 6 ? 9 : 1).map((digit) => tick(digit, exponent)))
    .filter(({ value }) => Math.abs(shareOf(axis, value) - 0.5) <= 0.5 + 1e-9);
}

/** Round values, with labels on no more than about `most`. */
export function ticksOf(axis: PlotAxis, most: number): Tick[] {
  return axis.log ? logTicks(axis, most) : linearTicks(axis, most);
}
