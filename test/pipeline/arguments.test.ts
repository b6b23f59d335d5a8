import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isObservable, lastValueFrom } from "rxjs";
import { describe, expect, it } from "vitest";
import * as library from "../../src/index.js";
import { packageFile } from "../../src/support/package.js";
import { scratch } from "../output/scratch.js";
import { resultOf, simulated } from "./problems.js";

const { InputError, ...functions } = library;
const { measurementsFromArrays, readMeasurements, reconstruct, sampleCurve, saveResult, simulate } = library;

const file = packageFile("data/kite.csv");
const data = await simulated("circle", {}, { sources: 2, receivers: 8 });
const brief = { max_iterations: 1, initial: "circle" };
const event = await lastValueFrom(reconstruct(data, brief));
const circle = { coefficients: Float64Array.of(0, 0, 0, 0, 1, 0) };
const solid = { lambda: 2, mu: 1, density: 1 };
const pulse = { wave: "p", angle: 0, signal: (time: number) => Math.exp(-4 * (time - 4) ** 2) };
const echo = {
  solid,
  condition: "rigid",
  shape: "circle",
  pulse,
  receivers: [[3, 0]],
  duration: 6,
  steps: 4,
  nodes: 8,
};
const incident = () => [1, 0, 0].map((re) => ({ re, im: 0 }));
const rigid = { solid, omega: 1, shape: "sphere", incident, receivers: [[3, 0, 0]], accuracy: 0.1 };

/** Arguments that each function takes. */
const sound = (folder: string): Record<keyof typeof functions, unknown[]> => ({
  compare: [data, brief, { strategies: ["irgn"], workers: 0 }],
  elasticEcho: [echo],
  loadResult: [folder],
  measurementsFromArrays: [data.columns, {}],
  readMeasurements: [file, {}],
  readShape: [join(folder, "boundary.csv")],
  reconstruct: [data, brief],
  rigidBodyField: [rigid],
  sampleCurve: [circle, 8, 1],
  saveResult: [event.result, folder, { images: false }],
  simulate: [data, "circle", {}],
  writeMeasurements: [data, join(folder, "data.csv")],
});
const THROWING = ["elasticEcho", "measurementsFromArrays", "rigidBodyField", "sampleCurve"];

/** What a call fails with. A function that returns a promise or a stream must not throw. */
async function faultOf(name: string, ...given: unknown[]): Promise<unknown> {
  const outcome = THROWING.includes(name) ? (async () => functions[name](...given))() : functions[name](...given);
  return (isObservable(outcome) ? lastValueFrom(outcome) : outcome).then(
    () => undefined,
    (fault: unknown) => fault,
  );
}

describe.each(Object.keys(functions))("%s", (name) => {
  it("refuses a value of the wrong kind in each place", async () => {
    const folder = scratch();
    await saveResult(event.result, folder, { images: false });
    const given = sound(folder)[name];
    expect(await faultOf(name, ...given)).toBeUndefined();
    for (const [at, value] of given.entries()) {
      for (const wrong of [null, true, 1.5, "no\0thing", [[1, 2]], () => 1, new Map(), Symbol("s"), 1n])
        expect(await faultOf(name, ...given.with(at, wrong)), `${at}: ${String(wrong)}`).toBeInstanceOf(InputError);
      const pending = await faultOf(name, ...given.with(at, Promise.resolve(value)));
      expect(pending.message).toMatch(/^\w+ is a promise\. Await it first\.$/);
    }
    expect(await faultOf(name)).toBeInstanceOf(InputError);
  });
});

it.each([
  ["reconstruct", data, []],
  ["saveResult", event.result, ["unused", { images: false }]],
  ["elasticEcho", echo, []],
  ["rigidBodyField", rigid, []],
])("%s lets no TypeError out for a field of the wrong kind", async (name, value, rest) => {
  const others = name === "saveResult" ? rest.with(0, scratch()) : name === "reconstruct" ? [brief] : rest;
  for (const key of Object.keys(value)) {
    for (const wrong of [undefined, null, 3.5, "text", [null], {}]) {
      const fault = await faultOf(name, { ...value, [key]: wrong }, ...others);
      expect(fault === undefined || fault instanceof InputError, `${key}: ${JSON.stringify(wrong)}: ${fault}`).toBe(
        true,
      );
    }
  }
});

