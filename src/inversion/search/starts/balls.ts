import type { Scene } from "../../../scattering/scene.js";
import { hasForwardLobe } from "../balls/aperture.js";
import type { Probe } from "../balls/probe.js";
import { pursued } from "../balls/pursuit.js";
import { ballsInView, byFamilyInTurn } from "../balls/scan.js";
import type { Proposal, Start } from "../plan.js";
import { SCAN } from "../tuning.js";

/** One ball of the one material, where that fits its forward lobe: the textbook experiment needs no scouts. */
export const loneBall = <Body>(probe: Probe<Body>): Start<Body> =>
  function* ({ task }) {
    const [material, other] = task.candidates.flat();
    if (other || material.unknown) return;
    const ball = probe.ball();
    if (!ball || !hasForwardLobe(task.startSelection.bands[0], ball.centre)) return;
    const { scene, left } = probe.fittedBall();
    if (left < SCAN.loneBall + (task.noise ?? 0)) yield { scene };
  };

/** The balls that explain most. One often swallows several bodies, so the second start has smaller ones. */
export const bestBalls = <Body>(probe: Probe<Body>): Start<Body> =>
  function* (search) {
    const dictionary = probe.dictionary();
    const balls = byFamilyInTurn(ballsInView(dictionary, { makeups: dictionary.withCores }));
    for (const ball of balls) {
      yield { scene: probe.sceneOf(ball), by: "ball" } as Proposal<Body>;
      const several = ball === balls[0] && (yield* pursued(search, dictionary, SCAN.smaller * ball.radius));
      if (several) yield { scene: several, by: "small" } as Proposal<Body>;
    }
  };

/** One ball whose field is scaled to fit. For phased scattered fields. */
export function withFreeGain<Body>(probe: Probe<Body>): Scene<Body> | undefined {
  const [ball] = ballsInView(probe.lowest(), { makeups: probe.lowest().plain, freeGain: true });
  return ball?.gain && { ...probe.sceneOf(ball), rig: { gains: [ball.gain] } };
}

/** That, where the rig is unknown. */
export const scaledBall = <Body>(probe: Probe<Body>): Start<Body> =>
  function* ({ task }) {
    const scene = task.estimatesRig && withFreeGain(probe);
    if (scene) yield { scene };
  };
