import { add, type Complex, interleave, ZERO } from "../../numerics/complex.js";
import { cis } from "../../numerics/special/cis.js";
import type { Combination } from "../helmholtz/operators.js";
import type { SurfaceKernel, SurfaceOperator } from "./kernel.js";

/** The boundary operators of one wavenumber. */
export interface OperatorSide {
  readonly wavenumber: Complex;
  readonly terms: readonly Combination[];
}

const phase: Float64Array = new Float64Array(2);

/** One coefficient for each entry of the system's matrix. */
function coefficients(
  terms: readonly Combination[],
  size: number,
  name: Exclude<keyof Combination, "block">,
): Complex[] {
  const sums: Complex[] = Array(size * size).fill(ZERO);
  for (const { block: [row, column] = [0, 0], [name]: value = ZERO } of terms) {
    sums[row * size + column] = add(sums[row * size + column], value);
  }
  return sums;
}

/** With G = exp(ikr) / (4 pi r): S = G, K = dG/dn(y), K' = dG/dn(x), T = d^2 G / dn(x) dn(y). */
function sideKernel(
  { wavenumber: { re: k, im: loss }, terms }: OperatorSide,
  size: number,
  adds: boolean,
): SurfaceKernel {
  const [s, d, a, t] = (["single", "double", "adjoint", "hypersingular"] as const).map((name) =>
    interleave(coefficients(terms, size, name)),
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

/** The sum of the operators outside the obstacles and, if any, those inside, which do not reach another obstacle. */
export function helmholtzOperator(
  fluxes: readonly boolean[],
  exterior: OperatorSide,
  interior?: OperatorSide,
): SurfaceOperator {
  const size = fluxes.length;
  const terms = [...exterior.terms, ...(interior?.terms ?? [])];
  const between = sideKernel(exterior, size, false);
  const inside = interior && sideKernel(interior, size, true);
  const hypersingular = coefficients(terms, size, "hypersingular");
  return {
    fluxes,
    between,
    within: inside
      ? (pair, out, at) => {
          between(pair, out, at);
          inside(pair, out, at);
        }
      : between,
    identity: coefficients(terms, size, "identity"),
    hypersingular: hypersingular.some(({ re, im }) => re || im) ? hypersingular : undefined,
  };
}
