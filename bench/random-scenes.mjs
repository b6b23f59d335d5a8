// Seeded random scenes: 1 to 5 bodies of one material or of several, some lossy or with a core, under each rig in turn.
import { createHash } from "node:crypto";
import { outlineOf, randomSource, randomStar, range } from "./random-problems.mjs";
import { columnsOf, rigs } from "./random-rigs.mjs";

const { PI, abs, atan2, cos, hypot, sin } = Math;
const MODELS = ["sound-soft", "sound-hard", "impedance", "penetrable", "penetrable"];
const COUNTS = [1, 1, 1, 2, 2, 2, 3, 3, 4, 5];
/** Centres lie within this of the origin. */
const REACH = 2.2;
/** A boundary faces a rig where its normal is within this of the rig's direction. */
const FACING = (25 * PI) / 180;

/** The generator is linear, so consecutive seeds would draw in a pattern. */
const scrambled = (seed) => createHash("sha256").update(String(seed)).digest().readUIntBE(0, 3);
const chance = ({ between }, odds) => between(0, 1) < odds;
const blob = (random, size, centre) => [outlineOf(randomStar(random), size, 0, centre)];

function randomMaterial(random, models) {
  const { between, pick } = random;
  const model = pick(models);
  if (model === "impedance") return { model, impedance: between(1, 4) };
  if (model !== "penetrable") return { model };
  const rank = between(0, 1);
  const re = rank < 0.15 ? between(0.6, 0.85) : rank < 0.7 ? between(1.2, 1.7) : between(1.7, 2.6);
  return { model, index: { re, im: chance(random, 0.5) ? between(0.02, 0.2) : 0 } };
}

/** Drawn all anew until they fit, since bodies placed one by one can leave no room for the last. */
function randomCentres({ between }, sizes, isAbreast) {
  for (;;) {
    const centres = sizes.map(() => [between(-REACH, REACH), between(-REACH, REACH) * (isAbreast ? 0.25 : 1)]);
    const fits = ([x, y], i) =>
      hypot(x, y) < REACH &&
      centres.slice(0, i).every(([a, b], j) => hypot(x - a, y - b) > 1.3 * (sizes[i] + sizes[j]) + 0.4);
    if (centres.every(fits)) return centres;
  }
}

/** The entries of a scene file. */
function randomBodies(random, { mostBodies = Infinity, models = MODELS, isAbreast, hasCores }) {
  const { between, pick, angle } = random;
  const count = pick(COUNTS.filter((each) => each <= mostBodies));
  const sizes = range(count, () => between(0.5, 1) * (count > 3 ? 0.6 : count > 1 ? 0.85 : 1));
  const shared = chance(random, 0.5) ? randomMaterial(random, models) : undefined;
  const centres = randomCentres(random, sizes, isAbreast);
  const bodies = sizes.map((size, i) => ({
    shape: blob(random, size, centres[i]),
    ...(shared ?? randomMaterial(random, models)),
  }));
  if (!hasCores || count > 1 || bodies[0].model !== "penetrable") return bodies;
  const [[x, y], offset, bearing] = [centres[0], 0.15 * sizes[0], angle()];
  const shape = blob(random, 0.35 * sizes[0], [x + offset * cos(bearing), y + offset * sin(bearing)]);
  return [...bodies, { shape, model: pick(["sound-soft", "sound-hard"]), isCore: true }];
}

/** The points of a counter-clockwise outline that face any of the directions. */
function facingPoints({ x, y }, directions) {
  const faces = (i) => {
    const [before, after] = [(i + x.length - 1) % x.length, (i + 1) % x.length];
    const normal = atan2(x[before] - x[after], y[after] - y[before]);
    return directions.some((direction) => cos(normal - direction) > cos(FACING));
  };
  return range(x.length, (i) => i).flatMap((i) => (faces(i) ? [[x[i], y[i]]] : []));
}

function describe({ model, impedance, index, isCore }) {
  const value = index ? index.re.toFixed(2) + (index.im ? `+${index.im.toFixed(2)}i` : "") : impedance?.toFixed(2);
  return [model, value, isCore && "core"].filter(Boolean).join(" ");
}

/**
 * A scene with its data, simulated by the library that is passed in. The data states at most the model. `seen` holds
 * the true points that are scored, where the rig is not all round.
 */
export async function randomScene({ measurementsFromArrays, simulate }, seed) {
  const [random, rig] = [randomSource(scrambled(seed)), rigs[seed % rigs.length]];
  const { between } = random;
  const bodies = randomBodies(random, rig);
  const [{ model }] = bodies;
  const told = bodies.every((body) => body.model === model) && chance(random, 0.5) ? { model } : {};
  const lowest = between(1.5, 3);
  const layout = measurementsFromArrays(columnsOf(rig, lowest, lowest * between(2, 2.5)));
  // The incident field is most of a total one, so the same noise would hide more.
  const noise = between(0.01, 0.06) / (rig.isPhaseless ? 3 : 1);
  const field = rig.isPhaseless ? { field: "total" } : {};
  const scene = bodies.map(({ isCore: _, ...entry }) => entry);
  const { columns } = await simulate(layout, { scene }, { ...field, noise, seed });
  const recorded = rig.isPhaseless ? { ...columns, magnitude: columns.magnitude.map(abs) } : columns;
  const truth = scene.flatMap(({ shape }) => shape);
  return {
    rig: rig.name,
    label: bodies.map(describe).join("; ") + (told.model ? " (model told)" : ""),
    measurements: measurementsFromArrays(recorded, { ...told, ...field }),
    scene,
    truth,
    seen: rig.facing && truth.flatMap((outline) => facingPoints(outline, rig.facing)),
  };
}
