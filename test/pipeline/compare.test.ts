import { expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { softCondition } from "../../src/scattering/scalar/sound-soft.js";
import { onCurves } from "../scattering/setup.js";
import { eventsOf, restated, simulated } from "./problems.js";

const measurements = await simulated("peanut");
const compared = async (settings, options) =>
  (await eventsOf(compare(measurements, settings, options))).at(-1).comparison;
const fixture = (name) => new URL(`./fixtures/${name}`, import.meta.url).pathname;
const numbers = ({ rows }) => rows.map(({ seconds: _, ...row }) => row);

it("ranks by held-out misfit, from one start on the same samples, whatever the number of threads", async () => {
  const settings = {
    truth: "peanut",
    strategies: { stiff: { weight: { name: "fixed", value: 100 }, penalty: "l2", basis: "general" } },
  };
  const strategies = ["stiff", "irgn", "growing-bandwidth", "auto"];
  const [threaded, inline] = [
    await compared(settings, { strategies, workers: 2 }),
    await compared(settings, { strategies, workers: 0 }),
  ];
  expect(numbers(threaded)).toEqual(numbers(inline));
  expect(threaded.rows.map(({ rank }) => rank)).toEqual([1, 2, 3, 4]);
  expect(threaded.rows[3]).toMatchObject({ strategy: "stiff", error_rank: 4, explains_data: false });
  const { auto, irgn, "growing-bandwidth": watching } = threaded.results;
  expect(watching.iterations[0].boundary).toEqual(auto.iterations[0].boundary);
  expect(irgn.fit.used).toEqual(auto.fit.used);
  expect(auto.fit.used.filter((used) => !used).length).toBe(Math.ceil(0.2 * 256));
  // A stop rule watches samples of its own, never those that it is judged by.
  expect(watching.fit.used.filter((used, row) => used > auto.fit.used[row])).toHaveLength(0);
  expect(watching.fit.used.filter((used) => !used).length).toBeGreaterThan(0.3 * 256);
});

it("withdraws the trust in a row that takes for noise what another explains, and in its result", async () => {
  const angles = Array.from({ length: 16 }, (_, at) => (at * Math.PI) / 8);
  const nearlyRound = [{ x: angles.map(Math.cos), y: angles.map((angle) => 0.95 * Math.sin(angle)) }];
  const unstated = restated(await simulated(nearlyRound), { model: "sound-soft" });
  const options = { strategies: ["auto"], sweep: { basis: ["circle", "general"] }, workers: 0 };
  const { rows, results } = (await eventsOf(compare(unstated, {}, options))).at(-1).comparison;
  expect(rows[0]).toMatchObject({ strategy: "auto basis=general", explains_data: true });
  for (const run of [rows[1], results["auto basis=circle"]]) {
    expect(run).toMatchObject({ explains_data: false, confidence: "none" });
    expect(run.doubts).toContainEqual(
      expect.stringMatching(/of the data unexplained, where auto basis=general leaves/),
    );
  }
  expect(results["auto basis=circle"].verdict).toMatch(/does not explain the data/);
});

it("makes a row of a strategy that is impossible, throws or kills its thread", async () => {
  const strategies = {
    throws: { weight: { module: fixture("weight-rule.mjs"), fault: "throw" } },
    exits: { weight: { module: fixture("weight-rule.mjs"), fault: "exit" } },
    own: { weight: { module: fixture("weight-rule.mjs") } },
  };
  const { rows } = await compared({ strategies }, { strategies: ["exits", "poisson", "throws", "own"], workers: 1 });
  expect(Object.fromEntries(rows.map((row) => [row.strategy, row.stop_reason]))).toEqual({
    own: "discrepancy",
    exits: "failed: its worker thread ended with status 7",
    poisson: expect.stringMatching(/^failed: .*needs intensity data/),
    throws: "failed: out of ideas",
  });
});

it("sweeps a setting, and gives an L-curve and a Picard plot", async () => {
  const { rows, diagnostics } = await compared(
    {},
    { strategies: ["auto"], sweep: { weight: [1e-4, 1e-1, 10] }, workers: 0 },
  );
  expect(rows.map(({ strategy }) => strategy)).toEqual(["auto weight=0.0001", "auto weight=0.1", "auto weight=10"]);
  const { l_curve, picard, noise_floor } = diagnostics;
  expect(
    l_curve.every(
      (point, i) => i === 0 || (point.misfit <= l_curve[i - 1].misfit && point.norm >= l_curve[i - 1].norm),
    ),
  ).toBe(true);
  expect(picard[0].coefficient).toBeGreaterThan(noise_floor / 10);
  expect(picard.at(-1).coefficient).toBeLessThan(5 * noise_floor);
});

it("repeats on fresh noise, with the spread over the draws", async () => {
  const { rows } = await compared(
    { truth: "peanut" },
    { strategies: ["irgn"], noise_levels: [0.005, 0.1], draws: 3, workers: 0 },
  );
  expect(rows.map(({ noise_level, draws }) => [noise_level, draws])).toEqual([
    [0.005, 3],
    [0.1, 3],
  ]);
  expect(rows[1].error).toBeGreaterThan(2 * rows[0].error);
  expect(rows[1].held_out_misfit).toBeCloseTo(0.1, 1);
  expect(rows[1].error_spread).toBeGreaterThan(0);
});

it("keeps a part that is given as code on the calling thread, and says so", async () => {
  const { rows, warnings } = await compared(
    { strategy: { weight: { name: "mine", choose: () => 1e-4 } } },
    { strategies: ["custom"] },
  );
  expect(rows[0].explains_data).toBe(true);
  expect(warnings[0]).toMatch(/one after another/);
});

it.each([
  [{}, { strategies: ["irng"] }, /"irgn"/],
  [{}, { noise_levels: [0.1] }, /need a shape/],
  [{ hold_out: 0 }, {}, /ranked on held-out/],
])("refuses %j with %j", (settings, options, message) => expect(compared(settings, options)).rejects.toThrow(message));

it("takes a required value from a sweep alone, and does not record it as a shared setting", async () => {
  const model = {
    name: "mine",
    create: () => onCurves(softCondition),
    parameters: { density: { kind: "positive", description: "" } },
  };
  const options = { strategies: ["irgn"], sweep: { density: [1, 2] }, workers: 0 };
  const { rows, settings } = await compared({ model }, options);
  expect(rows).toMatchObject([1, 2].map((density) => ({ strategy: `irgn density=${density}`, explains_data: true })));
  expect(settings).not.toHaveProperty("density");
});
