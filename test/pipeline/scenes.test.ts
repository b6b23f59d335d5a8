import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { namedShape } from "../../src/geometry/named-shapes.js";
import { loadResult, readShape, saveResult, simulate } from "../../src/index.js";
import { recipeOf } from "../../src/jobs/plan/recipe.js";
import { complex, ONE } from "../../src/numerics/complex.js";
import { addScaled } from "../../src/numerics/vector.js";
import { resultFigure } from "../../src/output/figures/result-figure.js";
import { describeResult } from "../../src/output/summary.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { loadInput } from "../../src/pipeline/input/load-input.js";
import { readPipeline } from "../../src/pipeline/input/read-pipeline.js";
import { resume } from "../../src/pipeline/reconstruct.js";
import { resolveSettings } from "../../src/pipeline/settings/resolve.js";
import { impedanceCondition } from "../../src/scattering/scalar/impedance.js";
import { penetrableCondition } from "../../src/scattering/scalar/penetrable.js";
import { allPairs, onCurves, relativeError, ring } from "../scattering/setup.js";
import { inputFolder, refusal } from "../support/input-files.js";
import { eventsOf, layout, restated, resultOf } from "./problems.js";

const { folder, write } = inputFolder();
const scene = (...entries) => ({ scene: entries });
const rig = { wavenumbers: [2, 3], sources: 6, receivers: 20 };
const measured = (shape, settings = {}, stations = rig) =>
  simulate(layout(stations), shape, { noise: 0.01, ...settings });
const fieldOf = async (shape, settings = {}, stations = { ...rig, receiverRadius: 4 }) => {
  const { re, im } = (await simulate(layout(stations), shape, settings)).columns;
  return Float64Array.from([...re, ...im]);
};

/** The estimate is within four of its own standard deviations, and those are small. */
function expectEstimate({ parameters, parameter_sigma }, key, re, im = 0) {
  const value = im ? parameters[key] : { re: parameters[key] };
  expect(parameter_sigma[key]).toBeLessThan(0.02 * re);
  expect(Math.abs(value.re - re)).toBeLessThan(4 * parameter_sigma[key]);
  if (im) expect(Math.abs(value.im - im)).toBeLessThan(4 * parameter_sigma[`${key}_im`]);
  else expect(parameter_sigma).not.toHaveProperty(`${key}_im`);
}

const [left, right] = ["ellipse:0.7@-1,0.2", "trefoil:0.6@1.1,-0.1"];
const beside = "circle:0.5@-0.9,0.1+circle:0.55@1,0";

describe("a soft body beside a lossy one", async () => {
  const truth = scene({ shape: left, model: "sound-soft" }, { shape: right, model: "penetrable", index: "1.5+0.1i" });
  const data = await measured(truth);
  const result = await resultOf(data, { initial: beside, truth });

  it("each gets its own model and values, and the top has the larger one's", () => {
    expect(data.header.map(({ key }) => key)).toEqual(["noise"]);
    expect(result.obstacles.map(({ model }) => model)).toEqual(["sound-soft", "penetrable"]);
    expectEstimate(result.obstacles[1], "index", 1.5, 0.1);
    expect(result.error).toBeLessThan(0.03);
    expect(result.obstacles[0].size).toBeLessThan(result.obstacles[1].size);
    const { model, parameters, parameter_sigma } = result.obstacles[1];
    expect(result).toMatchObject({ model, parameters, parameter_sigma });
  });

  it("the summary and the picture name each material, and the result is stored whole", async () => {
    expect(describeResult(result, "out")).toMatch(
      /Material 1 +sound-soft\n.*\n +Material 2 +penetrable, index 1\.\d+\+0\.\d+i ± /,
    );
    expect(resultFigure(result).svg).toMatch(/1: sound-soft.*2: penetrable, index/);
    await saveResult(result, join(folder, "mixed"), { images: false });
    expect(await loadResult(join(folder, "mixed"))).toEqual(result);
  });

  it("a scene as the first guess holds what it gives, and estimates what it leaves out", async () => {
    const [first, second] = beside.split("+");
    const initial = scene(
      { shape: first, model: "sound-soft" },
      { shape: second, index: "1.5+0.1i", density_ratio: "unknown" },
    );
    const { obstacles } = await resultOf(data, { initial });
    expect(obstacles[1].parameters.index).toEqual({ re: 1.5, im: 0.1 });
    expectEstimate(obstacles[1], "density_ratio", 1);
  });

  it("an interrupted run resumes to the same result", async () => {
    const events = await eventsOf(resume(data, { initial: beside, truth }, result.iterations.slice(0, 5)));
    expect(events.at(-1).result.obstacles).toEqual(result.obstacles);
  });
});

