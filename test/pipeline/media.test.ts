import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lastValueFrom } from "rxjs";
import { afterAll, describe, expect, it, vi } from "vitest";
import { compare, loadResult, readShape, reconstruct, saveResult, simulate } from "../../src/index.js";
import { SampledBasis } from "../../src/kinds/medium/sampled-basis.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { loadShape } from "../../src/pipeline/input/read-shape.js";
import { relativeError } from "../scattering/setup.js";

const folder = mkdtempSync(join(tmpdir(), "media-"));
afterAll(() => rmSync(folder, { recursive: true }));

function bump(re, im = 0) {
  const axis = Array.from({ length: 41 }, (_, i) => (i - 20) / 20);
  const heights = axis.flatMap((y) => axis.map((x) => Math.max(0, 1 - ((x - 0.2) ** 2 + y ** 2) / 0.3) ** 2));
  const loss = im ? { index_squared_im: heights.map((height) => im * height) } : {};
  return { medium: { x: axis, y: axis, index_squared: heights.map((height) => 1 + re * height), ...loss } };
}

const known = { model: "medium", region_radius: 1 };
const layout = { wavenumbers: [4], sources: 8, receivers: 16 };
const measure = (truth, more = {}, settings = {}) =>
  simulate(measurementsFromLayout({ ...layout, ...more }), truth, { ...known, noise: 0.02, ...settings });
const run = async (data, settings) => (await lastValueFrom(reconstruct(data, { modes: 11, ...settings }))).result;
const data = await measure(bump(0.6));

describe("a medium", () => {
  it("is found without loss, stored, read back, and predicts its own fit", async () => {
    const result = await run(data, { truth: bump(0.6) });
    expect(result.error).toBeLessThan(0.1);
    expect(result.medium.index_squared_im).toBeUndefined();
    const out = join(folder, "result");
    await saveResult(result, out, { images: false });
    expect(readFileSync(join(out, "medium.csv"), "utf8")).toMatch(/^x,y,index_squared\r?\n/);
    expect((await loadResult(out)).medium).toEqual(result.medium);
    const { columns } = await simulate(data, await loadShape(out));
    expect(relativeError(columns.re, result.fit.predicted_re)).toBeLessThan(0.01);
  });

  it("is found to absorb when it does", async () => {
    const truth = bump(0.5, 0.3);
    const result = await run(await measure(truth), { truth });
    expect(result.error).toBeLessThan(0.15);
    expect(result.region.largest_loss).toBeCloseTo(0.3, 1);
  });

  it("is found from the magnitude of the total field", async () => {
    const more = { receivers: 32, receiver_radius: 2, quantity: "magnitude" };
    const result = await run(await measure(bump(0.6), more, { field: "total", noise: 0.002 }), { truth: bump(0.6) });
    expect(result.error).toBeLessThan(0.15);
  });

  it("is found in 1300 cosines, which are too many for a Jacobian", async () => {
    const jacobian = vi.spyOn(SampledBasis.prototype, "matrix");
    const result = await run(data, { truth: bump(0.6), modes: 40 });
    expect(jacobian).not.toHaveBeenCalled();
    expect(result.error).toBeLessThan(0.1);
    expect(result.stop_reason).toBe("discrepancy");
  });

  it("is compared alike with and without a Jacobian, but for the strategy that needs one", async () => {
    const options = { strategies: ["irgn", "truncated-svd"], workers: 0 };
    const rowsAt = async (modes) => {
      const { comparison } = await lastValueFrom(compare(data, { truth: bump(0.6), modes, loss: "none" }, options));
      return Object.fromEntries(comparison.rows.map((row) => [row.strategy, row]));
    };
    const [dense, free] = [await rowsAt(11), await rowsAt(40)];
    expect(dense["truncated-svd"].error).toBeLessThan(0.2);
    expect(Math.abs(free.irgn.error / dense.irgn.error - 1)).toBeLessThan(0.2);
    expect(JSON.stringify(free["truncated-svd"])).toMatch(/singular vectors need the Jacobian/);
  });

  it("keeps to its bounds", async () => {
    const { region } = await run(data, {
      index_squared_min: 1,
      index_squared_max: 1.45,
      loss: "none",
      max_iterations: 8,
    });
    expect(region.index_squared_range[0]).toBeGreaterThanOrEqual(1);
    expect(region.index_squared_range[1]).toBeLessThanOrEqual(1.45);
    expect(region.index_squared_range[1]).toBeGreaterThan(1.4);
  });
});

it.each([
  [{ region_radius: 4000 }, /would need about .* GB of memory/],
  [{ core: "circle:1.2" }, /core does not fit/],
  [{ core: "circle:0.2", core_condition: "impedance" }, /needs an impedance/],
  [{ core_condition: "sound-hard" }, /there is no core/],
  [{ polarization: "te" }, /tm polarization only/],
  [{ index_squared_min: 1.2 }, /leave out the background/],
  [{ truth: "kite" }, /is an obstacle/],
  [{ model: "sound-soft", truth: "bowl" }, /is a medium/],
  [{ model: "sound-soft", loss: "none" }, /belongs to the model medium/],
])("refuses %j", (settings, message) => expect(run(data, settings)).rejects.toThrow(message));

it("refuses a region that reaches an antenna", () =>
  expect(measure("bowl", { receiver_radius: 0.9 })).rejects.toThrow(/reaches a source or receiver/));

it("reads a grid in any order with gaps, and refuses a repeated point", async () => {
  const file = join(folder, "grid.csv");
  writeFileSync(file, "y,x,index_squared\n1,0,3\n0,1,2\n0,0,4\n");
  expect((await readShape(file)).medium).toEqual({ x: [0, 1], y: [0, 1], index_squared: [4, 2, 3, 1] });
  writeFileSync(file, "y,x,index_squared\n1,0,3\n0,1,2\n1,0,4\n");
  await expect(readShape(file)).rejects.toThrow(/given twice/);
});
