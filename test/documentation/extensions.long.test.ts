import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { lastValueFrom } from "rxjs";
import { beforeAll, expect, it } from "vitest";
import * as plain from "../../src/index.js";
import { complex, divide, times } from "../../src/numerics/complex.js";
import { addScaled } from "../../src/numerics/vector.js";
import { packageFile } from "../../src/support/package.js";
import { layout } from "../pipeline/problems.js";
import { H, J } from "../scattering/circle-series.js";
import { relativeError } from "../scattering/setup.js";
import { expectClose, inputFolder } from "../support/input-files.js";
import { samplesOf } from "./manual.js";

// Makes the additions of docs/architecture.md to a copy of the source, and uses them.

const { folder, write } = inputFolder();
let extended: typeof plain;

function applyDiff({ file, code }) {
  const lines = (sign) => code.split("\n").flatMap((line) => (line.startsWith(sign) ? line.slice(1) : []));
  const [[removed], [imported, added], text] = [lines("-"), lines("+"), readFileSync(join(folder, file), "utf8")];
  expect(text).toContain(`\n${removed}\n`);
  write(file, `${imported}\n${text.replace(`\n${removed}\n`, `\n${added}\n`)}`);
}

beforeAll(async () => {
  for (const name of ["src", "package.json", "tsconfig.json"])
    cpSync(packageFile(name), join(folder, name), { recursive: true });
  for (const name of ["node_modules", "dist", "build"]) symlinkSync(packageFile(name), join(folder, name));
  for (const sample of samplesOf("docs/architecture.md")) {
    if (sample.language === "ts") write(sample.file, sample.code);
    if (sample.language === "diff") applyDiff(sample);
  }
  const outfile = join(folder, "extended/library/index.js");
  await build({
    entryPoints: [join(folder, "src/index.ts")],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  extended = await import(outfile);
}, 120_000);

const resultOf = async (data, settings) => (await lastValueFrom(extended.reconstruct(data, settings))).result;

it("they compile, and keep to the layers", () => {
  for (const words of [["node_modules/typescript/bin/tsc", "--noEmit"], [packageFile(".ci/check-imports.mjs")]]) {
    const { status, stdout } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
    expect(status, stdout).toBe(0);
  }
});

/** Points on an arc above the floor, as sources and as receivers; or the sources' images. */
function above(sign = 1) {
  const angles = Array.from({ length: 12 }, (_, i) => (Math.PI * (i + 0.5)) / 12);
  const rows = [2, 3.5].flatMap((k) =>
    angles.flatMap((from) =>
      angles.map((to) => [k, 5 * Math.cos(from), sign * 5 * Math.sin(from), 4 * Math.cos(to), 4 * Math.sin(to)]),
    ),
  );
  const names = ["k", "source_x", "source_y", "receiver_x", "receiver_y"];
  return plain.measurementsFromArrays(
    Object.fromEntries(names.map((name, column) => [name, rows.map((row) => row[column])])),
  );
}

const bodies = (y) => [
  { shape: `ellipse:0.8@-0.9,${y}`, index: "1.4+0.1i", density_ratio: 1.5 },
  { shape: `circle:0.2@-0.8,${y}`, model: "sound-soft" },
  { shape: `circle:0.5@1,${y}`, model: "sound-hard" },
];

it("the floor gives the field of a scene and its image", async () => {
  const valuesOf = ({ columns: { re, im } }) => Float64Array.from([...re, ...im]);
  const [direct, mirrored] = await Promise.all(
    [1, -1].map(async (sign) =>
      valuesOf(await plain.simulate(above(sign), { scene: [...bodies(1), ...bodies(-1)] }, { field: "total" })),
    ),
  );
  const found = await extended.simulate(above(), { scene: bodies(1) }, { background: "floor", field: "total" });
  expect(relativeError(valuesOf(found), addScaled(direct, 1, mirrored))).toBeLessThan(1e-9);
  await expect(extended.simulate(above(), { scene: bodies(0.45) }, { background: "floor" })).rejects.toThrow(
    /obstacle 3 reaches below the floor/,
  );
});

it("a body and its material are found above the floor", async () => {
  const truth = "peanut@0.2,1.2";
  const data = await extended.simulate(above(), truth, {
    model: "penetrable",
    index: 1.3,
    background: "floor",
    noise: 0.01,
  });
  const { error, parameters } = await resultOf(data, { index: "unknown", initial: "circle:0.5@0,1.1", truth });
  expect(error).toBeLessThan(0.03);
  expect(parameters.index).toBeCloseTo(1.3, 2);
});

it("a thin wire is found as a point, and stored", async () => {
  const data = await plain.simulate(layout(), "circle:0.002@0.7,-0.4", { model: "sound-soft", noise: 0.01 });
  const result = await resultOf(data, { model: "point" });
  // The monopole of a sound-soft circle of radius a is 4i J0(ka) / H0(ka).
  const strength = divide(times(complex(0, 4), J(0, 0.006)), H(0, 0.006));
  expectClose(
    [...result.obstacles[0].centre, result.parameters.strength.re, result.parameters.strength.im],
    [0.7, -0.4, strength.re, strength.im],
    2,
  );
  await extended.saveResult(result, join(folder, "point"), { images: false });
  expect(await extended.loadResult(join(folder, "point"))).toEqual(result);
});