it.each([
  ["share an index that is the same", 1.4, 1.4],
  ["have their own where it differs", 1.4, 1.48],
])("two bodies %s", async (_, first, second) => {
  const data = await measured(scene({ shape: left, index: first }, { shape: right, index: second }));
  const { obstacles } = await resultOf(restated(data, { model: "penetrable" }), { initial: beside });
  expectEstimate(obstacles[0], "index", first);
  expectEstimate(obstacles[1], "index", second);
  expect(obstacles[0].parameters.index === obstacles[1].parameters.index).toBe(first === second);
});

it.each(["sound-soft", "sound-hard"])(
  "finds a %s core in a coat of a low index, which one frequency cannot tell from a high one",
  async (model) => {
    const truth = scene(
      { shape: "circle:0.95@0.1,0", model: "penetrable", index: 1.3 },
      { shape: "trefoil:0.35@0.2,0.1", model },
    );
    const data = await measured(truth, { noise: 0.02 }, { ...rig, wavenumbers: [2, 4] });
    const { obstacles } = await resultOf(data, { initial: "circle:0.9+circle:0.3@0.1,0" });
    expect(obstacles.map((each) => each.model)).toEqual(["penetrable", model]);
    expectEstimate(obstacles[0], "index", 1.3);
  },
);

it("finds a loss with no first guess", async () => {
  const data = restated(await measured("peanut", { model: "penetrable", index: "1.4+0.15i" }), { model: "penetrable" });
  expectEstimate(await resultOf(data), "index", 1.4, 0.15);
});

it("never reports a material that creates energy", async () => {
  const [gaining, experiment] = [
    penetrableCondition(complex(1.4, -0.03), ONE),
    allPairs(2, ring(6, 0, 0), ring(20, 0, 0.05)),
  ];
  const { prediction } = onCurves(gaining).linearize(namedShape("peanut"), experiment, { accuracy: 1e-8 });
  const [re, im] = [0, 1].map((part) => prediction.filter((_, at) => at % 2 === part));
  const data = restated(layout({ ...rig, wavenumbers: [2] }), { model: "penetrable" }, { re, im });
  expect((await resultOf(data, { initial: "circle:0.6" })).parameters.index).toEqual(expect.any(Number));
});

it("finds metal inside a dielectric, choosing among the electromagnetic models", async () => {
  const truth = scene(
    { shape: "trefoil:0.9", model: "dielectric", permittivity: 1.8 },
    { shape: "circle:0.3@0.1,0", model: "conductor" },
  );
  const data = await measured(truth, { polarization: "te" });
  const result = await resultOf(data, { polarization: "te", initial: "circle:0.85+circle:0.25", truth });
  expect(result.obstacles).toMatchObject([
    { model: "dielectric", inside: undefined },
    { model: "conductor", inside: 1 },
  ]);
  expectEstimate(result.obstacles[0], "permittivity", 1.8);
  expect(result.error).toBeLessThan(0.03);
});

