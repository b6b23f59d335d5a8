import { describe, expect, it } from "vitest";
import { arcOf } from "../../../src/geometry/arcs/arc.js";
import { rowOf } from "../../../src/numerics/matrix.js";
import { addScaled } from "../../../src/numerics/vector.js";
import { allPairs, inChannels, moved, relativeError, ring, solverFor } from "../setup.js";

const solid = { lambda: 1.7, mu: 0.8, density: 1.3 };
const experiment = allPairs(3, inChannels(ring(2), ["p", "s"]), inChannels(ring(5), ["p", "s"]));
const shape = [
  arcOf([
    [0, 0],
    [1, 0.2],
    [0.05, 0.2],
  ]),
  arcOf([
    [0.5, -1.5],
    [0.3, -0.4],
  ]),
];

describe.each(["elastic-rigid", "elastic-cavity"])("%s on cracks", (name) => {
  const onArcs = (parameters) => solverFor("arc", { model: name, parameters });
  const solve = (arcs, refinement) =>
    onArcs({ ...solid, solver: "auto" }).linearize(arcs, experiment, { accuracy: 1e-2, refinement });

  it("approaches the Jacobian of finite differences, for a bend and for a longer crack", () => {
    const variations = [
      arcOf([
        [0.2, 0.1],
        [0, 0.3],
        [0.1, -0.4],
      ]),
      arcOf([
        [0, 0],
        [1, 0.2],
      ]),
    ];
    const [coarse, fine] = [1.6, 3.2].map((refinement) => {
      const jacobian = solve(shape, refinement).jacobian([variations, []]);
      return variations.map((variation, row) => {
        const at = (step) => solve(shape.with(0, moved(shape[0], step, variation)), refinement).prediction;
        return relativeError(
          rowOf(jacobian, row),
          addScaled(at(1e-5), -1, at(-1e-5)).map((value) => value / 2e-5),
        );
      });
    });
    for (const row of [0, 1]) expect(fine[row]).toBeLessThan(Math.min(2e-3, coarse[row] / 3));
  });

  it("refuses a solver for closed curves", () => {
    expect(() => onArcs({ ...solid, solver: "galerkin" })).toThrow(/galerkin has no cracks/);
  });
});
