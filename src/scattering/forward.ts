import type { Experiment } from "../measurements/survey.js";
import { complex } from "../numerics/complex.js";
import { InputError } from "../support/input-error.js";
import { FREE_SPACE } from "./free-space/background.js";
import { KnownBodies } from "./known-bodies.js";
import type { ForwardModel, ModelParameters, ParameterValue } from "./model.js";
import type { Arrangement, BodyName, Feature, Filling, Physics, Solver } from "./physics.js";
import { BODIES, FEATURES, isMixed, surroundingOf } from "./physics.js";
import { backgroundOf, scalarSolvers } from "./registry.js";
import type { BallSeries } from "./scalar/ball-series.js";
import { ballSeries } from "./scalar/ball-series.js";
import type { Material, Scene } from "./scene.js";
import { allParts, knownAlone, partName, shapeOf } from "./scene.js";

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

function featuresOf(arrangement: Arrangement): Feature[] {
  const { background, parts } = arrangement;
  const has: Record<Feature, boolean> = {
    mixed: isMixed(arrangement),
    nested: parts.some(({ inside }) => inside !== undefined),
    background: background !== FREE_SPACE,
  };
  return (Object.keys(has) as Feature[]).filter((feature) => has[feature]);
}

/** An estimate of a loss may pass through zero on its way, so its sign is left for the search to judge. */
function withoutGain({ parameters, unknown = {} }: Material): ModelParameters {
  const absorbing = (value: ParameterValue): ParameterValue =>
    typeof value === "object" ? complex(value.re, Math.abs(value.im)) : value;
  return Object.fromEntries(
    Object.entries(parameters).map(([key, value]) => [key, unknown[key] ? absorbing(value) : value]),
  );
}

/** Refuses parts that no one wave can meet. */
function requireOneWave([first, ...others]: readonly Filling[]): void {
  for (const { physics, parameters } of others) {
    if (physics.waves !== first.physics.waves) {
      throw new InputError(
        `the models ${first.physics.name} and ${physics.name} are for different waves`,
        "Use models of one kind of wave in a scene",
      );
    }
    const key = Object.keys(parameters).find(
      (name) => typeof first.parameters[name] === "string" && parameters[name] !== first.parameters[name],
    );
    if (key) throw new InputError(`the bodies differ in their ${key}`, "Give it once, for all of them");
  }
}

function requirePenetrableHolders(parts: readonly Filling[], nameOf: (part: number) => string): void {
  for (const [part, { inside }] of parts.entries()) {
    if (inside === undefined || !parts[inside].condition || parts[inside].condition.interior) continue;
    const problem = `${nameOf(part)} lies inside ${nameOf(inside)}, whose model ${parts[inside].physics.name} lets no wave in`;
    throw new InputError(problem, "Remove the inner one, or make the outer one penetrable or dielectric");
  }
}

/** The forward problem of one kind of body under some experiments: it finds the solver of each scene. */
export class Forward<Body> {
  /** All its scenes have the same. */
  private known: KnownBodies<Body> | undefined;

  constructor(
    private readonly body: BodyName,
    /** The models that scenes may name. */
    private readonly models: readonly Physics[],
    private readonly experiments: readonly Experiment[],
  ) {}

  private physicsOf({ model }: Material): Physics {
    return this.models.find(({ name }) => name === model) as Physics;
  }

  private arrangementOf(scene: Scene<Body>): Arrangement {
    const background = backgroundOf(scene.background);
    const parts = allParts(scene).map(({ material, inside }) => {
      const [physics, { parameters }] = [this.physicsOf(material), material];
      requireStations(physics, this.experiments);
      physics.check?.(
        withoutGain(material),
        inside === undefined && background === FREE_SPACE && scene.known.length === 0,
      );
      return { physics, parameters, inside, condition: physics.condition?.(parameters, this.experiments) };
    });
    requireOneWave(parts);
    requirePenetrableHolders(parts, (part) => partName(scene, part));
    return { background, parts };
  }

  /** For all the parts, the known ones too. */
  private solversOf(scene: Scene<Body>): ForwardModel<Body>[] {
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
    const [problem, served] = [`${subject} no solver for ${BODIES[this.body][0]}`, BODIES[this.body][1]];
    if (!missing) throw new NoSolver(problem, `Choose ${served}`);
    throw new NoSolver(`${problem} with ${FEATURES[missing][0]}`, `That needs ${FEATURES[missing][1]}`);
  }

  /** The model of each solver that serves the scene, the usual one first. Throws an `InputError` if none does. */
  modelsOf(scene: Scene<Body>): ForwardModel<Body>[] {
    const models = this.solversOf(scene);
    if (scene.known.length === 0) return models;
    this.known ??= new KnownBodies(shapeOf({ parts: scene.known }), this.solversOf(knownAlone(scene))[0]);
    return [this.known.around(models[0])];
  }

  modelOf(scene: Scene<Body>): ForwardModel<Body> {
    return this.modelsOf(scene)[0];
  }

  /** False if the material is known to keep the wave outside. */
  letsWavesIn(material: Material): boolean {
    const condition = this.physicsOf(material).condition?.(material.parameters, this.experiments);
    return !condition || condition.interior !== undefined;
  }

  /** The series of a scene whose parts lie one in another. Undefined unless its bodies could be balls, alone in one scalar medium. */
  seriesOf(scene: Scene<Body>): BallSeries | undefined {
    const arrangement = this.arrangementOf(scene);
    const conditions = arrangement.parts.flatMap(({ condition }) => condition ?? []);
    const isAlone = arrangement.background.isHomogeneous && scene.known.length === 0;
    const holds = isAlone && conditions.length === scene.parts.length && ["curve", "surface"].includes(this.body);
    return holds ? ballSeries(surroundingOf(arrangement), conditions) : undefined;
  }
}