describe("known bodies", () => {
  const [shell, core] = [
    { shape: "ellipse:1.6", index: 1.3 },
    { shape: "circle:0.3@0.4,0.1", model: "sound-hard" },
  ];

  it("belong to the incident field", async () => {
    const [both, alone] = [await fieldOf(scene(shell, core)), await fieldOf(scene(shell))];
    expect(relativeError(await fieldOf(scene(core), { known: scene(shell) }), addScaled(both, -1, alone))).toBeLessThan(
      1e-9,
    );
    const total = await fieldOf(scene(core), { known: scene(shell), field: "total" });
    expect(relativeError(total, await fieldOf(scene(shell, core), { field: "total" }))).toBeLessThan(1e-9);
  });

  it("are not among the obstacles, which are found inside them with no first guess", async () => {
    const data = await measured(scene(core), { known: scene(shell) });
    const result = await resultOf(data, { known: scene(shell), truth: scene(core) });
    expect(result.obstacles).toMatchObject([{ model: "sound-hard", inside: undefined }]);
    expect(result.error).toBeLessThan(0.03);
    expect(resultFigure(result).svg).toContain("known");
    await saveResult(result, join(folder, "known"), { images: false });
    expect((await loadResult(join(folder, "known"))).known).toEqual(result.known);
  });

  it("may lie inside the body that is sought", async () => {
    const data = restated(await measured(scene(shell), { known: scene(core) }), { model: "penetrable" });
    expectEstimate(await resultOf(data, { known: scene(core), initial: "ellipse:1.5" }), "index", 1.3);
  });

  it("serve in 3D", async () => {
    const like = measurementsFromLayout({ dimension: 3, wavenumbers: [2], sources: 4, receivers: 40 });
    const known = scene({ shape: "sphere:0.4@1.2,0,0", model: "sound-hard" });
    const data = await simulate(like, "sphere:0.5", { model: "sound-soft", known, noise: 0.01 });
    const result = await resultOf(data, { known, initial: "sphere:0.45@-0.1,0,0", truth: "sphere:0.5", modes: 3 });
    expect([result.obstacles.length, result.known_surface.length]).toEqual([1, 1]);
    expect(result.error).toBeLessThan(0.02);
  });
});

describe("a background of another index", () => {
  it("is free space at another wavenumber, with the body's index referred to the first", async () => {
    const stations = { wavenumbers: [2], sources: 2, receivers: 5, sourceRadius: 3 };
    const found = await fieldOf("kite", { model: "penetrable", index: 1.2, background_index: 1.5 }, stations);
    expect(
      relativeError(
        found,
        await fieldOf("kite", { model: "penetrable", index: 0.8 }, { ...stations, wavenumbers: [3] }),
      ),
    ).toBeLessThan(1e-9);
  });

  it("is written to the header, and a void is found in a lossy one", async () => {
    const data = await measured(
      "peanut",
      { model: "penetrable", index: 1, background_index: "1.4+0.1i" },
      { ...rig, sourceRadius: 3, receiverRadius: 2.8 },
    );
    expect(data.header).toContainEqual({ key: "background_index", value: "1.4+0.1i" });
    const result = await resultOf(data, { index: "unknown", truth: "peanut" });
    expectEstimate(result, "index", 1);
    expect(result.error).toBeLessThan(0.03);
  });

  it("leaves a remark in a header a remark", async () => {
    const { settings, warnings } = await resolveSettings(
      restated(layout(), { background: "water tank", known: "the rig" }),
      {},
    );
    expect([settings.background, settings.known]).toEqual([undefined, undefined]);
    expect(warnings.join()).toMatch(/cannot set known.*background must be/);
  });
});

