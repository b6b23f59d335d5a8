import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse, stringify } from "yaml";
import * as z from "zod";
import { loadInput } from "../../../src/pipeline/input/load-input.js";
import { readPipeline } from "../../../src/pipeline/input/read-pipeline.js";
import { prepare } from "../../../src/pipeline/prepare.js";
import { packageFile } from "../../../src/support/package.js";
import { inputFolder, refusal } from "../../support/input-files.js";
import { pipelineSchema } from "./json-schema.js";

const text = `${JSON.stringify(pipelineSchema, undefined, 2)}\n`;
const validator = z.fromJSONSchema(JSON.parse(text));
const { write } = inputFolder();

it("keeps pipelines/pipeline.schema.json in step with the definitions (vitest -u rewrites it)", async () => {
  await expect(text).toMatchFileSnapshot(packageFile("pipelines/pipeline.schema.json"));
});

const shipped = readdirSync(packageFile("pipelines"), { recursive: true }).filter((name) => /\.yaml$/.test(name));

it.each(shipped)("accepts pipelines/%s, as the program does", async (name) => {
  const path = packageFile(`pipelines/${name}`);
  expect(validator.safeParse(parse(readFileSync(path, "utf8"))).error).toBeUndefined();
  await readPipeline(path);
});

const measurements = packageFile("data/kite.csv");
const prepared = async (keys: object) => {
  const input = await loadInput(write("case.yaml", stringify({ measurements, ...keys })));
  return prepare(input.measurements, input.settings);
};

it.each([
  { model: "penetrable", index: "1.5+0.1i", density_ratio: "unknown", noise: "2%" },
  { model: "impedance", impedance: { re: 1, im: 2 }, initial: [{ x: [1, 0, -1, 0], y: [0, 1, 0, -1] }] },
  {
    strategy: {
      stop: "discrepancy",
      weight: { module: packageFile("test/pipeline/fixtures/weight-rule.mjs"), share: 0.1 },
    },
  },
])("accepts %j, as the program does", async (keys) => {
  expect(validator.safeParse({ measurements, ...keys }).error).toBeUndefined();
  await prepared(keys);
});

it("leaves room for the keys of a model in a module", () => {
  expect(validator.safeParse({ measurements, model: { module: "./mine.mjs" }, strength: 2 }).error).toBeUndefined();
});

it.each([
  { nosie: 0.1 },
  { noise: 5 },
  { model: "sound-sotf" },
  { modes: 2.5 },
  { images: "no" },
  { measurements: undefined },
  { simulate: { shape: "kite", layout: { wavenumbers: [1] } } },
  { measurements: undefined, simulate: { shape: "kite", layout: { wavenumbers: [-1] } } },
  { compare: { draw: 3 } },
  { strategy: { method: "newton" } },
  { strategies: { mine: { stop: [{ name: "iterations", limt: 3 }] } }, strategy: "mine" },
])("refuses %j, as the program does", async (keys) => {
  expect(validator.safeParse(JSON.parse(JSON.stringify({ measurements, ...keys }))).success).toBe(false);
  await refusal(() => prepared(keys));
});
