import { expect, it } from "vitest";
import { Support } from "../../src/kinds/medium/support.js";

function reachOf(contrast) {
  const axis = Array.from({ length: 101 }, (_, i) => i / 50 - 1);
  const values = axis.flatMap((y) =>
    axis.map((x) => 1 + (Math.hypot(x, y) > 1 ? 0 : contrast(x, y, Math.hypot(x, y)))),
  );
  const support = new Support({ x: axis, y: axis, index_squared: values });
  return support.reach(support.significant);
}

const ripples = (r, size) => -size * Math.sin(40 * (r - 0.5));

it.each([
  ["a faint coat", (_x, _y, r) => (r < 0.2 ? 2 : r < 0.5 ? 0.22 : ripples(r, 0.2)), 0.5],
  ["a faint body apart", (x, y, r) => (r < 0.2 ? 2 : Math.hypot(x - 0.6, y) < 0.1 ? 0.3 : ripples(r, 0.02)), 0.7],
  ["a hollow", (x, y, r) => (r < 0.2 ? 1 : Math.hypot(x, y + 0.6) < 0.1 ? -0.4 : 0), 0.7],
  ["no artefact at the rim", (_x, _y, r) => (r < 0.3 ? 2 : r > 0.94 ? 0.6 : 0), 0.3],
  ["a body that the rim cuts", (x) => (x > 0.5 ? 1 : 0), 1],
  ["nothing in an empty image", () => 0, 0],
])("the support of an image takes in %s", (_, contrast, reach) => {
  expect(Math.abs(reachOf(contrast) - reach)).toBeLessThan(0.025);
});
