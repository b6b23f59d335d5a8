import { cornerMoves, cornersOf, type Rectangle } from "../../geometry/polygons/rectangle.js";
import type { Polygon } from "../../geometry/polygons/vertices.js";
import type { ForwardModel, Linearization } from "../model.js";
import type { Solver } from "../physics.js";
import { polygonSolver } from "./polygon-model.js";

/** A solver for polygons as one for rectangles, by the chain rule. */
export function rectangleModel(model: ForwardModel<Polygon>): ForwardModel<Rectangle> {
  return {
    incidentField: (experiment) => model.incidentField(experiment),
    linearize(shape, experiment, resolution): Linearization<Rectangle> {
      const { jacobian, ...solved } = model.linearize(shape.map(cornersOf), experiment, resolution);
      return {
        ...solved,
        jacobian: (variations) =>
          jacobian(variations.map((ofRectangle, i) => ofRectangle.map((each) => cornerMoves(shape[i], each)))),
      };
    },
  };
}

export const rectangleSolver: Solver = {
  body: "rectangle",
  create: (arrangement) => rectangleModel(polygonSolver.create(arrangement) as ForwardModel<Polygon>),
};
