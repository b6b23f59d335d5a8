import { cis } from "../../../numerics/special/cis.js";
import type { SurfaceKernel } from "../../surfaces/kernel.js";
import { type ElasticMedium, speedRatio } from "../medium.js";

/** Below this shear wavenumber times distance, the poles of the two waves cancel too many digits. */
const SERIES_LIMIT: number = 0.5;
const SERIES_TERMS: number = 16;

/** For the S wave and then the P wave, g0 = exp(ikr) / (4 pi r) and r g1 = -g0'; then (g1s - g1p) / ks^2. */
const radial: Float64Array = new Float64Array(10);

function evaluateRadial(ks: number, kp: number, r: number): void {
  for (let at = 0, k = ks; at < 8; at += 4, k = kp) {
    cis(k * r, radial, at);
    radial[at] /= 4 * Math.PI * r;
    radial[at + 1] /= 4 * Math.PI * r;
    radial[at + 2] = radial[at] / r + k * radial[at + 1];
    radial[at + 3] = radial[at + 1] / r - k * radial[at];
  }
  if (ks * r >= SERIES_LIMIT) {
    for (let part = 0; part < 2; part++) radial[8 + part] = (radial[2 + part] - radial[6 + part]) / (r * ks * ks);
    return;
  }
  // (1 - iz) exp(iz) is the sum of (1 - n) (iz)^n / n!.
  radial[8] = radial[9] = 0;
  for (let n = 2, term = 1 / (8 * Math.PI * r), share = (kp / ks) ** 2; n < SERIES_TERMS; n++) {
    radial[8 + (n & 1)] += (n & 2 ? -1 : 1) * (1 - n) * term * (1 - share);
    term *= (ks * r) / (n + 1);
    share *= kp / ks;
  }
}

/**
 * a K + i b E, for Kupradze's tensor E = ((gs - F) I + G e e^T) / mu and its traction at the source,
 * K = A ((e.n) I + n e^T) + B e n^T + C (e.n) e e^T. They differ from those of the plane in G and C alone.
 */
export function layerKernel(medium: ElasticMedium, a: number, b: number): SurfaceKernel {
  const [ks, kp, ratio, ofTensor] = [medium.shear.re, medium.pressure.re, speedRatio(medium) ** 2, b / medium.mu];
  const [e, n] = [new Float64Array(3), new Float64Array(3)];
  const dyadicPart = (part: number): number => 3 * radial[8 + part] - radial[part] + ratio * radial[4 + part];
  return ({ dx, dy, dz, r, mx, my, mz }, out, at) => {
    evaluateRadial(ks, kp, r);
    e[0] = dx / r;
    e[1] = dy / r;
    e[2] = dz / r;
    n[0] = mx;
    n[1] = my;
    n[2] = mz;
    const cosine = e[0] * mx + e[1] * my + e[2] * mz;
    for (let part = 0; part < 2; part++) {
      const mixed = (2 * dyadicPart(part)) / r;
      const first = a * (radial[2 + part] - mixed);
      const second = a * ((1 - 2 * ratio) * radial[6 + part] - mixed);
      const turned = part ? ofTensor : -ofTensor;
      const isotropic = first * cosine + turned * (radial[1 - part] - radial[9 - part]);
      const dyadic =
        a * cosine * (2 * ratio * radial[6 + part] - 2 * radial[2 + part] + 5 * mixed) + turned * dyadicPart(1 - part);
      for (let i = 0, to = at + part; i < 3; i++) {
        for (let j = 0; j < 3; j++, to += 2) {
          out[to] = (i === j ? isotropic : 0) + first * n[i] * e[j] + e[i] * (second * n[j] + dyadic * e[j]);
        }
      }
    }
  };
}
