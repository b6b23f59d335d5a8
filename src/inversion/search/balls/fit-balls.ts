import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { norm } from "../../../numerics/vector.js";
import type { Scene } from "../../../scattering/scene.js";
import { shapeOf } from "../../../scattering/scene.js";
import { type Fit, fitAt } from "../../data/fit.js";
import type { Selection } from "../../data/selection.js";
import { ShapeBlock } from "../../shapes/shape-block.js";
import { MaterialBlock } from "../../unknowns/material-block.js";
import type { ObstacleTask } from "../obstacle-fit.js";
import { unknownsOf } from "../obstacle-fit.js";

/** A scene of balls, with its fit. */
export interface BallFit<Body> {
  readonly scene: Scene<Body>;
  readonly fit: Fit;
}

/**
 * Levenberg-Marquardt steps on the centres and radii of balls and on the unknown material, against one frequency.
 * Nothing moves by more than `reach` radii. Undefined if the start cannot be solved.
 */
export function fitBalls<Body>(
  task: ObstacleTask<Body>,
  selection: Selection,
  start: Scene<Body>,
  steps: number,
  reach: number = 0.7,
): BallFit<Body> | undefined {
  const { geometry } = task;
  const balls = shapeOf(start).map(geometry.ballOf);
  const shapes = new ShapeBlock(
    geometry,
    geometry.families[0],
    balls.map(({ radius }) => ({ size: radius, modes: 0 })),
  );
  const unknowns = unknownsOf(task, shapes, start, geometry.accuracy.guess);
  const initialValues = [
    ...balls.flatMap(({ centre, radius }) => [...centre.map((value) => value / radius), 1]),
    ...new MaterialBlock(start).parametersOf(start),
  ];
  const [{ values }] = selection.bands;
  const size = norm(values);
  const scales = new Float64Array(values.length).fill(1 / size);
  // The library asks for values and derivatives apart, and for one datum at a time.
  let last: { key: string; fit?: Fit } = { key: "" };
  const fitOf = (parameters: readonly number[]): Fit | undefined => {
    if (last.key !== String(parameters))
      last = { key: String(parameters), fit: fitAt(unknowns, selection, Float64Array.from(parameters)) };
    return last.fit;
  };
  const predictions = (parameters: number[]): ((datum: number) => number) => {
    const predicted = fitOf(parameters)?.bands[0].values;
    return (datum) => (predicted ? predicted[datum] / size : Number.NaN);
  };
  const jacobianFunction = (parameters: number[]): ((datum: number) => number[]) => {
    const jacobian = fitOf(parameters)?.evaluation.jacobian(0, scales);
    return (datum) => parameters.map((_, row) => (jacobian ? jacobian.data[row * jacobian.columns + datum] : 0));
  };
  if (!fitOf(initialValues)) return undefined;
  // It never rejects a step, so bounds keep it near the start.
  const bound = (offset: number): number[] => initialValues.map((value) => value + offset);
  const options = {
    jacobianFunction,
    initialValues,
    minValues: bound(-reach),
    maxValues: bound(reach),
    damping: 0.05,
    maxIterations: steps,
  };
  const data = { x: Array.from(values.keys()), y: values.map((value) => value / size) };
  const fit = fitOf(
    values.length > initialValues.length
      ? levenbergMarquardt(data, predictions, options).parameterValues
      : initialValues,
  );
  return fit && { scene: unknowns.sceneOf(fit.parameters), fit };
}
