import { shapeOf, withShape } from "../../../scattering/scene.js";
import type { SelectedBand } from "../../data/selection.js";
import { fittedOnly, type Selection, thinned, wavenumberOf } from "../../data/selection.js";
import { unexplained } from "../../data/structure.js";
import type { Move, Proposals } from "../plan.js";
import { byRoughFit, roughFit } from "../rough-fit.js";
import { MOVE, PROBE, RESIDUAL } from "../tuning.js";

function probeFor({ bands, ...rest }: Selection, mouth: number): Selection {
  const unfitness = (band: SelectedBand): number => Math.abs(Math.log((wavenumberOf(band) * mouth) / MOVE.cavityPhase));
  const chosen = bands.toSorted((a, b) => unfitness(a) - unfitness(b)).slice(0, MOVE.cavityFrequencies);
  const few = bands.filter((band) => chosen.includes(band)).map((band) => thinned(fittedOnly(band), 2 * PROBE.samples));
  return { ...rest, outliers: "keep", bands: few };
}

/**
 * Makes a dent into the cavity that fits best. The misfit has a local minimum at every half wavelength of a cavity's
 * depth, so no descent gets from a shallow floor to a deep one: depths are scanned.
 */
export const hollow = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, search): Proposals<Body> {
    const { task } = search;
    if (unexplained(fit) > RESIDUAL.roughlyRight) return;
    for (const [part, body] of shapeOf(scene).entries()) {
      const dent = task.geometry.dentOf?.(body);
      if (!dent) continue;
      const probe = probeFor(fit.selection, dent.mouth);
      const deepened = dent.deepened(wavenumberOf(probe.bands[probe.bands.length - 1]));
      const [best] = yield* byRoughFit(
        search,
        deepened.map((each) => withShape(scene, shapeOf(scene).with(part, each))),
        probe,
      );
      const before = roughFit(search, scene, probe)?.misfit ?? Infinity;
      if (best && best.misfit < MOVE.cavityHandicap * before) yield { scene: best.scene, fittedUpTo: Infinity };
    }
  },
});

/** Makes a lone body into an open shell. Its inside rings at low frequencies already, which no solid body can mimic. */
export const hook = <Body>(): Move<Body> => ({
  when: "stalled",
  *propose({ scene, fit }, search): Proposals<Body> {
    const { geometry } = search.task;
    const [body, other] = shapeOf(scene);
    if (other || geometry.girthOf?.(body) || unexplained(fit) < MOVE.hookFrom) return;
    const bands = fit.selection.bands
      .slice(0, MOVE.hookFrequencies)
      .map((band) => thinned(fittedOnly(band), PROBE.samples));
    const probe: Selection = { ...fit.selection, outliers: "keep", bands };
    const ranked = yield* byRoughFit(
      search,
      geometry.hooksOf?.(body).map((each) => withShape(scene, [each])) ?? [],
      probe,
    );
    const before = roughFit(search, scene, probe)?.misfit ?? Infinity;
    for (const each of ranked.slice(0, MOVE.hooks))
      if (each.misfit < MOVE.hookLeaves * before) yield { scene: each.scene };
  },
});
