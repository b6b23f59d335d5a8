import { describe, expect, it } from "vitest";
import { Plane } from "../../src/drawing/view.js";
import { rigidBodyField, simulate } from "../../src/index.js";
import { cutOf } from "../../src/output/figures/data-cut.js";
import { resultFacts } from "../../src/output/text/facts.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { pointText } from "../../src/support/format.js";
import { layout, restated, resultOf, simulated } from "./problems.js";

const soft = { model: "sound-soft" };
const inSpace = (k: number) => measurementsFromLayout({ dimension: 3, wavenumbers: [k], sources: 2, receivers: 20 });

describe("a body too many wavelengths across", () => {
  it.each([
    ["sphere", {}, inSpace(80), /^the shape is about 25 wavelengths across, too many/],
    ["circle", {}, layout({ wavenumbers: [3000] }), /^the shape is about 950 wavelengths across/],
    [
      "circle@-2,0+circle@2,0",
      {},
      layout({ wavenumbers: [1000] }),
      /2 bodies of the shape are together about 640 wave/,
    ],
    [
      [{ x: [0, 1, 1, 0], y: [0, 0, 1, 1] }],
      { geometry: "polygon" },
      layout({ wavenumbers: [9000] }),
      /about 2000 wave/,
    ],
    [[{ x: [0, 1], y: [0, 0] }], { geometry: "crack" }, layout({ wavenumbers: [20_000] }), /about 3200 wave/],
  ])("is not simulated, and its size is given (%#)", (shape, settings, like, message) =>
    expect(simulate(like, shape, { ...soft, ...settings })).rejects.toThrow(message),
  );

  it("is no first guess, in a plane or in space", async () => {
    await expect(resultOf(await simulated("circle"), { initial: "circle:300" })).rejects.toThrow(
      /^the first guess is about 290 wavelengths across/,
    );
    await expect(resultOf(await simulate(inSpace(2), "sphere", soft), { initial: "sphere:30" })).rejects.toThrow(
      /^the first guess is about 19 wavelengths across/,
    );
  });

  it("is suspected where a fit fails on a far field as strong as its reflection", async () => {
    const rows = layout({ wavenumbers: [900], sources: 2, receivers: 16 });
    // The reflection of a unit circle, by geometrical optics.
    const { incident_angle, observation_angle } = rows.columns;
    const half = observation_angle.map((angle, row) => Math.abs(Math.sin((angle - incident_angle[row]) / 2)));
    const part = (wave: (phase: number) => number) => half.map((sine) => -Math.sqrt(sine / 2) * wave(-1800 * sine));
    const data = restated(rows, soft, { re: part(Math.cos), im: part(Math.sin) });
    const { warnings } = await resultOf(data, { initial: "circle:0.01", max_iterations: 1 });
    expect(warnings.join()).toMatch(/a body that gives them is about 2\d0 wavelengths across, too many/);
  });

  it("is measured in shear waves in a solid", () => {
    const problem = { solid: { lambda: 2, mu: 1, density: 1 }, omega: 80, shape: "sphere", receivers: [[9, 0, 0]] };
    expect(() => rigidBodyField({ ...problem, incident: () => [] })).toThrow(/about 25 wavelengths across/);
  });

  it("is not blamed for what a narrow gap costs", () =>
    expect(simulate(inSpace(1), "sphere@-1.001,0,0+sphere@1.001,0,0", soft)).rejects.toThrow(/almost touch/));
});

describe("a receiver inside a medium", async () => {
  const data = await simulated("bowl", { model: "medium", noise: 0.01 }, { receivers: 16, receiverRadius: 2 });
  const withReceiverAt = (x: number) => {
    const moved = (name: string, to: number) => data.columns[name].map((value, row) => (row % 16 ? value : to));
    const changes = { receiver_x: moved("receiver_x", x), receiver_y: moved("receiver_y", 0) };
    return restated(data, { model: "medium", noise: 0.01 }, changes);
  };

  it.each([0.5, 0.1])("at %f is named as what bounds the region", async (x) => {
    const { warnings } = await resultOf(withReceiverAt(x));
    expect(warnings.join()).toContain(`because of a source or receiver ${x} from the origin`);
  });

  it("is not suspected where the region holds the medium", async () =>
    expect((await resultOf(withReceiverAt(0.9))).warnings.join()).not.toContain("cannot grow"));

  it("at the origin is refused", () =>
    expect(resultOf(withReceiverAt(0))).rejects.toThrow(/0 from the origin leaves no room/));
});

it("gives no figure for the error band of a shape that is not seen", async () => {
  const data = await simulated("circle");
  const result = await resultOf(data, {
    initial: "circle:0.001@30,0",
    truth: "circle",
    max_iterations: 1,
    model: "sound-hard",
  });
  expect([result.confidence, result.obstacles[0].seen_share]).toEqual(["none", 0]);
  const facts = Object.fromEntries(resultFacts(result));
  expect(facts.Uncertainty).toBeUndefined();
  expect(facts["Shape error"]).toMatch(/^15\.\d times the true diameter/);
});

describe("map coordinates", () => {
  it.each([
    [[512000.0002, 4100000.0131], 0.08, "m", "(512000.0002, 4100000.0131) m"],
    [[512000.214, -4100000], 1.5, undefined, "(512000.21, -4100000)"],
    [[0.0123, -0.3], 0.03, "m", "(12.3, -300) mm"],
  ])("are printed in full: %j", (point, size, unit, text) => expect(pointText(point, size, unit)).toBe(text));

  it("are counted from a round place on the axes of a picture", () => {
    const centre = [512000.02, -4100000];
    const plane = new Plane({ x: 0, y: 0, width: 100, height: 100 }, { centre, halfWidth: 0.05 }, "m");
    expect([plane.plot.x.label, plane.plot.y.label]).toEqual(["x − 512000 m (mm)", "y + 4100000 m (mm)"]);
    expect(plane.plot.x.range).toEqual([expect.closeTo(-30, 5), expect.closeTo(70, 5)]);
    expect(plane.at(centre)).toEqual([expect.closeTo(50, 5), expect.closeTo(50, 5)]);
  });

  it("leave the receivers of a ring their bearings", () => {
    const angles = Float64Array.from({ length: 8 }, (_, at) => (at * Math.PI) / 4);
    const [receiver_x, receiver_y] = [
      angles.map((a) => 512000 + Math.cos(a)),
      angles.map((a) => 4100000 + Math.sin(a)),
    ];
    const { samples } = cutOf({ k: angles.map(() => 1), used: angles.map(() => 1), receiver_x, receiver_y });
    expect(samples.map(({ position }) => Math.round(position))).toEqual([0, 45, 90, 135, 180, 225, 270, 315]);
  });
});
