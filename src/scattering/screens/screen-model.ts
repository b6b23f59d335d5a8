import type { Screen } from "../../geometry/arcs/screen.js";
import type { Stations } from "../../measurements/survey.js";
import { add, type Complex, complex, interleave, polar, scale, times } from "../../numerics/complex.js";
import type { ComplexMatrix } from "../../numerics/matrix.js";
import { clamp, concatenate } from "../../numerics/vector.js";
import { InputError } from "../../support/input-error.js";
import { withinLimit } from "../boundary/node-counts.js";
import { farFieldConstant, incidentField } from "../helmholtz/waves.js";
import type { ForwardModel, Linearization } from "../model.js";
import { hybridSolver, type Wave } from "./densities.js";

/** Below this the strength of the singularity at a tip, and with it the derivative, is too rough. */
const LOWEST_DEGREE: number = 5;
const HIGHEST_DEGREE: number = 12;
const GRAZING: number = 1e-12;

/** The waves of the stations in the frame of the line. Those of receivers run against their directions. */
function wavesOf({ angle }: Screen, { count, coordinates }: Stations, sign: number): Wave[] {
  const [cos, sin] = [sign * Math.cos(angle), sign * Math.sin(angle)];
  return Array.from({ length: count }, (_, j) => {
    const [x, y] = coordinates.subarray(2 * j);
    return { along: clamp(x * cos + y * sin, -1, 1), across: y * cos - x * sin };
  });
}

/**
 * The hybrid numerical-asymptotic method of Gibbs, Hewett, Huybrechs and Parolin (2020), whose cost hardly depends on
 * the frequency. A shape is a single screen. Each sample is `sign` times that of sound-soft cracks.
 */
const hybridModel = (sign: (sent: Wave, heard: Wave) => number): ForwardModel<Screen> => ({
  incidentField,
  linearize([screen], experiment, resolution): Linearization<Screen> {
    const { wavenumber: k, sourceOf, receiverOf } = experiment;
    const { accuracy, refinement = 1 } = resolution;
    const degree = clamp(Math.round(refinement * (-2.5 * Math.log10(accuracy) - 3)), LOWEST_DEGREE, HIGHEST_DEGREE);
    withinLimit([screen.tips.length * (degree + 1) * (degree + 3)], resolution);
    const { size, solve } = hybridSolver(screen.tips, k, degree);
    const [sent, heard] = [wavesOf(screen, experiment.sources, 1), wavesOf(screen, experiment.receivers, -1)];
    const u = solve(sent);
    const ofSources = u.against(heard);
    const integrals = Array.from(sourceOf, (source, sample) => ofSources(source, receiverOf[sample]));
    const samples = (integral: (source: number, receiver: number, sample: number) => Complex): Float64Array =>
      interleave(
        Array.from(sourceOf, (source, sample) => {
          const [from, to] = [sent[source], heard[receiverOf[sample]]];
          const factor = polar(-sign(from, to), k * screen.offset * (from.across + to.across));
          return times(times(farFieldConstant(k), factor), integral(source, receiverOf[sample], sample));
        }),
      );
    const jacobian = ([variations]: readonly (readonly Screen[])[]): ComplexMatrix => {
      const v = solve(heard);
      const ofReceivers = v.against(sent);
      const mirrored = Array.from(sourceOf, (source, sample) => ofReceivers(receiverOf[sample], source));
      const [a, b] = [
        sent.map((_, own) => screen.tips.map((_, tip) => u.intensity(own, tip))),
        heard.map((_, own) => screen.tips.map((_, tip) => v.intensity(own, tip))),
      ];
      // The line moves across itself by offset + angle s, and each tip along it. The formulas are those for arcs.
      const rows = variations.map(({ angle, offset, tips }) =>
        samples((source, receiver, sample) => {
          const moved = ([plain, moment]: readonly Complex[], { across }: Wave): Complex =>
            times(complex(0, k * across), add(scale(plain, offset), scale(moment, angle)));
          return tips.reduce(
            (total, shift, tip) => {
              const advance = (tip % 2 ? 1 : -1) * (shift - angle * screen.offset);
              return add(total, scale(times(a[source][tip], b[receiver][tip]), (Math.PI / 2) * advance));
            },
            add(moved(integrals[sample], heard[receiver]), moved(mirrored[sample], sent[source])),
          );
        }),
      );
      return { rows: rows.length, columns: sourceOf.length, data: concatenate(rows), complex: true };
    };
    return { prediction: samples((_source, _receiver, sample) => integrals[sample][0]), nodes: size, jacobian };
  },
});

/** Sound-soft straight cracks on one line. */
export const screenModel: ForwardModel<Screen> = hybridModel(() => 1);

/** Which side of the wall a station is on. */
function sideOf({ across }: Wave): number {
  if (Math.abs(across) > GRAZING) return Math.sign(across);
  throw new InputError(
    "a source or a receiver lies along the wall, so it is on neither side of it",
    "Leave out the directions of the wall itself",
  );
}

/**
 * Openings in an endless sound-hard wall, without the wave that the whole wall reflects. By Babinet's principle the
 * field is that of sound-soft cracks in their place on the source's side, and minus that behind the wall.
 */
export const apertureModel: ForwardModel<Screen> = hybridModel((sent, heard) => sideOf(sent) * sideOf(heard));
