import { arcsOf, type Screen, screenLength, screenOf } from "../../geometry/arcs/screen.js";
import type { BodyName } from "../../scattering/physics.js";
import type { ShapeSetting } from "../../settings/settings.js";
import { entriesOf, locationOf } from "../../settings/shape-forms.js";
import { InputError } from "../../support/input-error.js";
import { crackKind } from "../cracks/kind.js";
import type { Bands, Inversion, ScattererKind, ShapeSummary, Simulator } from "../kind.js";
import { obstacleKind } from "../obstacles/kind.js";
import { separateBodies } from "../obstacles/obstacle-kind.js";
import { outlineForm } from "../obstacles/outline-form.js";
import { screenGeometry } from "./geometry.js";

/** What the pieces of the line are: cracks in the open, or openings in a wall. */
interface Pieces extends Pick<ScattererKind, "suits"> {
  /** In the plural. */
  readonly name: string;
  readonly body: BodyName;
  /** The end of a remedy. */
  readonly otherwise: string;
}

function screenOfShape({ name, otherwise }: Pieces, shape: ShapeSetting, what: string): Screen {
  const screen = screenOf(separateBodies(crackKind, shape, what, []));
  if (screen) return screen;
  const problem = `the hybrid solver needs straight ${name} on one line, and ${what} has others`;
  throw new InputError(problem, `Give each by its two ends, to all digits${otherwise}`, locationOf(shape));
}

function kindOfLength(pieces: Pieces, length: number): ScattererKind {
  const geometry = screenGeometry(length);
  return obstacleKind<Screen>({
    suits: pieces.suits,
    geometry,
    body: pieces.body,
    form: outlineForm,

    simulationAccuracy: () => 1e-6,

    bodiesOf: (...given) => [screenOfShape(pieces, ...given)],
    remedy: crackKind.remedy,
    truthOf: crackKind.truthOf,
    sketch: ([screen], truth) => crackKind.sketch(arcsOf(screen), truth),
    summarize([screen], bands, truth): ShapeSummary {
      const arcs = arcsOf(screen);
      const share = (values: readonly number[], arc: number): number[] =>
        values.slice((arc * values.length) / arcs.length, ((arc + 1) * values.length) / arcs.length);
      const ofArcs = bands.flatMap(({ sigma, seen }) =>
        arcs.map((_, arc) => ({ sigma: share(sigma, arc), seen: share(seen, arc) })),
      );
      const obstacles = [{ centre: geometry.ballOf(screen).centre, size: screenLength(screen) }];
      return { ...crackKind.summarize(arcs, ofArcs, truth), obstacles };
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
    form: outlineForm,
    simulator(shape, bands, settings): Simulator {
      requireFarFields(pieces, bands);
      return kindOfLength(pieces, 1).simulator(shape, bands, settings);
    },
    inversion(settings, bands): Inversion {
      requireFarFields(pieces, bands);
      if (settings.initial === undefined) {
        const remedy = `Give straight ${pieces.name} with initial${pieces.otherwise}`;
        throw new InputError("the hybrid solver refines a first guess, and none is given", remedy);
      }
      const first = screenOfShape(pieces, entriesOf(settings.initial)[0].shape, "the first guess");
      // A ball says nothing at these frequencies, so no other reading of the data looks better.
      return { ...kindOfLength(pieces, screenLength(first)).inversion(settings, bands), roughMisfit: () => Infinity };
    },
  };
}

/** Straight cracks on one line, at any frequency. */
export const screens: ScattererKind = hybridKind({
  name: "cracks",
  suits: (settings, dimension) => crackKind.suits(settings, dimension) && settings.solver === "hybrid",
  body: "screen",
  otherwise: "; or leave solver out",
});

/** Openings in a straight wall. */
export const apertures: ScattererKind = hybridKind({
  name: "apertures",
  suits: ({ geometry }, dimension) => dimension === 2 && geometry === "aperture",
  body: "aperture",
  otherwise: "",
});
