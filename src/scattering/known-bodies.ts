import type { Experiment } from "../measurements/survey.js";
import { addScaled } from "../numerics/vector.js";
import { kept } from "../support/remember.js";
import type { ForwardModel, Linearization, Resolution } from "./model.js";

/** The field of the other bodies is a difference, so both its terms need more digits than it does. */
const ACCURACY_SHARE: number = 0.02;
/** Of the known bodies' part in a total field, in 2D and in 3D. */
const INCIDENT_ACCURACY: readonly number[] = [1e-10, 1e-5];

/** Bodies that count as background: their field belongs to the incident one, not to the scattered one. */
export class KnownBodies<Body> {
  private readonly fields: WeakMap<Experiment, Map<string, Float64Array>> = new WeakMap();

  constructor(
    private readonly shape: readonly Body[],
    private readonly alone: ForwardModel<Body>,
  ) {}

  private fieldOf(experiment: Experiment, { accuracy, refinement }: Resolution): Float64Array {
    const solve = (): Float64Array => this.alone.linearize(this.shape, experiment, { accuracy, refinement }).prediction;
    return kept(
      kept(this.fields, experiment, () => new Map()),
      `${accuracy} ${refinement}`,
      solve,
    );
  }

  /** From a model of some bodies followed by the known ones, that of the former. */
  around(together: ForwardModel<Body>): ForwardModel<Body> {
    return {
      wavenumberOf: together.wavenumberOf?.bind(together),
      incidentField: (experiment) =>
        addScaled(
          this.alone.incidentField(experiment),
          1,
          this.fieldOf(experiment, { accuracy: INCIDENT_ACCURACY[experiment.dimension - 2] }),
        ),
      linearize: (shape, experiment, wanted): Linearization<Body> => {
        const resolution = { ...wanted, accuracy: Math.max(1e-13, ACCURACY_SHARE * wanted.accuracy) };
        const solved = together.linearize([...shape, ...this.shape], experiment, resolution);
        return {
          prediction: addScaled(solved.prediction, -1, this.fieldOf(experiment, resolution)),
          nodes: solved.nodes,
          jacobian: (variations) => solved.jacobian([...variations, ...this.shape.map(() => [])]),
          byValues: solved.byValues,
        };
      },
    };
  }
}
