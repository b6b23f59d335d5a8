// Pipeline files as the first release read them. They are never edited.
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadPipeline } from "../../src/pipeline/input/load-input.js";
import { readPipeline } from "../../src/pipeline/input/read-pipeline.js";
import { expectClose } from "../support/input-files.js";

const path = (name: string) => join(import.meta.dirname, "fixtures/pipelines-version-1", name);

it("reads one for measurements, with its paths taken from the file", async () => {
  expect(await readPipeline(path("measured.yaml"))).toMatchObject({
    measurements: path("scans/**/*.s4p"),
    out: path("../results"),
    images: false,
    reading: { antennas: path("ports.csv"), empty_scene: path("empty.s4p") },
    settings: {
      model: "dielectric",
      permittivity: "3+0.1i",
      permeability: "unknown",
      polarization: "te",
      noise: 0.02,
      time_convention: "exp(+iwt)",
      initial: "circle:0.02@0.01,0",
      truth: path("shapes/rod.csv"),
      max_iterations: 40,
      strategy: "mine",
      strategies: { mine: { extends: "irgn", weight: { module: path("weight.mjs"), share: 0.02 } } },
    },
    jobs: {
      schedule: "30 2 * * *",
      timezone: "Europe/Paris",
      history: 5,
      attempts: 2,
      time_limit_seconds: 600,
      memory_limit_mb: 2048,
      settle_seconds: 1,
    },
  });
});

it("runs one that simulates", async () => {
  const pipeline = await readPipeline(path("simulated.yaml"));
  expect(pipeline.compare).toEqual({
    strategies: ["auto", "irgn"],
    sweep: { modes: [4, 8] },
    noise_levels: [0.01, 0.05],
    draws: 2,
  });
  const { measurements, settings } = await loadPipeline(pipeline);
  expect(settings).toEqual({ model: "penetrable", index: { re: 1.5, im: 0.1 }, truth: "peanut:0.8", noise: 0.01 });
  const { k, incident_angle, receiver_y, magnitude } = measurements.columns;
  expectClose([...new Set(k), ...new Set(incident_angle)], [1, 2, 0, Math.PI / 2]);
  expectClose(receiver_y.subarray(0, 5), [-3, -3 / Math.SQRT2, 0, 3 / Math.SQRT2, 3]);
  expect(magnitude).toHaveLength(20);
});
