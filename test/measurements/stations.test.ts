import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { measurementsFromArrays, readMeasurements, simulate, writeMeasurements } from "../../src/index.js";
import { layOut } from "../../src/measurements/interpret.js";
import { stationAt } from "../../src/measurements/survey.js";
import { withValues } from "../../src/measurements/with-values.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { readStoredTable, tableCsv } from "../../src/result/tables.js";
import { expectClose, inputFolder, refusal } from "../support/input-files.js";

const { write } = inputFolder();
const CONVENTIONS = { field: "scattered", time_convention: "exp(-iwt)", wave_speed: 1 } as const;
const experimentOf = (measurements) => layOut(measurements, CONVENTIONS)[0].experiment;

it("sorts 3D stations by polar angle and azimuth, and merges the azimuths of a pole", () => {
  const source = { source_x: 0, source_y: 0, source_z: 5 };
  const receiver = { observation_theta_deg: [90, 0, 90, 0, 180], observation_phi_deg: [90, 10, 0, 70, 33] };
  const { dimension, sources, receivers, receiverOf } = experimentOf(
    measurementsFromArrays({ k: 1, ...source, ...receiver }),
  );
  expect([dimension, stationAt(sources, 0), [...receiverOf]]).toEqual([3, [0, 0, 5], [0, 0, 1, 2, 3]]);
  expectClose(receivers.coordinates, [0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0, -1]);
});

it.each([2, 6, 8, 50, 333])("spreads %i stations evenly over a sphere and a cap", (count) => {
  for (const [to, meanHeight] of [
    [180, 0],
    [90, 0.5],
  ]) {
    const layout = { dimension: 3, wavenumbers: [1], sources: 1, receivers: count, receiver_aperture_deg: [0, to] };
    const { receivers } = experimentOf(measurementsFromLayout(layout));
    const heights = receivers.coordinates.filter((_, at) => at % 3 === 2);
    expect(receivers.count).toBe(count);
    expect(heights.reduce((sum, z) => sum + z) / count).toBeCloseTo(meanHeight, 12);
  }
});

it("makes a station of each place and channel, and writes channels as letters", async () => {
  const places = {
    source_directions_deg: [[90]],
    receiver_points: [
      [0, 2],
      [2, 0],
    ],
  };
  const like = measurementsFromLayout({ omega: [2], ...places, incident_waves: ["s"], components: ["s", "p"] });
  const path = write("channels.csv", "");
  await writeMeasurements(withValues(like, "magnitude", Float64Array.of(1, 2, 3, 4), CONVENTIONS), path);
  expect(readFileSync(path, "utf8")).toContain(",s,2,0,p,4\n");
  const read = await readMeasurements(path);
  const { sources, receivers } = experimentOf(read);
  expect([sources.channels, receivers.channels]).toEqual([["s"], ["p", "p", "s", "s"]]);
  expectClose(receivers.coordinates, [2, 0, 0, 2, 2, 0, 0, 2]);
  expect(tableCsv(read.columns)).toBe(readFileSync(path, "utf8"));
  expect(readStoredTable(path, [])).toEqual(read.columns);
});

it("refuses a mix of 2D and 3D, and channels that the model lacks", async () => {
  const mixed = { k: 1, incident_angle: 0, observation_theta: 1, observation_phi: 1 };
  expect(await refusal(() => measurementsFromArrays(mixed))).toMatch(/mix 2D and 3D/);
  const like = measurementsFromLayout({ wavenumbers: [1], components: ["p"] });
  expect(await refusal(() => simulate(like, "kite", { model: "sound-soft" }))).toMatch(/component/);
});
