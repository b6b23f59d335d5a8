import { measurementsFromArrays, simulate } from "../../src/index.js";

// Rigs and bodies that can be put in any frame. A station is a place, or the angle of a direction.

const steps = (count, from, to) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const round = (count, first = 0) => steps(count + 1, first, first + 2 * Math.PI).slice(0, -1);
const onCircle = (radius, angles) => angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
const everyPair = (sources, receivers) => sources.flatMap((source) => receivers.map((receiver) => [source, receiver]));
const along = (count, place) => steps(count, -4, 4).map(place);

export const rigs = {
  circle: { pairs: everyPair(round(6), round(32)), wavenumbers: [2, 4] },
  ring: { pairs: everyPair(onCircle(4, round(6)), onCircle(4.5, round(32, 0.1))), wavenumbers: [2, 4] },
  array: {
    pairs: everyPair(
      along(6, (x) => [x, 3.5]),
      along(20, (x) => [x + 0.2, 3.5]),
    ),
    wavenumbers: steps(5, 2, 4.5),
  },
  scan: {
    pairs: along(50, (x) => [
      [x, 3],
      [x + 0.1, 3],
    ]),
    wavenumbers: steps(8, 2, 6),
  },
  boreholes: {
    pairs: everyPair(
      along(8, (y) => [-3.5, y]),
      along(20, (y) => [3.5, y]),
    ),
    wavenumbers: [2, 3, 4],
  },
  backscatter: { pairs: round(72).map((angle) => [angle, angle + Math.PI]), wavenumbers: steps(6, 2.5, 5) },
  hologram: {
    pairs: everyPair(onCircle(4, round(6, 0.05)), onCircle(5, round(48))),
    wavenumbers: [2, 4],
    isPhaseless: true,
  },
};

export const SAME_FRAME = { shift: [0, 0], turn: 0, scale: 1 };

export const inFrame = ([x, y], { shift, turn, scale }) => [
  shift[0] + scale * (x * Math.cos(turn) - y * Math.sin(turn)),
  shift[1] + scale * (x * Math.sin(turn) + y * Math.cos(turn)),
];

/** A smooth body with lobes of the given orders and depths. */
export function blob([cx, cy], radius, lobes = { 2: 0.12, 3: 0.08 }, frame = SAME_FRAME) {
  const points = round(64).map((angle) => {
    const own = Object.entries(lobes).reduce((total, [m, depth]) => total + depth * Math.cos(m * angle + 0.4 * m), 1);
    return inFrame([cx + radius * own * Math.cos(angle), cy + radius * own * Math.sin(angle)], frame);
  });
  return [{ x: points.map(([x]) => x), y: points.map(([, y]) => y) }];
}

/** What the rig records of a scene, with 2% noise unless the settings say otherwise, and with nothing in its header but the field. */
export async function recorded({ pairs, wavenumbers, isPhaseless }, scene, settings = {}, frame = SAME_FRAME) {
  const columnsOf = (station, direction, point) => {
    if (typeof station === "number") return { [direction]: station + frame.turn };
    const [x, y] = inFrame(station, frame);
    return { [`${point}_x`]: x, [`${point}_y`]: y };
  };
  const rows = wavenumbers.flatMap((k) =>
    pairs.map(([source, receiver]) => ({
      k: k / frame.scale,
      ...columnsOf(source, "incident_angle", "source"),
      ...columnsOf(receiver, "observation_angle", "receiver"),
      ...(isPhaseless && { magnitude: 1 }),
    })),
  );
  const header = isPhaseless ? { field: "total" } : {};
  const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
  const noise = isPhaseless ? 0.005 : 0.02;
  const data = await simulate(measurementsFromArrays(columns), scene, { noise, ...header, ...settings });
  return measurementsFromArrays(data.columns, header);
}
