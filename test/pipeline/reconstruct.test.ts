import { take } from "rxjs";
import { describe, expect, it } from "vitest";
import { InputError, reconstruct } from "../../src/index.js";
import { resume } from "../../src/pipeline/reconstruct.js";
import { eventsOf, restated, resultOf, sample, simulated } from "./problems.js";

describe("with default settings, on data from another solver", () => {
  it.each([
    ["kite", "kite", 0.003],
    ["metal-rod", "peanut:0.03", 0.035],
    ["phaseless-apple", "apple", 0.13],
  ])("finds %s", async (name, truth, limit) => {
    const result = await resultOf(await sample(name), { truth });
    expect(result.error).toBeLessThan(limit);
    expect(result).toMatchObject({
      explains_data: true,
      stop_reason: "discrepancy",
      noise_estimated: false,
      outlier_lines: [],
    });
  });
});

it.each([
  ["sound-hard", {}, {}],
  ["impedance", { impedance: "2+0.5i" }, { sourceRadius: 3, receiverRadius: 4 }],
  ["penetrable", { index: "1.4+0.05i", density_ratio: 1.3 }, {}],
  ["dielectric", { permittivity: 2.5, polarization: "te" }, { wavenumbers: [2, 4] }],
  ["sound-soft", { field: "total" }, { receiverRadius: 3, intensity: 1 }],
])("finds a %s obstacle off the origin", async (model, settings, options) => {
  const truth = "trefoil:0.7@0.4,-0.3";
  const result = await resultOf(await simulated(truth, { model, noise: 0.01, ...settings }, options), { truth });
  expect(result.error).toBeLessThan(0.02);
  expect(result.obstacles[0].area).toBeCloseTo(0.49 * Math.PI * 1.045, 1);
});

it("finds a curve that is not star-shaped, from one high frequency", async () => {
  const t = Array.from({ length: 128 }, (_, j) => (Math.PI * j) / 64);
  const [radius, angle] = [t.map((s) => 1 + 0.35 * Math.cos(s)), t.map((s) => 1.7 * Math.sin(s))];
  const truth = [{ x: radius.map((r, j) => r * Math.cos(angle[j])), y: radius.map((r, j) => r * Math.sin(angle[j])) }];
  const result = await resultOf(await simulated(truth, {}, { wavenumbers: [8], sources: 16, receivers: 64 }), {
    truth,
  });
  expect(result.regularization.basis).toBe("general");
  expect(result.error).toBeLessThan(0.01);
});

it("goes on to a finer grid for data without noise", async () => {
  const result = await resultOf(await simulated("ellipse", { noise: undefined }), { truth: "ellipse" });
  expect(result).toMatchObject({ explains_data: true, warnings: [] });
  expect(result.error).toBeLessThan(1e-4);
  expect(result.misfit).toBeLessThan(1e-6);
});

it("weights samples by sigma", async () => {
  const clean = await simulated("peanut", { noise: 0.002 });
  const spoilt = (_, row) => row % 2 === 0;
  const re = clean.columns.re.map((value, row) => (spoilt(value, row) ? value + 0.3 * Math.sin(row * row) : value));
  const sigma = re.map((value, row) => (spoilt(value, row) ? 0.2 : 0.001));
  const [weighted, plain] = await Promise.all(
    [{ re, sigma }, { re }].map((changes) =>
      resultOf(restated(clean, { model: "sound-soft" }, changes), { truth: "peanut", outliers: "keep" }),
    ),
  );
  expect(weighted.error).toBeLessThan(plain.error / 3);
});

it("starts from a given guess, or from an earlier boundary", async () => {
  const truth = "peanut@-1,0+apple@1,0";
  const measurements = await simulated(truth);
  const first = await resultOf(measurements, { truth, initial: "circle:0.5@-1,0+circle:0.4@1,0" });
  expect(first.iterations[0].boundary.map(({ x }) => x[0])).toEqual([expect.closeTo(-0.5, 9), expect.closeTo(1.4, 9)]);
  expect(first.error).toBeLessThan(0.1);
  const again = await resultOf(measurements, { initial: first.boundary, max_iterations: 0 });
  expect(again.misfit).toBeCloseTo(first.misfit, 3);
  expect(again.stop_reason).toBe("iteration-limit");
});

it("has an error band that is wider in the shadow", async () => {
  const [{ x, sigma }] = (await resultOf(await simulated("peanut", {}, { sources: 1, receivers: 64 }))).boundary;
  const at = (extreme) => sigma[x.indexOf(extreme(...x))];
  expect(at(Math.max)).toBeGreaterThan(3 * at(Math.min));
});

describe("the stream", () => {
  it("is started, iterations in order, then the result", async () => {
    const events = await eventsOf(reconstruct(await simulated("peanut")));
    expect(events.map(({ type }) => type).join(" ")).toMatch(/^started( iteration)+ result$/);
    const iterations = events.filter(({ type }) => type === "iteration");
    expect(iterations.map(({ record }) => record.iteration)).toEqual([...iterations.keys()]);
    expect(iterations.map(({ progress }) => progress)).toEqual(
      iterations.map(({ progress }) => progress).sort((a, b) => a - b),
    );
  });

  it("is cold, and stops working when it is unsubscribed", async () => {
    let checks = 0;
    const counting = { name: "counting", check: () => void checks++ };
    const stream = reconstruct(await simulated("peanut", {}, { wavenumbers: [1] }), { strategy: { stop: counting } });
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(checks).toBe(0);
    await eventsOf(stream.pipe(take(4)));
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(checks).toBe(2);
  });

  it.each(["auto", "tikhonov", "landweber"])("resumes %s to the very same numbers", async (strategy) => {
    const measurements = await simulated("kite");
    const settings = { strategy, max_iterations: 25 };
    const whole = await resultOf(measurements, settings);
    const stored = JSON.parse(JSON.stringify(whole.iterations.slice(0, 8)));
    const { result } = (await eventsOf(resume(measurements, settings, stored))).at(-1);
    expect(result.boundary).toEqual(whole.boundary);
    expect(result.iterations.map(({ misfit }) => misfit)).toEqual(whole.iterations.map(({ misfit }) => misfit));
  });

  it.each([
    [{ initial: "circle:5" }, /inside the first guess/],
    [{ initial: "circle+circle@1,0" }, /obstacles 1 and 2 cross or touch/],
    [{ model: "penetrable", index: "1.5-0.1i" }, /negative imaginary part/],
    [{ strategy: "autp" }, /"auto"/],
  ])("reports %j as bad input", async (settings, message) => {
    const failure = await resultOf(await simulated("peanut", {}, { receiverRadius: 3 }), settings).catch(
      (error) => error,
    );
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.message).toMatch(message);
  });
});

it("starts on some of the stations of a large survey, and ends on all of them", async () => {
  const measurements = await simulated("trefoil:0.7", { noise: 0.2 }, { sources: 150, receivers: 600 });
  const { iterations, error, misfit, fit } = await resultOf(measurements, { truth: "trefoil:0.7" });
  expect(iterations.some(({ stage }) => stage.includes("some of the stations"))).toBe(true);
  expect(fit.used.every((used) => used === 1)).toBe(true);
  expect(misfit).toBeCloseTo(0.2 / Math.hypot(1, 0.2), 2);
  // As much information as 225 samples with 1% noise.
  expect(error).toBeLessThan(0.02);
});
