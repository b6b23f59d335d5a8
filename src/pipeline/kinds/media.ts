import { fitMedium } from "../../inversion/medium/fit-medium.js";
import { estimateRadius } from "../../inversion/medium/region.js";
import { Scene } from "../../inversion/medium/scene.js";
import { searchMedium } from "../../inversion/medium/search-medium.js";
import { Run } from "../../inversion/run.js";
import { type Steps, silently } from "../../inversion/search/task.js";
import { largest } from "../../numerics/vector.js";
import { incidentField } from "../../scattering/helmholtz/waves.js";
import { medium as definition } from "../../scattering/medium/definition.js";
import { InputError } from "../../support/input-error.js";
import type { ResolvedSettings } from "../settings/settings.js";
import type { Bands, Found, ScattererKind, Simulator, Sketch, Solver } from "./kind.js";
import { coreOf } from "./medium-core.js";
import { boundsOf, problemOf, resolvedDetail } from "./medium-problem.js";
import { CLEARANCE, mediumOf, radiusLimits, requireRoom } from "./medium-region.js";
import { describe, sketchOf } from "./medium-result.js";
import { convergedMediumField } from "./medium-simulator.js";

/** The time grows as the third power of the wavelengths across the region, or faster. */
const SLOW_WAVELENGTHS: number = 25;

function solverOf(settings: ResolvedSettings, bands: Bands): Solver {
  const core = coreOf(settings);
  const limits = radiusLimits(core, bands);
  const initial = settings.initial === undefined ? undefined : mediumOf(settings.initial, "the first guess");
  const truth = settings.truth === undefined ? undefined : mediumOf(settings.truth, "the truth");
  const k = largest(bands.map(({ experiment }) => experiment.wavenumber));
  const sceneOf = (radius: number): Scene => new Scene(problemOf(settings, { radius, core }, bands));
  const trialScene = (radius: number, highest: number): Scene => {
    const lower = bands.filter(({ experiment }) => experiment.wavenumber <= highest);
    const coarse = { ...settings, image_basis: undefined, modes: resolvedDetail(radius, highest) + 4 };
    return new Scene(problemOf(coarse, { radius, core }, lower));
  };
  let radius = settings.region_radius;
  // What is wrong with the settings is said before the run starts.
  requireRoom(radius ?? limits[0], limits);
  if (radius === undefined) boundsOf(settings);
  else problemOf(settings, { radius, core }, bands);
  return {
    background: { incidentField },
    truth: core ? { core: core.boundary } : {},
    *search(run, task, warn): Steps<Sketch, Found> {
      radius ??= yield* estimateRadius(task, trialScene, limits);
      const scene = sceneOf(radius);
      const across = (k * radius) / Math.PI;
      if (across > SLOW_WAVELENGTHS)
        warn(
          `The region is ${Math.round(across)} wavelengths across, so an iteration may take minutes; ` +
            "a smaller region_radius or lower frequencies are much quicker.",
        );
      const steps = searchMedium(run, task, scene, { loss: settings.loss ?? "auto", initial });
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return describe(settings, scene, step.value, truth);
        yield step.value && { ...step.value, shape: sketchOf(step.value.shape, scene, truth) };
      }
    },
    *glance(task, freeGain): ReturnType<Solver["glance"]> {
      // A free gain trades against a weak contrast, so it shows nothing here.
      if (freeGain || radius === undefined) return undefined;
      const route = { lossy: false, rough: true, until: 1 };
      return (yield* silently(fitMedium(new Run({}), task, sceneOf(radius), route))).outcome.fit;
    },
    // The first guess is empty, and explains nothing under any reading.
    roughMisfit: () => 1,
  };
}

/** A refractive index that varies within a disc, in 2D. */
export const media: ScattererKind = {
  suits({ choices: [{ model, parameters }], geometry }, dimension): boolean {
    if (model !== definition) return false;
    if (dimension !== 2)
      throw new InputError("the model medium does not take 3D measurements", "Give measurements in a plane");
    if (geometry !== "obstacle")
      throw new InputError(`a medium cannot have the geometry ${geometry}`, "Remove geometry");
    if (parameters.polarization === "tm") return true;
    throw new InputError("the model medium takes tm polarization only", "Use tm data, or the model dielectric");
  },
  solver: solverOf,
  simulator(shape, _, bands, settings): Simulator {
    const [medium, core] = [mediumOf(shape, "the shape"), coreOf(settings)];
    const limits = radiusLimits(core, bands);
    const radius = settings.region_radius ?? Math.max(medium.radius, CLEARANCE * limits[0]);
    requireRoom(radius, limits);
    return {
      incidentField,
      scatteredField: (experiment, noise) => convergedMediumField({ radius, core }, medium, experiment, noise),
    };
  },
};
