import { describe, expect, it } from "vitest";
import { driverOf } from "../../src/inversion/drivers/driver.js";
import { assembleStrategy } from "../../src/inversion/strategies/assemble.js";
import { dataTerms, methods, penalties, stopRules, weightRules } from "../../src/inversion/strategies/catalogue.js";
import { namedStrategies } from "../../src/inversion/strategies/named.js";
import { restated, resultOf, simulated } from "../pipeline/problems.js";

const truth = "trefoil:0.7@0.2,0";
const phased = await simulated(truth);
const intensities = await simulated(truth, { field: "total", noise: 0.005 }, { receiverRadius: 3, intensity: 1 });

async function expectToWork(strategy, measurements = phased, limit = 0.04) {
  const result = await resultOf(measurements, { strategy, truth });
  expect(result.error).toBeLessThan(limit);
  expect(result.misfit).toBeLessThan(1.2 * result.noise);
}

// The others need more of a model than the forward contract, and are tested with their models.
const isGeneral = async (strategy) => {
  const assembled = await assembleStrategy({ strategy }, strategy === "poisson" ? "intensity" : "complex");
  return !driverOf(assembled);
};
const general = [];
for (const name of Object.keys(namedStrategies)) if (await isGeneral(name)) general.push(name);

describe("a named strategy works with its defaults", () => {
  it.each(general)("%s", (name) => expectToWork(name, name === "poisson" ? intensities : phased));
  it.each(["irgn", "newton-cg", "tikhonov"])("%s, with no noise level", (name) =>
    expectToWork(name, restated(phased, { model: "sound-soft" })),
  );
});

describe("any part works in place of the usual one", () => {
  const basis = "general";
  it.each(Object.keys(weightRules.builtIn).filter((name) => name !== "ratio"))("weight %s", (weight) =>
    expectToWork({ weight, basis, penalty: { name: "sobolev", order: 2 } }),
  );
  it.each(Object.keys(penalties.builtIn))("penalty %s", (penalty) => expectToWork({ penalty, basis }, phased, 0.06));
  it.each(["irgn", "levenberg-marquardt", "tikhonov", "newton-cg", "truncated-svd"])("method %s", (method) =>
    expectToWork({ method, basis: "star" }),
  );
  it.each(Object.keys(dataTerms.builtIn))("data term %s", (data_term) =>
    expectToWork({ extends: "irgn", data_term }, intensities),
  );
});

it("withstands outliers with Huber's term", async () => {
  const spiked = restated(
    phased,
    { model: "sound-soft" },
    { re: phased.columns.re.map((value, row) => (row % 17 ? value : value + 2)) },
  );
  const [robust, plain] = await Promise.all(
    ["robust", "auto"].map((strategy) => resultOf(spiked, { strategy, truth, outliers: "keep" })),
  );
  expect(robust.error).toBeLessThan(plain.error / 3);
});

it.each([
  [[{ name: "iterations", limit: 2 }, "held-out"], "iteration-limit"],
  [[{ name: "time", seconds: 1e-9 }], "time-limit"],
  ["held-out", "held-out"],
  ["stagnation", "stagnation"],
])("stops by %j", async (stop, reason) => {
  const { stop_reason, chosen_iteration, iterations } = await resultOf(phased, {
    strategy: { extends: "irgn", stop },
    initial: "circle:0.7",
  });
  expect(stop_reason).toBe(reason);
  // These two choose in hindsight.
  expect(iterations.length - 1 - chosen_iteration).toBe(typeof stop === "string" ? 3 : 0);
});

it.each([
  [{ method: "landweber", weight: "gcv" }, /takes no weight/],
  [{ method: "irgn", weight: "ratio" }, /needs a method that penalizes the step/],
  [{ method: "newton-cg", penalty: "total-variation" }, /in a norm/],
  [{ penalty: "total-variation", weight: "marginal-likelihood" }, /Gaussian prior/],
  [{ data_term: "poisson" }, /needs intensity data/],
  [{ penalti: "l2" }, /"penalty"/],
  [{ penalty: { name: "sobolev", ordre: 2 } }, /"order"/],
  [{ weight: { name: "geometric", ratio: 2 } }, /between 0 and 1/],
  [{ method: { module: "./missing.mjs" } }, /cannot be loaded/],
  [{ extends: "loop" }, /extends itself/],
])("refuses %j with the reason", (strategy, message) =>
  expect(assembleStrategy({ strategy, strategies: { loop: { extends: "loop" } } }, "complex")).rejects.toThrow(message),
);

it("has every part of the catalogue under its own name", () => {
  for (const { builtIn } of [methods, penalties, weightRules, stopRules, dataTerms]) {
    for (const [name, { make }] of Object.entries(builtIn)) expect(make({}).name).toBe(name);
  }
});
