import type { Scene } from "../../../scattering/scene.js";
import { once } from "../../../support/remember.js";
import type { Probe } from "../balls/probe.js";
import { ballsInView } from "../balls/scan.js";
import type { Proposal, Start } from "../plan.js";
import { MOVE, SCAN } from "../tuning.js";

/** One ball of the one material, where that fits its forward lobe: the textbook experiment needs no scouts. */
export const loneBall = <Body>(probe: Probe<Body>): Start<Body> =>
  function* ({ task }) {
    const [material, other] = task.candidates.flat();
    if (other || material.unknown || !probe.lowest().hasForwardLobe) return;
    const { scene, left } = probe.fittedBall();
    if (left < SCAN.loneBall + (task.noise ?? 0)) yield { scene };
  };

/** The balls that explain most. One often swallows several bodies, so every other start is a smaller one. */
export const bestBalls = <Body>(probe: Probe<Body>): Start<Body> =>
  function* () {
    const dictionary = probe.dictionary();
    const balls = ballsInView(dictionary, { makeups: dictionary.withCores });
    const smaller = once(() =>
      ballsInView(dictionary, { makeups: dictionary.plain, largestRadius: SCAN.smaller * balls[0].radius }),
    );
    for (const [rank, ball] of balls.slice(0, MOVE.tries).entries()) {
      yield { scene: probe.sceneOf(ball), by: "ball" } as Proposal<Body>;
      if (smaller()[rank]) yield { scene: probe.sceneOf(smaller()[rank]), by: "small" } as Proposal<Body>;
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
