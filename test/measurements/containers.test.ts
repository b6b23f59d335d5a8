import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { type ReadOptions, readMeasurements } from "../../src/index.js";
import { packageFile } from "../../src/support/package.js";
import { inputFolder, refusal } from "../support/input-files.js";

const { write } = inputFolder();
const fixture = (name: string) => packageFile(`test/measurements/fixtures/${name}`);

const NAMES = ["k", "incident_angle_deg", "observation_angle_deg", "re", "im"];
const ROWS = [2, 3].flatMap((k) =>
  [0, 90].flatMap((from) => [0, 120, 240].map((to) => [k, from, to, k + from / 8, to + 0.5])),
);
const AXES = "k=2,3; incident_angle_deg=0,90; observation_angle_deg=0:120:240";
const ORDER = { k: null, incident_angle_deg: null, observation_angle_deg: null };

async function rowsOf(path: string, options?: ReadOptions) {
  const { columns } = await readMeasurements(path, options);
  return Array.from(columns.k, (_, row) => NAMES.map((name) => columns[name][row]));
}

describe("a container", () => {
  it.each<[string, ReadOptions?]>([
    ["table.npy", { columns: NAMES }],
    ["records.npy"],
    ["cube.npy", { axes: AXES }],
    ["columns.npz"],
    ["cube.npz", { axes: ORDER }],
    ["cube.mat", { axes: ORDER, variable: "total" }],
    ["struct.mat"],
    ["extras.npz"],
    ["extras.npz", { columns: "meta=ignore" }],
    ["scenes.mat", { axes: ORDER, variable: "target.E", empty_variable: "empty.E" }],
    ["table.xlsx"],
    ["formulas.xlsx", { sheet: "Spare" }],
    ["sheets.xlsx", { sheet: "sheet", axes: AXES }],
  ])("gives the samples of %s, also through gzip", async (name, options) => {
    expect(await rowsOf(fixture(name), options)).toEqual(ROWS);
    expect(await rowsOf(write("packed", gzipSync(readFileSync(fixture(name)))), options)).toEqual(ROWS);
  });

  it("matches vectors to the sides of a matrix by their lengths", async () => {
    expect((await rowsOf(fixture("matrix.mat"))).sort()).toEqual(ROWS.slice(0, 6).sort());
  });

  it.each(["columns.npz", "struct.mat", "table.xlsx"])("brings the settings of %s", async (name) => {
    const { header } = await readMeasurements(fixture(name));
    expect(header).toMatchObject([
      { key: "model", value: "sound-hard" },
      { key: "noise", value: "0.25" },
    ]);
  });

  it("keeps every letter of a text, and warns of a pickled entry that nothing needs", async () => {
    const { header, warnings } = await readMeasurements(fixture("extras.npz"));
    expect(header.map(({ value }) => value)).toEqual(["Łukasz 𝛌", "Kraków", "Łódź"]);
    expect(warnings).toEqual(['"meta" holds Python objects or nested records, and is not read.']);
  });

  it("takes nothing from the struct of another scene", async () => {
    const { columns, header, warnings } = await readMeasurements(fixture("scenes.mat"), {
      axes: ORDER,
      variable: "target.E",
    });
    expect([...columns.im]).toEqual(ROWS.map((row) => row[4] + 1));
    expect([header, warnings]).toEqual([[{ key: "operator", value: "Łukasz 𝛌" }], []]);
  });

  it("subtracts one of its arrays from another, or that of another file", async () => {
    const options = { axes: ORDER, variable: "other", empty_variable: "total" };
    expect(await rowsOf(fixture("cube.mat"), options)).toEqual(ROWS);
    expect((await readMeasurements(fixture("cube.mat"), options)).warnings).toEqual([]);
    const apart = { ...options, empty_scene: fixture("cube.npz"), empty_variable: "scattered" };
    expect(await rowsOf(fixture("cube.mat"), apart)).toEqual(ROWS);
  });

  it("knows the built-in date formats of every language from those of numbers", async () => {
    const read = (format: number) => readMeasurements(fixture("formulas.xlsx"), { sheet: `Format ${format}` });
    for (const format of [27, 36, 50, 56, 58, 71, 81]) expect(await refusal(() => read(format))).toContain("(a date)");
    for (const format of [37, 49]) expect([...(await read(format)).columns.re]).toEqual([46027]);
  });

  it.each<[string, ReadOptions, RegExp]>([
    ["scenes.mat", { axes: ORDER }, /several arrays are named "E". Set variable to one of: empty.E, target.E/],
    ["scenes.mat", { variable: "E" }, /one of: empty.E, target.E/],
    ["scenes.mat", { variable: "targt.E" }, /Use "target.E"/],
    ["scenes.mat", { variable: "target.E", empty_variable: "target.E" }, /are the same array/],
    ["table.xlsx", { empty_variable: "empty.E" }, /empty_variable is not used/],
    ["extras.npz", { columns: "meta=sigma" }, /"meta" holds Python objects/],
    [
      "formulas.xlsx",
      { sheet: "Values" },
      /line 4, column im: the cell's formula was never computed. Open the workbook/,
    ],
    ["formulas.xlsx", { sheet: "Last row" }, /line 14, column k: the cell's formula was never computed/],
    ["blank-formulas.xlsx", {}, /line 2, column k: the cell's formula was never computed/],
    ["cube.npz", {}, /may run along either side. Set axes/],
    ["cube.mat", { axes: ORDER }, /both "total" and "other" are complex/],
    ["cube.mat", { variable: "totl" }, /Use "total"/],
    ["cube.npy", {}, /no column gives the frequency.*axes/],
    [
      "cube.npy",
      { axes: "observation_angle=0:2; k=2,3; incident_angle=0,1" },
      /are 2 by 2 by 3, but axes describes 3 by 2 by 2/,
    ],
    ["cube.npy", { axes: "k=0:355:5" }, /first:step:last/],
    ["table.npy", {}, /nothing says what the real numbers/],
    ["table.npy", { columns: "k,re" }, /lists 2 names, but "array" is 12 by 5/],
    ["objects.npy", {}, /Python objects/],
    ["sheets.xlsx", {}, /several sheets hold numbers. Set sheet/],
    ["sheets.xlsx", { sheet: "Dates" }, /line 2, column re: "\(a date\)" is not a number/],
  ])("refuses to guess about %s with %j", async (name, options, message) => {
    expect(await refusal(() => readMeasurements(fixture(name), options))).toMatch(message);
  });
});

it("a file of Octave's own is refused with the way to save it, unless it is a single table", async () => {
  const matrix = `# Created by Octave 7.3.0\n# name: A\n# type: matrix\n# rows: 12\n# columns: 5\n ${ROWS.map((row) => row.join(" ")).join("\n ")}\n\n`;
  expect(await rowsOf(write("one.mat", matrix), { columns: NAMES })).toEqual(ROWS);
  for (const content of [`${matrix}# name: k\n# type: scalar\n3\n`, "Octave-1-L\0\x01\0\0\0k"])
    expect(await refusal(() => readMeasurements(write("own.mat", content)))).toMatch(/Octave's.*save -v7/);
});

describe("a matrix in text", () => {
  it("may stack its frequencies", async () => {
    const lines = [0, 3, 6, 9].map((start) =>
      ROWS.slice(start, start + 3)
        .map((row) => `${row[3]} + ${row[4]}i`)
        .join("  "),
    );
    expect(await rowsOf(write("matrix.txt", lines.join("\n")), { axes: AXES })).toEqual(ROWS);
  });

  it("of real numbers needs to be told what they are, and may have gaps", async () => {
    const path = write("matrix.csv", "1,,\n4,5,6\n");
    const axes = "incident_angle=0,1; observation_angle=0:2; k=3";
    expect(await refusal(() => readMeasurements(path, { axes }))).toMatch(/set columns to magnitude/);
    const { columns } = await readMeasurements(path, { axes, columns: "intensity" });
    expect([[...columns.intensity], [...columns.observation_angle]]).toEqual([
      [1, 4, 5, 6],
      [0, 0, 1, 2],
    ]);
  });
});

it("a row of totals is refused, but not a sample that is labelled like one", async () => {
  const table = (...labels: string[]) =>
    write("labelled.csv", [["", ...NAMES], ...labels.map((label, at) => [label, ...ROWS[at]])].join("\n"));
  for (const label of ["", "1"])
    expect(await refusal(() => readMeasurements(table(label, label, "Total:")))).toMatch(
      /line 4: the row "Total:" is not/,
    );
  expect(await rowsOf(table("raw", "raw", "mean"))).toEqual(ROWS.slice(0, 3));
});
