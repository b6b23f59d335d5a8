import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { interpret } from "../../src/measurements/interpret.js";
import { readMeasurements } from "../../src/measurements/read-measurements.js";
import { add, complex, polar, times } from "../../src/numerics/complex.js";
import { hankel0 } from "../../src/numerics/special/bessel.js";
import { resolveSettings } from "../../src/pipeline/settings/resolve.js";
import { commandLineIn } from "../cli/process.js";
import { expectClose, inputFolder, refusal } from "../support/input-files.js";

const { write, folder } = inputFolder();
const SETS = [
  { perView: 49, views: 36, step: 5, emitterRadius: 0.72, receiverRadius: 0.76 },
  { perView: 241, views: 8, step: 1, emitterRadius: 1.67, receiverRadius: 1.67 },
];
const WAVENUMBER = (2 * Math.PI * 4e9) / 299_792_458;

/** A made-up file at 4 GHz in which each view has a gain of its own, and the rows that it should give. */
function chamberFile({ perView, views, step, emitterRadius, receiverRadius }: (typeof SETS)[number]) {
  const lines = ["# Institut Fresnel", "# Polarization : TE (H //)", "# Number of frequencies : 1 (4 GHz)"];
  lines.push(`# Number of views : ${views}`, `# Number of receivers : ${perView} per view.`);
  const rows: number[][] = [];
  for (let view = 0; view < views; view++) {
    for (let place = 0; place < perView; place++) {
      const degrees = ((view * 360) / views + 60 + place * step) % 360;
      const from = polar(emitterRadius, (2 * Math.PI * view) / views);
      const to = polar(receiverRadius, (degrees * Math.PI) / 180);
      const direct = times(complex(0, 0.25), hankel0(WAVENUMBER * Math.hypot(from.re - to.re, from.im - to.im)));
      const scattered = polar(0.01, view + place);
      const [total, incident] = [add(direct, scattered), direct].map((field) => times(field, polar(2 + view, view)));
      lines.push(`  ${[view + 1, degrees / step + 1, 4, total.re, -total.im, incident.re, -incident.im].join("   ")}`);
      rows.push([4, from.re, from.im, to.re, to.im, scattered.re, scattered.im]);
    }
  }
  return { lines, rows };
}

const { lines } = chamberFile(SETS[0]);
const read = (content: readonly string[]) => readMeasurements(write("any.txt", content.join("\r\n")));

describe("an Institut Fresnel file", () => {
  it.each(SETS)("with $perView receivers a view gives the field of a unit line source", async (set) => {
    const file = chamberFile(set);
    const { columns, header, warnings } = await read(file.lines);
    expect(Object.keys(columns).join()).toBe("frequency_ghz,source_x,source_y,receiver_x,receiver_y,re,im");
    const found = file.rows.flatMap((_, row) => Object.values(columns).map((column) => column[row]));
    expectClose(found, file.rows.flat());
    expect(header).toContainEqual({ key: "polarization", value: "te", line: 2 });
    expect(warnings).toEqual([]);
  });

  it.each(SETS)("with $perView receivers a view reads the same without its header", async (set) => {
    const file = chamberFile(set);
    expect((await read(file.lines.slice(5))).columns).toEqual((await read(file.lines)).columns);
  });

  it.each(["inspect", "convert --out clean.csv", "reconstruct --max-iterations 1 --no-images"])(
    "without its header makes %s warn of the polarization, unless that is set",
    async (command) => {
      write("bare.txt", lines.slice(5).join("\n"));
      const warningsWith = async (flags: string) => {
        const { stdout } = await commandLineIn(folder)(`${command} bare.txt --model conductor --json ${flags}`);
        return JSON.parse(stdout).warnings.filter((text: string) => text.includes("does not state its polarization"));
      };
      expect([(await warningsWith("")).length, (await warningsWith("--polarization te")).length]).toEqual([1, 0]);
    },
  );

  it("warns when rows are missing", async () => {
    expect((await read(lines.slice(0, -3))).warnings).toEqual([expect.stringContaining("promises 1764 rows")]);
  });

  it.each<[string[], RegExp]>([
    [lines.slice(5, 20), /original header/],
    [lines.slice(0, -30), /emitter 36 at 4 GHz cannot be calibrated/],
    [lines.with(9, "1 17 4 0.1 0.2"), /line 10: the row has 5 cells/],
    [lines.with(9, "1 73 4 1 1 1 1"), /line 10, column receiver: 73 is not an index/],
    [lines.with(9, "1 17 4 1 x 1 1"), /line 10, column total_im/],
  ])("that is damaged is refused (%#)", async (content, message) => {
    expect(await refusal(() => read(content))).toMatch(message);
  });

  it("cannot be converted twice", async () => {
    const measurements = await read(lines);
    for (const setting of [{ time_convention: "exp(+iwt)" }, { field: "total" }] as const) {
      const message = await refusal(() => resolveSettings(measurements, { model: "conductor", ...setting }));
      expect(message).toMatch(/already converted/);
    }
  });

  it.for([
    ["dielTM_dec8f.exp", 8, 36, 49],
    ["FoamDielExtTM.exp", 9, 8, 241],
  ] as const)("reads the published %s", async ([name, frequencies, views, perView], { skip }) => {
    const published = process.env.UNSCATTER_FRESNEL_DIR ?? skip("set UNSCATTER_FRESNEL_DIR to the published files");
    const measurements = await readMeasurements(join(published, name));
    const { settings, warnings } = await resolveSettings(measurements, { model: "conductor" });
    const shapes = interpret(measurements, settings).bands.map((band) => [
      band.experiment.sources.count,
      band.rows.length,
    ]);
    expect(shapes).toEqual(Array(frequencies).fill([views, views * perView]));
    expect([...warnings, ...measurements.warnings]).toEqual([]);
  });
});