describe("a scene file", () => {
  const square = "x,y\n-1,-1\n1,-1\n1,1\n-1,1\n";
  const text =
    "- shape: shapes/outer.csv\n  model: penetrable\n  index: 1.5+0.1i\n- shape: circle:0.2\n  model: sound-soft\n";
  write("files/shapes/outer.csv", square);

  it.each([
    ["UTF-8", text],
    ["UTF-16 with Windows' line ends", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("in %s names shapes from its own folder", async (_, content) => {
    const read = await readShape(write("files/scene.yaml", content));
    const outer = [{ x: [-1, 1, 1, -1], y: [-1, -1, 1, 1] }];
    const expected = await fieldOf(
      scene({ shape: outer, index: { re: 1.5, im: 0.1 } }, { shape: "circle:0.2", model: "sound-soft" }),
    );
    expect(await fieldOf(read)).toEqual(expected);
  });

  it("may stand in a pipeline file, and each file that a scene names counts for a job", async () => {
    write("files/known.yaml", text);
    const simulation = { shape: [{ shape: "circle:0.3@3,0", model: "sound-hard" }], layout: { wavenumbers: [1] } };
    const file = write("files/pipeline.yaml", stringify({ known: "known.yaml", simulate: simulation }));
    const { measurements, settings } = await loadInput(file);
    expect(measurements.header).toContainEqual({ key: "model", value: "sound-hard" });
    expect(settings.known.scene[0].shape.boundary).toHaveLength(1);
    const recipe = async () => recipeOf({ pipeline: await readPipeline(file), file });
    const before = await recipe();
    expect(before.files).toEqual(["known.yaml", "shapes/outer.csv"].map((name) => join(folder, "files", name)));
    write("files/shapes/outer.csv", square.replace("1,1", "1,1.1"));
    expect((await recipe()).digest).not.toBe(before.digest);
    write("files/shapes/outer.csv", square);
  });

  const soft = (shape) => ({ shape, model: "sound-soft" });
  const glass = (shape, permittivity = 2) => ({ shape, model: "dielectric", permittivity });
  it.each([
    [[soft("circle"), soft("circle@1,0")], {}, /obstacles 1 and 2 cross/],
    [
      [soft("circle"), { shape: "circle:0.3", index: 2 }],
      {},
      /obstacle 2 lies inside obstacle 1, whose model sound-soft lets no wave in/,
    ],
    [[soft("circle:0.3")], { known: "circle", model: "sound-hard" }, /obstacle 1 lies inside known body 1/],
    [[glass("circle"), soft("circle@3,0")], {}, /different waves/],
    [[glass("circle"), { ...glass("circle@3,0"), polarization: "te" }], {}, /differ in their polarization/],
    [[glass("circle"), glass("circle@3,0", 3)], { tilt_deg: 60 }, /no solver .* with bodies of different materials/],
    [
      [soft("square"), { shape: "square@4,0", model: "sound-hard" }],
      { geometry: "polygon" },
      /no solver for corners with bodies of different/,
    ],
    [[soft("slit")], { geometry: "crack", background_index: 1.2 }, /no solver for cracks with a background/],
    [[soft("circle")], { background_index: "1-0.1i" }, /background_index has a negative imaginary part/],
    [[soft("circle"), { shape: "circle@3,0", model: "penetrable" }], {}, /line 3: .* needs its index/],
    [[{ shape: "circle", model: "penetrable", indx: 2 }], {}, /line 1: .* does not take "indx". Use "index"/],
    [[{ shape: "circle", model: "sound-sofft" }], {}, /line 1: .* the nearest is "sound-soft"/],
    [[{ model: "sound-soft" }], {}, /line 1: this body has no shape/],
    [[soft("bad.yaml")], {}, /cannot hold another scene/],
    [soft("circle"), {}, /no list of bodies/],
  ])("is refused with the reason: %j %j", async (entries, settings, reason) => {
    const file = write("bad.yaml", stringify(entries));
    expect(await refusal(async () => simulate(layout(), await readShape(file), settings))).toMatch(reason);
  });

  it("is refused as a first guess where no material could hold its inner body", async () => {
    const data = await measured("circle", { model: "sound-soft" });
    expect(await refusal(() => resultOf(data, { initial: "circle+circle:0.3" }))).toMatch(/lets no wave in/);
  });
});

it("finds two materials in 3D", async () => {
  const truth = scene(
    { shape: "sphere:0.5@-0.8,0,0", model: "sound-soft" },
    { shape: "sphere:0.55@0.8,0.2,0", index: 1.4 },
  );
  const like = measurementsFromLayout({ dimension: 3, wavenumbers: [2.5], sources: 6, receivers: 60 });
  const data = await simulate(like, truth, { noise: 0.01 });
  const result = await resultOf(data, { initial: "sphere:0.45@-0.7,0,0+sphere:0.5@0.7,0.1,0", truth });
  expect(result.obstacles.map(({ model }) => model)).toEqual(["sound-soft", "penetrable"]);
  expectEstimate(result.obstacles[1], "index", 1.4);
  expect(result.error).toBeLessThan(0.03);
});

it("estimates a plug-in's complex value by differences", async () => {
  const create = ({ strength }) => {
    const { linearize, incidentField } = onCurves(impedanceCondition(strength));
    return { incidentField, linearize: (...given) => ({ ...linearize(...given), byValues: undefined }) };
  };
  const model = {
    name: "mine",
    description: "",
    parameters: { strength: { kind: "complex", description: "", guesses: () => [1] } },
    create,
  };
  const data = restated(await measured("peanut", { model: "impedance", impedance: "1.5+0.4i" }));
  expectEstimate(await resultOf(data, { model, initial: "circle:0.6" }), "strength", 1.5, 0.4);
});
