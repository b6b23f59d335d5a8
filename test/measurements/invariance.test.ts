import { filter, lastValueFrom } from "rxjs";
import { beforeAll, expect, it } from "vitest";
import { type Measurements, measurementsFromArrays, reconstruct, simulate } from "../../src/index.js";
import { seededRandom } from "../../src/numerics/random.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { refusal } from "../support/input-files.js";

const SETTINGS = { model: "sound-soft", noise: 0.001 };
const angles = Array.from({ length: 32 }, (_, i) => (2 * Math.PI * i) / 32);
const radius = (t: number) => 0.8 + 0.12 * Math.cos(2 * t) + 0.06 * Math.sin(3 * t);
const SHAPE = [{ x: angles.map((t) => 0.2 + radius(t) * Math.cos(t)), y: angles.map((t) => radius(t) * Math.sin(t)) }];

async function boundaryFrom(columns: Measurements["columns"]) {
  const events = reconstruct(measurementsFromArrays(columns), SETTINGS);
  return (await lastValueFrom(events.pipe(filter((event) => event.type === "result")))).result.boundary[0];
}

let columns: Measurements["columns"];
let original: Awaited<ReturnType<typeof boundaryFrom>>;
beforeAll(async () => {
  const like = measurementsFromLayout({
    wavenumbers: [2],
    sources: 6,
    receivers: 16,
    source_radius: 4,
    receiver_radius: 5,
  });
  ({ columns } = await simulate(like, SHAPE, SETTINGS));
  original = await boundaryFrom(columns);
});

it("finds the very same shape from shuffled rows", async () => {
  const keys = columns.k.map(seededRandom(1).normal);
  const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const shuffled = Object.entries(columns).map(([name, column]) => [name, column.map((_, row) => column[order[row]])]);
  expect(await boundaryFrom(Object.fromEntries(shuffled))).toEqual(original);
});

/** From a point to the nearest side of the first reconstruction. */
function distance(px: number, py: number): number {
  const { x, y } = original;
  const sides = x.map((_, i) => {
    const [dx, dy] = [x[(i + 1) % x.length] - x[i], y[(i + 1) % x.length] - y[i]];
    const along = Math.min(1, Math.max(0, ((px - x[i]) * dx + (py - y[i]) * dy) / (dx * dx + dy * dy)));
    return Math.hypot(px - x[i] - along * dx, py - y[i] - along * dy);
  });
  return Math.min(...sides);
}

// Between points in a plane, the field stays the same when the whole scene moves and k scales inversely.
it.each([
  { name: "rotated", turn: 1, shift: [0, 0], scale: 1 },
  { name: "moved", turn: 0, shift: [1.5, -1], scale: 1 },
  { name: "rescaled", turn: 0, shift: [0, 0], scale: 1e-3 },
])("follows a scene that is $name", async ({ turn, shift, scale }) => {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const moved = ["source", "receiver"].flatMap((side) => {
    const [x, y] = [columns[`${side}_x`], columns[`${side}_y`]];
    return [
      [`${side}_x`, x.map((_, i) => scale * (cos * x[i] - sin * y[i]) + shift[0])],
      [`${side}_y`, x.map((_, i) => scale * (sin * x[i] + cos * y[i]) + shift[1])],
    ];
  });
  const { x, y } = await boundaryFrom({ ...columns, ...Object.fromEntries(moved), k: columns.k.map((k) => k / scale) });
  const gaps = x.map((_, i) => {
    const [u, v] = [(x[i] - shift[0]) / scale, (y[i] - shift[1]) / scale];
    return distance(cos * u + sin * v, cos * v - sin * u);
  });
  expect(Math.max(...gaps)).toBeLessThan(3e-3);
});

it("refuses an obstacle of too many wavelengths, and a source inside one", async () => {
  const simulating = (layout: object) => () => simulate(measurementsFromLayout(layout), SHAPE, { model: "sound-soft" });
  expect(await refusal(simulating({ wavenumbers: [1e5] }))).toMatch(/about 30000 wavelengths across, too many/);
  expect(await refusal(simulating({ wavenumbers: [1], source_radius: 0.1 }))).toMatch(/is inside/);
});
