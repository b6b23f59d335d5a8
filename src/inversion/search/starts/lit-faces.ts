import type { Point } from "../../../geometry/lattice.js";
import { madeOf } from "../../../scattering/scene.js";
import { sparser } from "../../data/coarsen.js";
import { fittedOnly, wavenumberOf } from "../../data/selection.js";
import { backProjection } from "../../imaging/back-projection.js";
import { imageOver } from "../../imaging/focus.js";
import { spotsOf } from "../../imaging/level-sets.js";
import { hasForwardLobe, isOneSided } from "../balls/aperture.js";
import type { Probe } from "../balls/probe.js";
import { admitted } from "../obstacle-fit.js";
import type { Start } from "../plan.js";
import { PROBE, SCAN } from "../tuning.js";
/**
 * Bodies along the ridges of the back-projection over the whole band. Echoes from all round have no forward lobe, and at
 * a high frequency no ball comes within a quarter of a wavelength of them all; but their envelope shows each face.
 */
export const litFaces = <Body>(probe: Probe<Body>): Start<Body> =>
  function* ({ task }) {
    const [{ geometry, startSelection }, [ball], { view }] = [task, probe.balls(), probe.dictionary()];
    const [lowest] = startSelection.bands;
    if (
      !geometry.alongRidge ||
      !ball ||
      ball.share > SCAN.ballSuffices ||
      hasForwardLobe(lowest, ball.centre) ||
      isOneSided(lowest, ball.centre)
    )
      return;
    const selection = {
      ...startSelection,
      bands: startSelection.bands.map((band) => sparser(fittedOnly(band), PROBE.samples, PROBE.stations[0])),
    };
    const brightness = (points: readonly Point[]): Float64Array => backProjection(selection, points);
    const image = imageOver(view, wavenumberOf(lowest), brightness);
    const spots = image ? spotsOf(image, SCAN.bright / 2) : [];
    const around = (points: readonly Point[]): Body[] => geometry.alongRidge?.(points, brightness) ?? [];
    const bright = spots.filter(({ mass }) => mass > SCAN.worthPursuing * spots[0].mass).map(({ points }) => points);
    // A spot may be a body, a ghost of one, or one of its faces.
    for (const shape of bright.length > 1
      ? [around(bright[0]), bright.flatMap(around), around(bright.flat())]
      : bright.map(around)) {
      const scenes = task.candidates
        .flat()
        .flatMap((material) => (shape.length > 0 && admitted(task, madeOf(task.surroundings, material, shape))) || []);
      for (const [at, scene] of scenes.entries()) yield { scene, racesNext: at + 1 < scenes.length };
    }
  };
