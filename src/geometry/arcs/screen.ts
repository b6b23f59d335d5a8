import { norm } from "../../numerics/vector.js";
import { highestMode } from "../curve.js";
import { type Arc, straightArc, termOf } from "./arc.js";

/** Straight cracks on one line. */
export interface Screen {
  /** The direction of the line. */
  readonly angle: number;
  /** How far the line passes to the left of the origin. */
  readonly offset: number;
  /** The places of the tips along it, rising: two a crack. */
  readonly tips: readonly number[];
}

/** A crack is straight and on the line if it strays by less than this share of the screen's length. */
const STRAY: number = 1e-9;

export const screenLength = ({ tips }: Screen): number => tips[tips.length - 1] - tips[0];

export function arcsOf({ angle, offset, tips }: Screen): Arc[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Array.from({ length: tips.length / 2 }, (_, i) => {
    const [middle, halfLength] = [1, -1].map((sign) => (tips[2 * i + 1] + sign * tips[2 * i]) / 2);
    return straightArc([middle * cos - offset * sin, middle * sin + offset * cos], halfLength, angle);
  });
}

/** Undefined unless the arcs are straight and on one line. */
export function screenOf(arcs: readonly Arc[]): Screen | undefined {
  const [dx, dy] = termOf(arcs[0], 1);
  const angle = Math.atan2(dy, dx);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const across = ([x, y]: readonly number[]): number => y * cos - x * sin;
  const offset = across(termOf(arcs[0], 0));
  const terms = arcs.map((arc) => Array.from({ length: highestMode(arc) + 1 }, (_, m) => termOf(arc, m)));
  const tips = terms.flatMap((series) =>
    [-1, 1].map((s) => series.reduce((place, [x, y], m) => place + s ** m * (x * cos + y * sin), 0)),
  );
  const screen = { angle, offset, tips: tips.sort((a, b) => a - b) };
  const strays = terms.flatMap((series) => series.map((term, m) => across(term) - (m ? 0 : offset)));
  return norm(strays) < STRAY * screenLength(screen) ? screen : undefined;
}
