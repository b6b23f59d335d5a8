import { madeOf } from "../../../scattering/scene.js";
import { indicatorImage, isMultistatic } from "../../imaging/picture.js";
import type { Probe } from "../balls/probe.js";
import type { Start } from "../plan.js";
import { SCAN } from "../tuning.js";

/** The bodies within a level set of a sampling indicator, which shows shapes that are far from balls. */
export const levelSet = <Body>(probe: Probe<Body>): Start<Body> =>
  function* ({ task: { geometry, startSelection }, fits }) {
    const picture =
      geometry.trace &&
      indicatorImage(startSelection, isMultistatic(startSelection, SCAN.rangeTestFrom) ? "linear" : "direct");
    const traced = (picture && geometry.trace?.(picture, SCAN.level)) || [];
    if (traced.length === 0 || traced.length > SCAN.mostTraced) return;
    const { scene } = fits[0] ?? probe.fittedBall();
    yield { scene: madeOf(scene, scene.parts[0].material, traced) };
  };
