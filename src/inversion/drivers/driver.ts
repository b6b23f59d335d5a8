import type { ForwardModel } from "../../scattering/model.js";
import type { Scene } from "../../scattering/scene.js";
import { InputError } from "../../support/input-error.js";
import type { Method } from "../parts.js";
import type { Run } from "../run.js";
import type { ObstacleFit, ObstacleTask } from "../search/obstacle-fit.js";
import type { Strategy } from "../strategy.js";
import type { Fitting } from "../task.js";

/** Parts that cannot work together, or with the data. */
export class ImpossibleStrategy extends InputError {}

/** Takes the place of the search for a method whose steps need not lower the misfit. */
export interface Driver {
  /** Throws an `ImpossibleStrategy` for a task that it cannot take. It gets none where obstacles are not smooth. */
  require<Body>(task: ObstacleTask<Body> | undefined): void;
  drive<Body>(run: Run, task: ObstacleTask<Body>, first: Scene<Body>): Fitting<Body, ObstacleFit<Body>>;
}

export interface DrivenMethod extends Method {
  readonly driver: Driver;
}

export const driverOf = ({ method }: Strategy): Driver | undefined => (method as Partial<DrivenMethod>).driver;

/** What the first of the scene's solvers that has the ability gives. */
export function ability<Body, Value>(
  { forward }: ObstacleTask<Body>,
  scene: Scene<Body>,
  of: (model: ForwardModel<Body>) => Value | undefined,
): Value | undefined {
  return forward
    .modelsOf(scene)
    .map(of)
    .find((value) => value !== undefined);
}
