// The rigs of the random scenes. All stand clear of a disc of radius 3.6 about the origin.
import { allCombinations, angles, far, range, ring, waves } from "./random-problems.mjs";

const { PI, cos, hypot } = Math;
const evenly = (count, from, to) => range(count, (i) => from + ((to - from) * i) / (count - 1));
const along = (name, places) => places.map(([x, y]) => ({ [`${name}_x`]: x, [`${name}_y`]: y }));

/** 24 elements on a line, of which every other one sends. */
function lines(sourceAt, receiverAt) {
  const offsets = evenly(24, -4.5, 4.5);
  const sending = offsets.filter((_, i) => i % 2 === 0);
  return { sources: along("source", sending.map(sourceAt)), receivers: along("receiver", offsets.map(receiverAt)) };
}

/**
 * `facing` holds the directions in which a rig stands, if it is not all round. `mostBodies` and `models` keep a scene
 * to what the rig can tell, and `isAbreast` keeps one body out of the shadow of another.
 */
export const rigs = [
  { name: "circle", sources: waves(angles(16)), receivers: far(angles(48)), hasCores: true },
  {
    name: "ring",
    sources: ring("source", 16, 5),
    receivers: ring("receiver", 32, 5),
    isMeasured: (row) => hypot(row.source_x - row.receiver_x, row.source_y - row.receiver_y) > 2.5,
    hasCores: true,
  },
  {
    name: "array",
    ...lines(
      (x) => [x, 4],
      (x) => [x + 0.2, 4],
    ),
    frequencies: 8,
    facing: [PI / 2],
    mostBodies: 2,
    isAbreast: true,
  },
  {
    name: "half",
    sources: waves(evenly(10, 1.1 * PI, 1.9 * PI)),
    receivers: far(evenly(32, 0.05 * PI, 0.95 * PI)),
    frequencies: 8,
    facing: [PI / 2],
    mostBodies: 2,
    isAbreast: true,
  },
  {
    name: "crosswell",
    ...lines(
      (depth) => [-4, 1.4 * depth],
      (depth) => [4, 1.4 * depth],
    ),
    facing: [0, PI],
    mostBodies: 2,
  },
  {
    name: "monostatic",
    sources: waves(angles(144)),
    receivers: far(angles(144)),
    isMeasured: (row) => cos(row.observation_angle - row.incident_angle) < -1 + 1e-9,
    frequencies: 12,
    mostBodies: 2,
    models: ["sound-soft", "sound-hard"],
  },
  { name: "phaseless", sources: ring("source", 16, 5, 0.05), receivers: ring("receiver", 64, 6), isPhaseless: true },
];

/** The columns of a rig's samples over a band of wavenumbers. */
export function columnsOf({ sources, receivers, isMeasured, frequencies = 4, isPhaseless }, lowest, highest) {
  const columns = allCombinations(evenly(frequencies, lowest, highest), sources, receivers, isMeasured);
  return isPhaseless ? { ...columns, magnitude: 1 } : columns;
}
