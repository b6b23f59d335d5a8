import * as z from "zod/mini";
import { rootsOfUnity } from "../numerics/special/cis.js";
import { isTypedArray, requireArgument } from "../support/arguments.js";
import type { Outline } from "./boundary.js";

/** A closed curve x(t) + i y(t) = sum of c_m exp(imt), counter-clockwise. */
export interface Curve {
  /** Real and imaginary part of c_m, for m from -M to M. */
  readonly coefficients: Float64Array;
}

/** Points of a plane. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export const highestMode = ({ coefficients }: Curve): number => (coefficients.length - 2) / 4;

/** Where c_m starts in the coefficients. */
export const modeIndex = (curve: Curve, mode: number): number => 2 * (highestMode(curve) + mode);

export function modeSize(curve: Curve, mode: number): number {
  const at = modeIndex(curve, mode);
  return Math.sqrt(curve.coefficients[at] ** 2 + curve.coefficients[at + 1] ** 2);
}

/** The curve with the given terms, each [m, Re c_m, Im c_m]. Terms of one mode add up. */
export function curveOf(terms: readonly (readonly [number, number, number])[]): Curve {
  const curve = { coefficients: new Float64Array(4 * Math.max(...terms.map(([mode]) => Math.abs(mode))) + 2) };
  for (const [mode, re, im] of terms) {
    curve.coefficients[modeIndex(curve, mode)] += re;
    curve.coefficients[modeIndex(curve, mode) + 1] += im;
  }
  return curve;
}

export function circle(x: number, y: number, radius: number): Curve {
  return curveOf([
    [0, x, y],
    [1, radius, 0],
  ]);
}

/** The same curve with its parameter advanced: t -> z(t + angle). */
export function advanced(curve: Curve, angle: number): Curve {
  const turned = (value: number, at: number): number => {
    const phase = ((at >> 1) - highestMode(curve)) * angle;
    return value * Math.cos(phase) + (at % 2 ? 1 : -1) * curve.coefficients[at ^ 1] * Math.sin(phase);
  };
  return { coefficients: curve.coefficients.map(turned) };
}

const isSeries = (list: unknown): boolean => (Array.isArray(list) || isTypedArray(list)) && list.length % 4 === 2;
const isNatural = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** Solvers sample in their inner loops, so the schemas run only to put a fault into words. */
function requireSampling(curve: Curve, count: number, derivative: number): void {
  if (isSeries(curve?.coefficients) && isNatural(count) && isNatural(derivative)) return;
  const series = z.object({ coefficients: z.custom(isSeries) });
  requireArgument("curve", curve, series, "Give { coefficients }, with a pair for each mode from -M to M");
  requireArgument("count", count, z.custom(isNatural), "Give a whole number of points");
  requireArgument("derivative", derivative, z.custom(isNatural), "Give a whole number, 0 or more");
}

/** The curve, or one of its derivatives, at t = 2 pi j / count. */
export function sampleCurve(curve: Curve, count: number, derivative: number = 0): Points {
  requireSampling(curve, count, derivative);
  const roots = rootsOfUnity(count);
  const x = new Float64Array(count);
  const y = new Float64Array(count);
  for (let mode = -highestMode(curve), at = 0; at < curve.coefficients.length; mode++, at += 2) {
    let re = curve.coefficients[at];
    let im = curve.coefficients[at + 1];
    for (let order = 0; order < derivative; order++) {
      const before = re;
      re = -mode * im;
      im = mode * before;
    }
    if (re === 0 && im === 0) continue;
    const step = 2 * (((mode % count) + count) % count);
    for (let j = 0, root = 0; j < count; j++) {
      x[j] += re * roots[root] - im * roots[root + 1];
      y[j] += re * roots[root + 1] + im * roots[root];
      root += step;
      if (root >= 2 * count) root -= 2 * count;
    }
  }
  return { x, y };
}

/** The outward unit normals at t = 2 pi j / count. */
export function sampleNormals(curve: Curve, count: number): Points {
  const { x, y } = sampleCurve(curve, count, 1);
  for (let j = 0; j < count; j++) {
    const speed = Math.sqrt(x[j] ** 2 + y[j] ** 2);
    const along = x[j];
    x[j] = y[j] / speed;
    y[j] = -along / speed;
  }
  return { x, y };
}

/** Positive for a counter-clockwise curve. */
export function enclosedArea(curve: Curve): number {
  let area = 0;
  for (let mode = -highestMode(curve); mode <= highestMode(curve); mode++) {
    area += Math.PI * mode * modeSize(curve, mode) ** 2;
  }
  return area;
}

export function outlineOf(curve: Curve, count: number): Outline {
  const { x, y } = sampleCurve(curve, count);
  return { x: Array.from(x), y: Array.from(y) };
}

/** How many points of a curve a result holds. */
export const storedPoints = (curve: Curve): number => Math.max(256, 8 * highestMode(curve));
