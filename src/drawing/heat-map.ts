import { rounded } from "../support/format.js";
import { indexedPng } from "./indexed-png.js";
import { extent } from "./scale.js";
import { type Box, COLOURS, element, text } from "./svg.js";
import type { Plane } from "./view.js";

/** Values on a square lattice, with x running fastest. */
export interface Raster {
  readonly corner: readonly number[];
  readonly spacing: number;
  readonly counts: readonly number[];
  readonly values: ArrayLike<number>;
}

export type ValueRange = readonly [low: number, high: number];

/** From pale yellow through green to dark blue. Its lightness falls steadily, so it reads without colour too. */
const STOPS: readonly (readonly number[])[] = [
  [255, 255, 229],
  [199, 233, 180],
  [65, 182, 196],
  [34, 94, 168],
  [8, 29, 88],
];
const SIDE: number = 240;

const palette: Uint8Array = Uint8Array.from({ length: 3 * 256 }, (_, at) => {
  const place = (Math.max(0, Math.floor(at / 3) - 1) / 254) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  return STOPS[stop][at % 3] + (place - stop) * (STOPS[stop + 1][at % 3] - STOPS[stop][at % 3]);
});

const shadeOf = (share: number): number =>
  Number.isNaN(share) ? 0 : 1 + Math.round(254 * Math.min(1, Math.max(0, share)));

/** Writes the shades of evenly spaced places along a row of shares of the colour scale. NaN is transparent. */
function shadeRow(shares: Float64Array, pixels: Uint8Array): void {
  for (let column = 0; column < pixels.length; column++) {
    const x = ((column + 0.5) / pixels.length) * (shares.length - 1);
    const left = Math.floor(x);
    pixels[column] = shadeOf(shares[left] + (x - left) * (shares[left + 1] - shares[left]));
  }
}

/** A lattice of values, from the box's bottom left, interpolated bilinearly. */
function painted(
  box: Box,
  side: number,
  { counts: [nx, ny], values }: Pick<Raster, "counts" | "values">,
  [low, high]: ValueRange,
): string {
  const [pixels, shares] = [new Uint8Array(side * side), new Float64Array(nx)];
  for (let row = 0; row < side; row++) {
    const y = (1 - (row + 0.5) / side) * (ny - 1);
    for (let i = 0, at = Math.floor(y) * nx; i < nx; i++, at++)
      shares[i] = (values[at] + (y % 1) * (values[at + nx] - values[at]) - low) / (high - low);
    shadeRow(shares, pixels.subarray(row * side, (row + 1) * side));
  }
  const href = `data:image/png;base64,${indexedPng(pixels, side, palette).toString("base64")}`;
  return element("image", { ...box, preserveAspectRatio: "none", href });
}

/** The raster, interpolated bilinearly, where it lies in the plane. */
export function heatMap(plane: Plane, raster: Raster, range: ValueRange): string {
  const { corner, spacing, counts } = raster;
  const [left, bottom] = plane.at([corner[0], corner[1]]);
  const [right, top] = plane.at([corner[0] + (counts[0] - 1) * spacing, corner[1] + (counts[1] - 1) * spacing]);
  return painted({ x: left, y: top, width: right - left, height: bottom - top }, SIDE, raster, range);
}

/** An upright scale. Its labels take 60 pixels to the right. */
export function colourBar(box: Box, [low, high]: ValueRange, label: string): string {
  const right = box.x + box.width;
  return [
    painted(box, 64, { counts: [2, 2], values: [0, 0, 1, 1] }, [0, 1]),
    element("rect", { ...box, fill: "none", stroke: COLOURS.muted }),
    ...[0, 0.25, 0.5, 0.75, 1].map((share) =>
      text([right + 6, box.y + (1 - share) * box.height + 4], rounded(low + share * (high - low), 3), { size: 12 }),
    ),
    text([right + 56, box.y + box.height / 2], label, { anchor: "middle", upright: true }),
  ].join("");
}

/** A colour scale that holds the values, with round numbers at its quarters. */
export function colourRange(values: readonly number[]): ValueRange {
  const [low, high] = extent(values);
  const decade = 10 ** Math.floor(Math.log10((high - low || 0.01) / 4));
  const rangeBy = (step: number): ValueRange => {
    const start = (step / 2) * Math.floor((2 * low) / step + 1e-9);
    return [start, start + 4 * step];
  };
  const ranges = [1, 2, 3, 4, 5, 6, 8, 10, 20].map((multiple) => rangeBy(multiple * decade));
  return ranges.find((range) => range[1] >= high) ?? [low, high];
}
