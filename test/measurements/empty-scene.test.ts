import { describe, expect, it } from "vitest";
import { readMeasurements } from "../../src/index.js";
import { inputFolder, refusal } from "../support/input-files.js";

const { write } = inputFolder();
const antennas = write("ports.csv", "x,y\n1,0\n");

/** The value of row n is 10 n in the measurement and n in the empty scene, so a mismatch shows. */
async function subtracted(ending: string, [own, other]: readonly (readonly string[])[], options = {}) {
  const text = ([head, ...places]: readonly string[], step: number) =>
    [head, ...places.map((place, row) => `${place} ${step * (row + 1)} 0`)].join("\n");
  const empty_scene = write(`empty.${ending}`, text(other, 1));
  return [...(await readMeasurements(write(`scan.${ending}`, text(own, 10)), { empty_scene, ...options })).columns.re];
}

const sweep = (unit: string, ...frequencies: string[]) => [`# ${unit} S RI R 50`, ...frequencies];
const SWEEP = sweep("Hz", "2000000000", "2333333333", "2666666667");
const POINTS = "k source_x source_y receiver_x receiver_y re im";

describe("an empty scene", () => {
  it.each([
    ["in another unit", SWEEP, sweep("GHz", "2", "2.333333333", "2.666666667")],
    ["to seven digits", SWEEP, sweep("Hz", "2e9", "2.333333e9", "2.666667e9")],
    [
      "in steps that are finer than seven digits",
      ...Array(2).fill(sweep("Hz", "2000000000", "2000000100", "2000000200")),
    ],
  ])("is subtracted when its sweep is saved %s", async (_, ...files) => {
    expect(await subtracted("s1p", files, { antennas })).toEqual([9, 18, 27]);
  });

  it("is subtracted when its angles, coordinates and frequencies are saved otherwise", async () => {
    const own = [
      "omega source_x source_y observation_angle_deg re im",
      "6283.185307 0.1767766953 1 30",
      "6283.185307 -0.5 1 60",
    ];
    const other = [
      "frequency_khz source_x source_y observation_angle re im",
      "1 0.1767767 1 0.5235988",
      "1 -0.5 1 1.047198",
    ];
    expect(await subtracted("txt", [own, other])).toEqual([9, 18]);
  });

  it.each([
    ["s1p", SWEEP, sweep("GHz", "2", "2.3334", "2.6667"), { antennas }],
    ["s1p", sweep("Hz", "2000000000", "2000000100"), sweep("Hz", "2000000050", "2000000150"), { antennas }],
    ["txt", [POINTS, "1 5000000 0 5000010 0"], [POINTS, "1 5000001 0 5000010 0"], {}],
  ])("at other frequencies or places is refused (%#)", async (ending, own, other, options) => {
    expect(await refusal(() => subtracted(ending, [own, other], options))).toContain("has no sample at this frequency");
  });
});
