// The papers' reconstructions, from the files that users run.
import { lastValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { compare, reconstruct } from "../../src/index.js";
import { loadPipeline } from "../../src/pipeline/input/load-input.js";
import { readPipeline } from "../../src/pipeline/input/read-pipeline.js";
import { packageFile } from "../../src/support/package.js";

const load = async (name) => loadPipeline(await readPipeline(packageFile(`pipelines/vector-waves/${name}.yaml`)));

async function rowsOf(name) {
  const { measurements, settings, pipeline } = await load(name);
  const { comparison } = await lastValueFrom(compare(measurements, settings, { ...pipeline.compare, workers: 0 }));
  return comparison.rows;
}

// The two-step methods stop short of the least misfit, and the kite is hardly star-shaped.
it.each([
  ["inclusion-peanut", 0.07],
  ["inclusion-apple", 0.07],
  ["inclusion-kite", 0.15],
  ["oblique-peanut", 0.07],
  ["oblique-apple", 0.07],
  ["oblique-steep", 0.07],
])("reconstructs %s", async (name, ofTwoStep) => {
  for (const { strategy, error } of await rowsOf(name))
    expect(error).toBeLessThan(strategy === "auto" ? 0.07 : ofTwoStep);
});

it.each([
  ["fluid-solid-egg", 0.002],
  ["fluid-solid-jones", 0.002],
])("reconstructs %s by every method", async (name, limit) => {
  for (const { error } of await rowsOf(name)) expect(error).toBeLessThan(limit);
});

it("orders the methods under noise as Table 4 of Elschner, Hsiao and Rathsfeld (2010) does", async () => {
  const rows = await rowsOf("fluid-solid-noise");
  const [newton, kirschKress] = ["auto", "kirsch-kress"].map((name) =>
    [0.005, 0.05].map((noise) => rows.find(({ strategy }) => strategy === `${name} noise=${noise}`).error),
  );
  for (const errors of [newton, kirschKress]) expect(errors[0]).toBeLessThan(errors[1]);
  for (const level of [0, 1]) expect(newton[level]).toBeLessThan(kirschKress[level]);
});

it.each([
  ["fluid-solid-nonconvex", 0.002],
  ["elastic-crack", 0.01],
])("reconstructs %s", async (name, limit) => {
  const { measurements, settings } = await load(name);
  const { result } = await lastValueFrom(reconstruct(measurements, settings));
  expect(result.error).toBeLessThan(limit);
});

it("inverts data that another solver made", async () => {
  const { measurements, settings } = await load("cavity-two-solvers");
  const { result } = await lastValueFrom(reconstruct(measurements, settings));
  expect(result.parameters.solver).toBe("auto");
  expect(result.error).toBeLessThan(0.02);
});

it("estimates an inclusion's shear modulus with its shape", async () => {
  const { measurements, settings } = await load("inclusion-peanut");
  const { result } = await lastValueFrom(
    reconstruct(measurements, { ...settings, initial: undefined, inner_mu: "unknown" }),
  );
  expect(Math.abs(result.parameters.inner_mu / 3 - 1)).toBeLessThan(0.05);
  expect(result.error).toBeLessThan(0.03);
});

it.each([
  ["inclusion-peanut", "inner_mu", "two-step"],
  ["inclusion-peanut", "inner_lambda", "auto"],
  ["oblique-peanut", "permittivity", "auto"],
  ["oblique-peanut", "permittivity", "two-step"],
  ["fluid-solid-egg", "inner_density", "auto"],
])("estimates in %s the %s, by %s", async (name, key, strategy) => {
  const { measurements, settings } = await load(name);
  const { result } = await lastValueFrom(reconstruct(measurements, { ...settings, strategy, [key]: "unknown" }));
  expect(Math.abs(result.parameters[key] / settings[key] - 1)).toBeLessThan(0.05);
  expect(result.error).toBeLessThan(0.07);
});
