import { expect, it } from "vitest";
import { parseKeys } from "../../../src/keys/definition.js";
import { quantityOf } from "../../../src/measurements/columns.js";
import { type Layout, layoutKeys, measurementsFromLayout } from "../../../src/pipeline/input/layout.js";
import { expectClose, refusal } from "../../support/input-files.js";

const layOut = (given: object) => measurementsFromLayout(parseKeys<Layout>(layoutKeys, given));

it("pairs every source with every receiver, and does not close a full turn", () => {
  const { columns } = layOut({ wavenumbers: "1,2", sources: 1, receivers: 2 });
  expectClose(columns.k, [1, 1, 2, 2]);
  expectClose(columns.observation_angle, [0, Math.PI, 0, Math.PI]);
});

it("includes both ends of an arc, and makes points from a radius", () => {
  const arc = { sources: 3, source_radius: 2, source_aperture_deg: "-90,90" };
  const measurements = layOut({ frequencies: 1e9, receivers: 1, quantity: "intensity", ...arc });
  expectClose(measurements.columns.source_y, [-2, 0, 2]);
  expectClose(measurements.columns.frequency_hz, [1e9, 1e9, 1e9]);
  expect(quantityOf(measurements)).toBe("intensity");
});

it.each([
  [{}, /wavenumbers, frequencies or omega/],
  [{ wavenumbers: 1, frequencies: 1 }, /exactly one/],
  [{ wavenumbers: "1,,2" }, /each item a positive number/],
  [{ wavenumbers: 1, receiver_aperture_deg: [90, 0] }, /two rising angles/],
  [{ wavenumbers: 1, sources: 1e5, receivers: 1e5 }, /10000000000 samples/],
])("refuses %j", async (given, message) => {
  expect(await refusal(() => layOut(given))).toMatch(message);
});