const changed = (columns: object) => ({ ...data, columns: { ...data.columns, ...columns } });
const triangle = { x: [0, 1, 0], y: [0, 0, 1] };

it.each([
  ["reconstruct", ["kite.csv"], /^measurements is the text "kite.csv"\. Give what readMeasurements/],
  ["reconstruct", [{ k: [3], re: [1] }], /^measurements.columns is missing\..*measurementsFromArrays/],
  ["reconstruct", [changed({ re: [1] })], /^measurements.columns .* one length/],
  ["reconstruct", [changed({ im: data.columns.im.with(3, Number.NaN) })], /column im: at index 3, NaN is not a finite/],
  ["reconstruct", [{ columns: { re: [1], im: [1] } }], /no column gives the frequency/],
  ["saveResult", [event, "unused"], /^result is an event of the type "result"\. Give the field result/],
  ["saveResult", [reconstruct(data), "unused"], /^result is a stream of events/],
  ["saveResult", [JSON.parse(JSON.stringify(event.result)), "unused"], /^result\.fit\.\w+ is an object/],
  ["writeMeasurements", ["out.csv", data], /^measurements is the text "out.csv"/],
  ["simulate", [data, triangle], /^shape is an object with x, y\. .* a list of outlines/],
  ["simulate", [data, []], /^shape is a list of 0/],
  ["simulate", [data, [{ ...triangle, y: [0, 1] }]], /^shape\[0\] .* x and y of one length/],
  ["simulate", [data, [{ ...triangle, y: [0, 1, Number.NaN] }]], /^shape\[0\]\.y\[2\] is NaN/],
  ["simulate", [data, [{ vertices: [0, 0, 0], triangles: [0, 1, 2] }]], /three indices of vertices/],
  ["simulate", [data, { scene: [{ model: "sound-hard" }] }], /^shape\.scene\[0\]\.shape is missing/],
  ["simulate", [data, { scene: [{ shape: Promise.resolve("kite") }] }], /^shape\.scene\[0\]\.shape is a promise/],
  ["simulate", [data, { scene: [{ shape: "kite", model: 3 }] }], /model/],
  ["simulate", [data, { medium: { x: [1, 0], y: [0, 1], index_squared: [1, 1, 1, 1] } }], /medium\.x .* rising/],
  ["sampleCurve", [triangle, 8], /^curve\.coefficients is missing/],
  ["elasticEcho", [{ ...echo, cracks: [() => 0] }], /^problem\.cracks\[0\]\(0\) is 0\. Give a point/],
  ["rigidBodyField", [{ ...rigid, incident: () => [1, 0, 0] }], /^problem\.incident\(point\)\[0\] is 1\./],
])("%s names the cause and the remedy (%#)", async (name, given, message) => {
  const fault = await faultOf(name, ...given);
  expect(fault).toBeInstanceOf(InputError);
  expect(fault.message).toMatch(message);
  expect(existsSync("unused")).toBe(false);
});

it("takes plain arrays for columns, and typed arrays for points", async () => {
  const plain = await resultOf(changed({ re: [...data.columns.re] }), brief);
  expect(plain.boundary).toEqual(event.result.boundary);
  const { x, y } = sampleCurve(circle, 32);
  expect(await simulate(data, [{ x, y }])).toEqual(await simulate(data, [{ x: [...x], y: [...y] }]));
});

it("takes a file URL, and serves as the callback of map", async () => {
  const [read] = await Promise.all([pathToFileURL(file)].map(readMeasurements));
  expect(read).toEqual(await readMeasurements(file));
  expect([data.columns].map(measurementsFromArrays)[0].columns).toEqual(data.columns);
});
