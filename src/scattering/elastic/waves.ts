import type { Stations } from "../../measurements/survey.js";
import { type Complex, ONE, scale } from "../../numerics/complex.js";
import { complexZeros } from "../../numerics/matrix.js";
import { cis } from "../../numerics/special/cis.js";
import { farFieldConstant } from "../helmholtz/waves.js";
import type { Waves } from "./discretization.js";
import { type ElasticMedium, longitudinalModulus, type Solid } from "./medium.js";

/** amplitude polarization exp(i wavevector.x). */
export interface PlaneWave {
  readonly wavevector: readonly [number, number];
  readonly polarization: readonly [number, number];
  readonly amplitude: Complex;
}

const phase: Float64Array = new Float64Array(2);

/** The xx, xy and yy stress of a displacement `polarization` f(x), where f has the given gradient. */
export function stressOf(
  { lambda, mu }: Solid | ElasticMedium,
  [ax, ay]: readonly [number, number],
  [gx, gy]: readonly [number, number],
): readonly [number, number, number] {
  const dilatation = lambda * (ax * gx + ay * gy);
  return [dilatation + 2 * mu * ax * gx, mu * (ax * gy + ay * gx), dilatation + 2 * mu * ay * gy];
}

export function planeWaves(medium: ElasticMedium, waves: readonly PlaneWave[]): Waves {
  return ({ size, x, y, normalX, normalY }) => {
    const [displacement, traction] = [complexZeros(2 * size, waves.length), complexZeros(2 * size, waves.length)];
    const [u, t, length] = [displacement.data, traction.data, 2 * waves.length];
    waves.forEach(({ wavevector: [kx, ky], polarization: [ax, ay], amplitude }, column) => {
      const [xx, xy, yy] = stressOf(medium, [ax, ay], [kx, ky]);
      for (let node = 0, at = 2 * column; node < size; node++) {
        cis(kx * x[node] + ky * y[node], phase, 0);
        const re = amplitude.re * phase[0] - amplitude.im * phase[1];
        const im = amplitude.re * phase[1] + amplitude.im * phase[0];
        for (let axis = 0; axis < 2; axis++, at += length) {
          const pull = (axis ? xy : xx) * normalX[node] + (axis ? yy : xy) * normalY[node];
          u[at] = (axis ? ay : ax) * re;
          u[at + 1] = (axis ? ay : ax) * im;
          t[at] = -pull * im;
          t[at + 1] = pull * re;
        }
      }
    });
    return { displacement, traction };
  };
}

export const isShear = ({ channels }: Stations, station: number): boolean => channels?.[station] === "s";

/** A P wave moves along its direction d, an S wave along d turned a right angle counter-clockwise. */
function wavesOf(medium: ElasticMedium, stations: Stations, role: "source" | "receiver"): Waves {
  const waveOf = (_: unknown, station: number): PlaneWave => {
    const [dx, dy] = stations.coordinates.subarray(2 * station, 2 * station + 2);
    const shear = isShear(stations, station);
    const [k, modulus] = shear ? [medium.shear.re, medium.mu] : [medium.pressure.re, longitudinalModulus(medium)];
    const polarization = shear ? ([-dy, dx] as const) : ([dx, dy] as const);
    return role === "source"
      ? { wavevector: [k * dx, k * dy], polarization, amplitude: ONE }
      : { wavevector: [-k * dx, -k * dy], polarization, amplitude: scale(farFieldConstant(k), 1 / modulus) };
  };
  return planeWaves(medium, Array.from({ length: stations.count }, waveOf));
}

export const elasticSourceWaves = (medium: ElasticMedium, sources: Stations): Waves =>
  wavesOf(medium, sources, "source");

/** Each receiver as a source: the far field of Kupradze's tensor. */
export const elasticReceiverWaves = (medium: ElasticMedium, receivers: Stations): Waves =>
  wavesOf(medium, receivers, "receiver");
