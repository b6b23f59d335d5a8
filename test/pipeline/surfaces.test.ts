import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lastValueFrom } from "rxjs";
import { beforeAll, describe, expect, it } from "vitest";
import { geodesicSphere, meshOf } from "../../src/geometry/surface/mesh.js";
import { namedSurfaces } from "../../src/geometry/surface/named-surfaces.js";
import { loadResult, readShape, reconstruct, saveResult, simulate } from "../../src/index.js";
import { costOf, judgeCost } from "../../src/kinds/surfaces/cost.js";
import { measurementsFromLayout } from "../../src/pipeline/input/layout.js";
import { movement } from "../../src/pipeline/movement.js";
import { scratch } from "../output/scratch.js";
import { relativeError } from "../scattering/setup.js";
import { inSpace, spiral } from "../scattering/surfaces/setup.js";

const layout = measurementsFromLayout({ dimension: 3, wavenumbers: [2], sources: 3, receivers: 40 });
const truth = "ellipsoid:0.8@0.3,-0.2,0.1";
const soft = { model: "sound-soft" };
const run = async (data, settings) => (await lastValueFrom(reconstruct(data, settings))).result;
const fieldOf = async (shape) => {
  const { re, im } = (await simulate(layout, shape, soft)).columns;
  return [...re, ...im];
};

describe("an ellipsoid's noisy far field", () => {
  let [data, result] = [];
  beforeAll(async () => {
    data = await simulate(layout, truth, { ...soft, noise: 0.01 });
    result = await run(data, { truth, mesh_formats: ["stl", "vtk"] });
  });

  it("gives its shape, place and volume", () => {
    const [{ centre, size, volume }] = result.obstacles;
    expect(result.error).toBeLessThan(0.02);
    expect(Math.hypot(centre[0] - 0.3, centre[1] + 0.2, centre[2] - 0.1)).toBeLessThan(0.01);
    expect(size / 1.6).toBeCloseTo(1, 1);
    expect(volume / ((4 / 3) * Math.PI * 0.8 * 0.6 * 0.4)).toBeCloseTo(1, 1);
  });

  it("has error bars of the size of its errors", () => {
    const [{ vertices, sigma }] = result.surface;
    const scores = sigma.map((deviation, vertex) => {
      const axes = [0.8, 0.6, 0.4];
      const scaled = axes.map((axis, i) => (vertices[3 * vertex + i] - [0.3, -0.2, 0.1][i]) / axis);
      const slope = Math.hypot(...scaled.map((value, i) => value / axes[i]));
      return Math.abs(Math.hypot(...scaled) - 1) / slope / deviation;
    });
    expect(scores.filter((score) => score < 2).length / scores.length).toBeGreaterThan(0.85);
    expect(Math.max(...scores)).toBeGreaterThan(0.5);
  });

  it("is saved in every format and loaded again", async () => {
    const folder = join(scratch(), "out");
    await saveResult(result, folder, { images: false });
    const loaded = await loadResult(folder);
    expect([loaded.surface, loaded.true_surface]).toEqual([result.surface, result.true_surface]);
    expect(loaded.iterations.at(-1).surface).toEqual(result.iterations.at(-1).surface);
    expect(movement(result, loaded)).toBe(0);
    const [{ vertices, triangles, sigma }] = result.surface;
    const stl = readFileSync(join(folder, "surface.stl"));
    expect([stl.readUInt32LE(80), stl.length]).toEqual([5120, 84 + 50 * 5120]);
    expect(stl.readFloatLE(96)).toBeCloseTo(vertices[3 * triangles[0]], 6);
    expect(readFileSync(join(folder, "surface.vtk"), "utf8")).toContain(
      `sigma double 1\nLOOKUP_TABLE default\n${sigma[0]}\n`,
    );
    expect(readFileSync(join(folder, "report.html"), "utf8")).toMatch(/data:image\/png.*Along z/s);
    expect((await readShape(folder)).surface).toEqual([{ vertices, triangles }]);

    const lines = readFileSync(join(folder, "surface.obj"), "utf8").split("\n");
    writeFileSync(join(folder, "surface.obj"), lines.toSpliced(-5, 2).join("\n"));
    await expect(loadResult(folder)).rejects.toThrow("damaged");
  });

  it.each([{ strategy: "homothetic" }, { basis: "general" }, { strategy: "total-variation", modes: 3 }])(
    "is also found with %o",
    async (settings) => expect((await run(data, { truth, ...settings })).error).toBeLessThan(0.06),
  );

  it("refuses what cannot work with it", async () => {
    await expect(run(data, { initial: "kite" })).rejects.toThrow("is no surface");
    await expect(run(data, { model: "conductor" })).rejects.toThrow("has no solver for 3D");
    await expect(run(data, { model: "penetrable", index: 2, strategy: "homothetic" })).rejects.toThrow("no two-step");
    await expect(run(data, { strategy: "homothetic", basis: "general" })).rejects.toThrow("star-shaped");
  });
});

describe("a mesh as the shape", () => {
  const stored = meshOf(namedSurfaces(truth)[0], 8);

  it("gives the field of its surface: exactly if it is a result's, closely if not, whichever way it faces", async () => {
    const exact = await fieldOf(truth);
    expect(relativeError(await fieldOf([stored]), exact)).toBeLessThan(1e-8);
    expect(relativeError(await fieldOf([{ ...stored, triangles: stored.triangles.toReversed() }]), exact)).toBeLessThan(
      1e-4,
    );
  });

  it("is refused if it is open or coarse", async () => {
    await expect(fieldOf([{ ...stored, triangles: stored.triangles.slice(3) }])).rejects.toThrow("is not closed");
    await expect(fieldOf([geodesicSphere(1)])).rejects.toThrow("no smooth surface");
  });

  it("is read from OBJ with polygons, relative indices and repeated vertices", async () => {
    const file = join(scratch(), "pyramid.obj");
    const corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 0 1\n";
    writeFileSync(file, `# base\n${corners}f 1//1 2//1 3//1 4//1\nv 0 0 0\nv 0 0 1\nf -2 2 -1\n`);
    expect((await readShape(file)).surface[0].triangles).toEqual([0, 1, 2, 0, 2, 3, 0, 1, 4]);
    writeFileSync(file, `${corners}f 1 2 9\n`);
    await expect(readShape(file)).rejects.toThrow(/6.*names a vertex/s);
  });
});

it("passes a small fit, warns of a long one, and refuses one that cannot fit in memory", () => {
  const cost = (k, sources, modes) =>
    costOf([{ radius: 1, modes }], [{ experiment: inSpace(k, spiral(sources), spiral(800)) }]);
  expect(judgeCost(cost(3, 4, 9), 4e9)).toBeUndefined();
  expect(judgeCost(cost(15, 100, 20), 64e9)).toMatch(/roughly \d+ minutes/);
  expect(() => judgeCost(cost(15, 100, 20), 2e9)).toThrow(/would need about .* GB/);
});
