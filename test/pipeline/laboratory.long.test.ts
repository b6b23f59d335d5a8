// The Institut Fresnel's measurements (Belkebir and Saillard 2001), against the sizes and permittivity that it published.
import { join } from "node:path";
import { beforeEach, expect, it } from "vitest";
import { readMeasurements } from "../../src/index.js";
import { resultOf } from "./problems.js";

const folder = process.env.UNSCATTER_FRESNEL_DIR;
beforeEach(({ skip }) => skip(!folder, "UNSCATTER_FRESNEL_DIR is not set"));

const fitted = async (name, settings) => resultOf(await readMeasurements(join(folder, `${name}.exp`)), settings);
const millimetres = (metres) => 1000 * metres;

it("finds the dielectric cylinder, and the rig that explains the rest", async () => {
  const { obstacles, frequencies, rig } = await fitted("dielTM_dec8f", { model: "dielectric", permittivity: 3 });
  expect(obstacles).toHaveLength(1);
  expect(Math.abs(millimetres(obstacles[0].size) - 30)).toBeLessThan(2);
  for (const { misfit } of frequencies.slice(1)) expect(misfit).toBeLessThan(0.1);
  // Not a published figure: independent fits of exact series and a moment method, with a gain a frequency and an offset
  // of the axis, turn the receivers by 2.1 to 2.3 degrees in every TM file of this set.
  expect(Math.abs(Math.abs(rig.receiver_angle_deg) - 2.2)).toBeLessThan(0.5);
});

it("finds the metal rectangle", async () => {
  const { boundary, obstacles } = await fitted("rectTM_cent", { model: "conductor" });
  expect(obstacles).toHaveLength(1);
  expect(Math.abs(millimetres(Math.max(...boundary[0].y) - Math.min(...boundary[0].y)) - 25.4)).toBeLessThan(2);
  expect(Math.abs((1e6 * obstacles[0].area) / (25.4 * 12.7) - 1)).toBeLessThan(0.15);
});

it("counts two cylinders, and estimates their permittivity", async () => {
  const { obstacles, parameters } = await fitted("twodielTM_8f", { model: "dielectric" });
  expect(obstacles).toHaveLength(2);
  expect(Math.abs(parameters.permittivity - 3)).toBeLessThan(0.3);
});

it("gives no confident wrong shape for a faulty file", async () => {
  const { obstacles, explains_data } = await fitted("twodielTM_4f", { model: "dielectric", permittivity: 3 });
  expect(!explains_data || obstacles.length === 2).toBe(true);
});
