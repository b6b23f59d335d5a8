import type { Arc } from "../../geometry/arcs/arc.js";
import { arcsOf, type Screen, screenLength, screenOf } from "../../geometry/arcs/screen.js";
import { screenSpace } from "../../inversion/bodies/arcs/screens.js";
import { Trials } from "../../inversion/search/trials.js";
import { hardArcs, softArcs } from "../../scattering/arcs/conditions.js";
import type { ForwardModel } from "../../scattering/model.js";
import { apertureModel, screenModel } from "../../scattering/screens/screen-model.js";
import { InputError } from "../../support/input-error.js";
import { crackKind } from "./cracks.js";
import type { Bands, Portrait, ScattererKind, Simulator, Solver } from "./kind.js";
import { obstacleKind } from "./obstacles.js";
import { locationOf, obstacleShape } from "./shape-forms.js";

/** What the pieces of the line are: cracks in the open, or openings in a wall. */
interface Pieces extends Pick<ScattererKind, "suits"> {
  /** In the plural. */
  readonly name: string;
  readonly model: ForwardModel<Screen>;
  /** The boundary condition: the acoustic model and the conductor's polarization that have it, and its solver on arcs. */
  readonly condition: { readonly model: string; readonly polarization: string; readonly onArcs: ForwardModel<Arc> };
  /** The end of a remedy. */
  readonly otherwise: string;
}

function screenOfShape({ name, otherwise }: Pieces, ...[shape, what]: Parameters<typeof crackKind.bodiesOf>): Screen {
  const screen = screenOf(crackKind.bodiesOf(shape, what, []));
  if (screen) return screen;
  const problem = `the hybrid solver needs straight ${name} on one line, and ${what} has others`;
  throw new InputError(problem, `Give each by its two ends, to all digits${otherwise}`, locationOf(shape));
}

function kindOfLength(pieces: Pieces, length: number): ScattererKind {
  const [space, { condition }] = [screenSpace(length), pieces];
  return obstacleKind<Screen>({
    suits: pieces.suits,
    space,
    serves: ({ name }) => name === condition.model,
    find: (run, task) => new Trials(run, task).fromInitial(task.initial ?? []),
    simulationAccuracy: () => 1e-6,
    forwardModel(model, parameters): ForwardModel<Screen> {
      if (model.createOnArcs?.(parameters) === condition.onArcs) return pieces.model;
      throw new InputError(
        `the hybrid solver takes ${condition.model} ${pieces.name} only`,
        `Choose the model ${condition.model}, or conductor with polarization ${condition.polarization}${pieces.otherwise}`,
      );
    },
    bodiesOf: (...given) => [screenOfShape(pieces, ...given)],
    truthOf: crackKind.truthOf,
    sketch: ([screen], truth) => crackKind.sketch(arcsOf(screen), truth),
    portray([screen], [deviations], truth): Portrait {
      const arcs = arcsOf(screen);
      const count = deviations.length / arcs.length;
      const ofArcs = arcs.map((_, i) => deviations.slice(i * count, (i + 1) * count));
      const obstacles = [{ centre: space.ballOf(screen).centre, size: screenLength(screen) }];
      return { ...crackKind.portray(arcs, ofArcs, truth), obstacles };
    },
  });
}

function requireFarFields({ otherwise }: Pieces, bands: Bands): void {
  const stations = bands.flatMap(({ experiment }) => [experiment.sources, experiment.receivers]);
  if (stations.every(({ kind }) => kind === "direction")) return;
  const remedy = `Give incident_angle and observation_angle${otherwise}`;
  throw new InputError("the hybrid solver takes plane waves and far fields only", remedy);
}

function hybridKind(pieces: Pieces): ScattererKind {
  return {
    suits: pieces.suits,
    simulator(shape, choice, bands, settings): Simulator {
      requireFarFields(pieces, bands);
      return kindOfLength(pieces, 1).simulator(shape, choice, bands, settings);
    },
    solver(settings, bands): Solver {
      requireFarFields(pieces, bands);
      if (settings.initial === undefined) {
        const remedy = `Give straight ${pieces.name} with initial${pieces.otherwise}`;
        throw new InputError("the hybrid solver refines a first guess, and none is given", remedy);
      }
      const first = screenOfShape(pieces, obstacleShape(settings.initial), "the first guess", []);
      // A ball says nothing at these frequencies, so no other reading of the data looks better.
      return { ...kindOfLength(pieces, screenLength(first)).solver(settings, bands), roughMisfit: () => Infinity };
    },
  };
}

/** Straight cracks on one line, at any frequency. */
export const screens: ScattererKind = hybridKind({
  name: "cracks",
  suits: (settings, dimension) => crackKind.suits(settings, dimension) && settings.solver === "hybrid",
  model: screenModel,
  condition: { model: "sound-soft", polarization: "tm", onArcs: softArcs },
  otherwise: "; or leave solver out",
});

/** Openings in a straight wall. */
export const apertures: ScattererKind = hybridKind({
  name: "apertures",
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "aperture",
  model: apertureModel,
  condition: { model: "sound-hard", polarization: "te", onArcs: hardArcs },
  otherwise: "",
});
