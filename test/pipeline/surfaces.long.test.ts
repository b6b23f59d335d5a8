import { readdirSync } from "node:fs";
import { lastValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { reconstruct } from "../../src/index.js";
import { loadInput } from "../../src/pipeline/input/load-input.js";
import { packageFile } from "../../src/support/package.js";

async function example(number, changes = {}) {
  const name = readdirSync(packageFile("pipelines")).find((file) => file.startsWith(`homothetic-${number}-`));
  const { measurements, settings, pipeline } = await loadInput(packageFile(`pipelines/${name}`), {});
  expect(settings.noise).toBe(pipeline.simulate.noise);
  return (await lastValueFrom(reconstruct(measurements, { ...settings, ...changes }))).result;
}

it.each([
  [1, 0.06],
  [2, 0.08],
])("runs Example %i of Cheng, Dong and Zhao down to its noise", async (number, limit) => {
  const { error, explains_data, stop_reason } = await example(number);
  expect([explains_data, stop_reason]).toEqual([true, "discrepancy"]);
  expect(error).toBeLessThan(limit);
});

// The frozen derivative leaves a misfit of 1 to 3%, and these have 0.3 or 0.4% of noise.
it.each([
  [3, 0.08],
  [4, 0.06],
  [5, 0.18],
  [6, 0.15],
  [8, 0.08],
])("comes near the shape of Example %i, and says that it does not reach the noise", async (number, limit) => {
  const { error, misfit, explains_data, verdict } = await example(number);
  expect([explains_data, verdict]).toEqual([false, expect.stringContaining("times the stated noise")]);
  expect(misfit).toBeLessThan(0.03);
  expect(error).toBeLessThan(limit);
});

it.each([
  [5, 0.04],
  [8, 0.03],
])("does better on Example %i by default, without a first guess", async (number, limit) => {
  const { error, explains_data } = await example(number, { strategy: "auto", initial: undefined, modes: undefined });
  expect(explains_data).toBe(true);
  expect(error).toBeLessThan(limit);
});
