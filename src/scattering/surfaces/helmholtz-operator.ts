import { add, type Complex, interleave, isZero, ZERO } from "../../numerics/complex.js";
import { cis } from "../../numerics/special/cis.js";
import type { Combination, Couplings } from "../boundary/combination.js";
import type { SurfaceKernel, SurfaceOperator, SurfaceSystem } from "./kernel.js";

const phase: Float64Array = new Float64Array(2);

/** The combinations are those of all entries of the kernel's matrix, row by row. */
const coefficients = (terms: readonly Combination[], name: Exclude<keyof Combination, "block">): Complex[] =>
  terms.map((each) => each[name] ?? ZERO);

/** With G = exp(ikr) / (4 pi r): S = G, K = dG/dn(y), K' = dG/dn(x), T = d^2 G / dn(x) dn(y). */
function regionKernel({ re: k, im: loss }: Complex, terms: readonly Combination[], adds: boolean): SurfaceKernel {
  const [s, d, a, t] = (["single", "double", "adjoint", "hypersingular"] as const).map((name) =>
    interleave(coefficients(terms, name)),
  );
  return ({ dx, dy, dz, r, nx, ny, nz, mx, my, mz }, out, at) => {
    cis(k * r, phase, 0);
    const inverse = 1 / r;
    const amplitude = (loss ? Math.exp(-loss * r) : 1) * inverse * (1 / (4 * Math.PI));
    const atTarget = (dx * nx + dy * ny + dz * nz) * inverse;
    const atSource = (dx * mx + dy * my + dz * mz) * inverse;
    // G'/G = p + ik, and G''/G = (G'/G)^2 + 1/r^2.
    const p = -loss - inverse;
    const slant = atTarget * atSource;
    const across = (slant - (nx * mx + ny * my + nz * mz)) * inverse;
    const tRe = across * p - slant * (p * p - k * k + inverse * inverse);
    const tIm = (across - 2 * slant * p) * k;
    const gRe = amplitude * phase[0];
    const gIm = amplitude * phase[1];
    for (let i = 0; i < s.length; i += 2) {
      const slopeRe = a[i] * atTarget - d[i] * atSource;
      const slopeIm = a[i + 1] * atTarget - d[i + 1] * atSource;
      const re = s[i] + slopeRe * p - slopeIm * k + t[i] * tRe - t[i + 1] * tIm;
      const im = s[i + 1] + slopeRe * k + slopeIm * p + t[i] * tIm + t[i + 1] * tRe;
      out[at + i] = (adds ? out[at + i] : 0) + gRe * re - gIm * im;
      out[at + i + 1] = (adds ? out[at + i + 1] : 0) + gRe * im + gIm * re;
    }
  };
}

/** The operators of separate bodies: those of the background, and of their own insides where the wave enters. */
export function helmholtzSystem(
  fluxes: readonly (readonly boolean[])[],
  [background, ...insides]: readonly Couplings[],
): SurfaceSystem {
  const between: SurfaceSystem["between"] = (target, source) =>
    regionKernel(background.wavenumber, background.between(target, source), false);
  const operators = fluxes.map((ofPiece, piece): SurfaceOperator => {
    const interior = insides.find((region) => region.between(piece, piece).length > 0);
    const inner = interior?.between(piece, piece) ?? [];
    const [outside, inside] = [between(piece, piece), interior && regionKernel(interior.wavenumber, inner, true)];
    const [identity, hypersingular] = (["identity", "hypersingular"] as const).map((name) =>
      coefficients(background.between(piece, piece), name).map((outer, at) => add(outer, inner[at]?.[name] ?? ZERO)),
    );
    const both: SurfaceKernel = (pair, out, at) => {
      outside(pair, out, at);
      inside?.(pair, out, at);
    };
    return {
      fluxes: ofPiece,
      within: inside ? both : outside,
      identity,
      hypersingular: hypersingular.every(isZero) ? undefined : hypersingular,
    };
  });
  return { operators, between };
}
