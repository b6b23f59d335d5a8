import { expect, it } from "vitest";
import { separationFault } from "../../src/geometry/layout.js";
import { totalCurvature } from "../../src/geometry/surface/calculus.js";
import { fitMesh } from "../../src/geometry/surface/fit-mesh.js";
import { meshDiameter, meshSolid, surfaceError } from "../../src/geometry/surface/measures.js";
import { geodesicSphere, meshOf } from "../../src/geometry/surface/mesh.js";
import { namedSurfaces, surfaceNames } from "../../src/geometry/surface/named-surfaces.js";
import { sampleSurface, solidOf } from "../../src/geometry/surface/sampling.js";
import { sphere, surfaceOf } from "../../src/geometry/surface/surface.js";
import { surfaceLayout } from "../../src/geometry/surface/validity.js";
import { gaussGrid } from "../../src/numerics/sphere/sphere-grid.js";

it("closes the geodesic sphere: each edge is run once each way", () => {
  const { vertices, triangles } = geodesicSphere(5);
  const edges = triangles.map((from, at) => [from, triangles[at % 3 === 2 ? at - 2 : at + 1]]);
  const known = new Set(edges.map(String));
  expect([vertices.length / 3, known.size]).toEqual([252, 1500]);
  expect(edges.every(([from, to]) => known.has(`${to},${from}`))).toBe(true);
});

it("measures an ellipsoid", () => {
  const [ellipsoid] = namedSurfaces("ellipsoid:2@1,-2,3");
  for (const [{ volume, centroid }, digits] of [
    [solidOf(ellipsoid), 10],
    [meshSolid(meshOf(ellipsoid, 24)), 2],
  ]) {
    expect(volume / (4 * Math.PI)).toBeCloseTo(1, digits);
    expect(Math.hypot(centroid[0] - 1, centroid[1] + 2, centroid[2] - 3)).toBeLessThan(1e-10);
  }
  expect(meshDiameter(meshOf(ellipsoid, 24))).toBeCloseTo(4, 2);
});

it("has the ellipsoid's curvature", () => {
  const [ellipsoid] = namedSurfaces("ellipsoid");
  const sample = sampleSurface(ellipsoid, gaussGrid(3));
  totalCurvature(ellipsoid, sample).forEach((found, node) => {
    const [x, y, z] = sample.points.subarray(3 * node);
    const support = 1 / Math.hypot(x, y / 0.75 ** 2, z / 0.25);
    expect(found).toBeCloseTo((support ** 3 * (1 + 0.75 ** 2 + 0.25 - x * x - y * y - z * z)) / 0.375 ** 2, 11);
  });
});

it("expands the pinched ball to its formula", () => {
  const { points, grid } = sampleSurface(namedSurfaces("pinched-ball")[0], gaussGrid(4));
  for (let at = 0; at < points.length; at += 3) {
    const [x, y] = grid.directions.subarray(at);
    expect(Math.hypot(...points.subarray(at, at + 3))).toBeCloseTo(Math.sqrt(0.3 - 0.24 * (x * x - y * y)), 10);
  }
});

it("gives the distance between two spheres", () => {
  const [a, b] = [meshOf(sphere([0.1, 0, 0.2], 0.9), 12), meshOf(sphere([0, 0, 0], 1), 15)];
  expect(surfaceError([a], [b])).toBeCloseTo((0.1 + Math.hypot(0.1, 0.2)) / 2, 2);
});

it("tells valid shapes from faulty ones", () => {
  for (const name of surfaceNames) expect(separationFault(surfaceLayout(namedSurfaces(name)))).toBeUndefined();
  expect(separationFault(surfaceLayout(namedSurfaces("sphere+sphere@2.1,0,0")))).toBeUndefined();
  expect(separationFault(surfaceLayout(namedSurfaces("sphere+sphere@1.8,0,0")))).toMatch("cross");
  expect(separationFault(surfaceLayout(namedSurfaces("sphere+sphere:0.2")))).toMatch("2 lies inside obstacle 1");
  expect(separationFault(surfaceLayout([sphere([0, 0, 0], -1)]))).toMatch("no volume");
  expect(separationFault(surfaceLayout([surfaceOf((x, y, z) => [x, y, z * (0.8 - z * z)], 3)]))).toMatch(
    "crosses itself",
  );
});

it("finds a point inside, and passes over one in a hollow", () => {
  const [hollow, inside] = [
    [0, -0.45, 0],
    [0, 0, 0],
  ];
  expect(surfaceLayout(namedSurfaces("bean")).covered([hollow, [4, 0, 0], inside])).toBe(inside);
});

it("says how to write a named surface", () => {
  expect(() => namedSurfaces("sphere@1,2")).toThrow("not a named shape");
  expect(() => namedSurfaces("cusion")).toThrow("no shape named");
});

it("fits a mesh that is not star-shaped", () => {
  const banana = surfaceOf((x, y, z) => [0.3 * x + 0.9 * z * z, 0.3 * y, z], 2);
  const mesh = meshOf(banana, 10);
  const { surface, residual } = fitMesh({
    ...mesh,
    triangles: [...mesh.triangles.slice(3), ...mesh.triangles.slice(0, 3)],
  });
  expect(residual).toBeLessThan(0.005);
  expect(solidOf(surface).volume / ((4 / 3) * Math.PI * 0.09)).toBeCloseTo(1, 2);
  expect(separationFault(surfaceLayout([surface]))).toBeUndefined();
});
