import type { Experiment } from "../measurements/survey.js";
import { InputError } from "../support/input-error.js";
import { FREE_SPACE } from "./free-space/background.js";
import type { ForwardModel } from "./model.js";
import type { Arrangement, BodyName, Feature, Physics, Solver } from "./physics.js";
import { BODIES, FEATURES } from "./physics.js";
import { backgroundOf, scalarSolvers } from "./registry.js";
import type { Material, Scene } from "./scene.js";
import { allParts } from "./scene.js";

/** No row of the table serves a scene. */
export class NoSolver extends InputError {}

/** Refuses measurements of a kind that the model cannot predict. */
export function requireStations(physics: Physics, experiments: readonly Experiment[]): void {
  for (const experiment of experiments) physics.admit?.(experiment);
  const [{ sources, receivers }] = experiments;
  const column = sources.channels ? "incident_wave" : receivers.channels && "component";
  if (physics.admit || !column) return;
  const problem = `the model ${physics.name} has one kind of wave and one component`;
  throw new InputError(problem, "Keep the rows of one of each, and remove the column", { column });
}

function featuresOf({ background, parts }: Arrangement): Feature[] {
  const spelled = parts.map(({ physics, parameters }) => JSON.stringify([physics.name, parameters]));
  const has: Record<Feature, boolean> = {
    mixed: new Set(spelled).size > 1,
    nested: parts.some(({ inside }) => inside !== undefined),
    background: background !== FREE_SPACE,
  };
  return (Object.keys(has) as Feature[]).filter((feature) => has[feature]);
}

/** The forward problem of one kind of body under some experiments: it finds the solver of each scene. */
export class Forward<Body> {
  constructor(
    private readonly body: BodyName,
    /** The models that scenes may name. */
    private readonly models: readonly Physics[],
    private readonly experiments: readonly Experiment[],
  ) {}

  physicsOf({ model }: Material): Physics {
    return this.models.find(({ name }) => name === model) as Physics;
  }

  private arrangementOf(scene: Scene<Body>): Arrangement {
    const parts = allParts(scene).map(({ material, inside }) => {
      const [physics, { parameters }] = [this.physicsOf(material), material];
      physics.check?.(parameters);
      return { physics, parameters, inside, condition: physics.condition?.(parameters, this.experiments) };
    });
    return { background: backgroundOf(scene.background), parts };
  }

  /** The model of each solver that serves the scene, the usual one first. Throws an `InputError` if none does. */
  modelsOf(scene: Scene<Body>): ForwardModel<Body>[] {
    const arrangement = this.arrangementOf(scene);
    const [{ physics }] = arrangement.parts;
    const isScalar = arrangement.parts.every(({ condition }) => condition);
    const rows = [...(isScalar ? scalarSolvers : []), ...(physics.solvers ?? [])].filter(
      ({ body }) => body === this.body,
    );
    const features = featuresOf(arrangement);
    const lacking = ({ features: has }: Solver): Feature | undefined =>
      features.find((needed) => !has?.includes(needed));
    const found = rows.flatMap((row) => (lacking(row) ? [] : (row.create(arrangement) ?? [])));
    if (found.length > 0) return found as ForwardModel<Body>[];

    const names = [...new Set(arrangement.parts.map((part) => part.physics.name))];
    const subject = names.length > 1 ? `the models ${names.join(" and ")} have` : `the model ${names[0]} has`;
    const missing = rows.length > 0 && rows.every(lacking) && lacking(rows[0]);
    throw new NoSolver(
      `${subject} no solver for ${BODIES[this.body]}${missing ? ` with ${FEATURES[missing]}` : ""}`,
      "The table in docs/models.md says what each model can be used for",
    );
  }

  modelOf(scene: Scene<Body>): ForwardModel<Body> {
    return this.modelsOf(scene)[0];
  }
}
