import { existsSync } from "node:fs";
import { join } from "node:path";
import { lastValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { interpolated } from "../../src/geometry/medium/medium.js";
import { reconstruct, simulate } from "../../src/index.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { loadInput } from "../../src/pipeline/input/load-input.js";
import { packageFile } from "../../src/support/package.js";
import { counts, isAlive, Lab, until } from "../jobs/lab.js";

async function run(path, overrides) {
  const { measurements, settings } = await loadInput(path, overrides);
  return (await lastValueFrom(reconstruct(measurements, settings))).result;
}

// The error of the squared index in Bagheri (2016), Tables 5.2 and 6.2. An empty image has a contrast error of 1.
it.each([
  ["bowl", 0.073, 0.2],
  ["ellipse", 0.059, 0.45],
  ["three-disks", 0.12, 0.5],
  ["coated-circle", 0.0771, 0.2],
  ["coated-square", 0.0442, 0.2],
  ["coated-sectors", 0.0626, 0.1],
])("medium-%s.yaml does as well as the thesis", async (name, published, ofContrast) => {
  const { region, error } = await run(packageFile(`pipelines/medium-${name}.yaml`));
  expect(region.index_squared_error).toBeLessThan(published);
  expect(error).toBeLessThan(ofContrast);
});

// An empty image would meet the thesis' 17% for the squared index, so each bead is looked for.
it("medium-coated-beads.yaml shows each bead with its contrast, and little between them", async () => {
  const { medium, error } = await run(packageFile("pipelines/medium-coated-beads.yaml"));
  const { contrast } = interpolated(medium);
  const beads = [
    [0.65, 0, 0.44],
    [-0.424, 0.424, 0.21],
    [0, -0.5, 0.625],
  ];
  for (const [x, y, truth] of beads) {
    expect(Math.abs(contrast(x, y).re / truth - 1)).toBeLessThan(0.3);
    // Opposite each bead the medium is empty. Half of the faintest one would show.
    expect(Math.abs(contrast(-x, -y).re)).toBeLessThan(0.1);
  }
  expect(error).toBeLessThan(0.65);
});

it.each([
  [{ strategy: "levenberg-marquardt", image_basis: "logan-shepp", modes: 15 }],
  [{ strategy: "total-variation", image_basis: "pixel", modes: 16 }],
])("the bowl is found with %j", async (settings) => {
  const { region } = await run(packageFile("pipelines/medium-bowl.yaml"), settings);
  expect(region.index_squared_error).toBeLessThan(0.073);
});

it("finds a region that holds the bowl, which reaches to 0.92", async () => {
  const { measurements, settings } = await loadInput(packageFile("pipelines/medium-bowl.yaml"));
  const header = measurements.header.filter(({ key }) => key !== "region_radius");
  const events = reconstruct({ ...measurements, header }, { ...settings, region_radius: undefined });
  const { region, error } = (await lastValueFrom(events)).result;
  expect(region.radius_estimated).toBe(true);
  expect(region.radius).toBeGreaterThan(0.88);
  expect(region.radius).toBeLessThan(1.6);
  expect(error).toBeLessThan(0.3);
});

it("resolves three beads in a region 10 wavelengths across, by FFT and conjugate gradients", async () => {
  const stations = measurementsFromLayout({ wavenumbers: [8, 16, 32], sources: 8, receivers: 64 });
  const data = await simulate(stations, "three-beads", { model: "medium", region_radius: 1, noise: 0.05 });
  const { result } = await lastValueFrom(reconstruct(data, { truth: "three-beads" }));
  expect(result.explains_data).toBe(true);
  expect(result.error).toBeLessThan(0.35);
});

it("a job that is killed resumes to the same image, with or without a Jacobian, and a pass skips it then", async () => {
  const stations = measurementsFromLayout({ wavenumbers: [1.5], sources: 4, receivers: 12 });
  const { columns } = await simulate(stations, "bowl", { model: "medium", noise: 0.05 });
  const rows = Array.from(columns.re, (_, row) => Object.values(columns).map((column) => column[row]));
  const table = [Object.keys(columns), ...rows].join("\n");
  const lab = new Lab().withMischief({ model: "medium", region_radius: 1, loss: "none", max_iterations: 6 });
  const measure = (name, modes) => lab.write(`data/${name}.csv`, `# strategy: gate\n# modes: ${modes}\n${table}`);
  measure("dense", 8);
  measure("free", 40);
  const doomed = lab.startPass("--workers 2");
  const children = [await lab.atGate(1), await lab.atGate(2)];
  await doomed.stop("SIGKILL");
  await until(() => !children.some(isAlive));

  lab.openGate();
  measure("dense-twin", 8);
  measure("free-twin", 40);
  const next = lab.startPass();
  expect(await next.counts()).toEqual(counts(4, 0, 0));
  const resumed = next.logged("Job finished").flatMap(({ input, resumed }) => (resumed > 0 ? [input] : []));
  expect(resumed.sort()).toEqual(["dense.csv", "free.csv"]);
  for (const name of ["dense", "free"])
    expect(lab.read(`out/${name}/medium.csv`)).toBe(lab.read(`out/${name}-twin/medium.csv`));
  expect(await lab.pass()).toEqual(counts(0, 4, 0));
});

const measured = join(process.env.UNSCATTER_FRESNEL_DIR ?? "", "FoamDielIntTM.exp");

it("FoamDielIntTM shows the plastic rod inside the foam", async ({ skip }) => {
  if (!existsSync(measured)) skip("UNSCATTER_FRESNEL_DIR does not hold the Institut Fresnel files");
  const { contrast } = interpolated((await run(measured, { model: "medium", region_radius: 0.06 })).medium);
  const meanRound = (x, radius) =>
    Array.from({ length: 24 }, (_, i) => 1 + contrast(x + radius * Math.cos(i), radius * Math.sin(i)).re).reduce(
      (total, value) => total + value / 24,
      0,
    );
  expect(Math.abs(meanRound(-0.007, 0.007) - 3)).toBeLessThan(0.3);
  expect(Math.abs(meanRound(-0.002, 0.031) - 1.45)).toBeLessThan(0.15);
  expect(Math.abs(meanRound(-0.002, 0.052) - 1)).toBeLessThan(0.1);
});

// How far each target reaches from the origin, by its published size and its fitted place.
it.for([
  ["FoamDielIntTM", 0.0423],
  ["FoamDielExtTM", 0.0691],
  ["dielTM_dec8f", 0.0412],
  ["twodielTM_8f", 0.0607],
])("the region estimated for %s holds the target, with a quarter to spare at most", async ([name, reach], { skip }) => {
  const file = join(process.env.UNSCATTER_FRESNEL_DIR ?? "", `${name}.exp`);
  if (!existsSync(file)) skip("UNSCATTER_FRESNEL_DIR does not hold the Institut Fresnel files");
  const { region } = await run(file, { model: "medium", max_iterations: 1 });
  expect(region.radius).toBeGreaterThan(reach);
  expect(region.radius).toBeLessThan(1.25 * reach);
});
