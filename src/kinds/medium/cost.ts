import { largest, sum } from "../../numerics/vector.js";
import { discretizationSize, type Region } from "../../scattering/medium/discretize.js";
import { InputError } from "../../support/input-error.js";
import { availableBytes } from "../../support/memory.js";
import type { Bands } from "../kind.js";
import type { ImageBasis } from "./bases.js";

/** More functions are fitted by conjugate gradients, which are then as quick as normal equations, and far smaller. */
const DENSE_FUNCTIONS: number = 1100;

export const isMatrixFree = ({ modes }: ImageBasis): boolean => modes.length > DENSE_FUNCTIONS;

export function requireMemory(bytes: number, { radius }: Region, k: number): void {
  if (bytes <= availableBytes()) return;
  const [needed, had] = [bytes, availableBytes()].map((amount) => `${Number((amount / 1e9).toPrecision(2))} GB`);
  const across = Number(((k * radius) / Math.PI).toPrecision(2));
  throw new InputError(
    `a region ${across} wavelengths across would need about ${needed} of memory, and there are ${had}`,
    "Check the units, and use a smaller region_radius, lower frequencies, or a lower value of modes",
  );
}

/** What a fit holds at its peak, with nodes of these spacings. */
export function bytesOfFit(region: Region, basis: ImageBasis, bands: Bands, spacingAt: (k: number) => number): number {
  const size = basis.modes.length;
  const isDense = !isMatrixFree(basis);
  const factors = sum(basis.factors.map((family) => family(0, 0, 0).length));
  const basisPerNode = (isDense ? size : 0) + (basis.cartesian && !region.core ? 0 : factors);
  const ofBands = bands.map(({ experiment: { wavenumber: k, sources, receivers, sourceOf } }) => {
    const { nodes, bytes } = discretizationSize(region, k, spacingAt(k));
    // The basis at the nodes, the regular waves and their fields in three fits stay; a solve and a Jacobian pass.
    const held = nodes * (8 * basisPerNode + 64 * (2 * k * region.radius + 30));
    const ofJacobian = 16 * nodes * (sources.count + receivers.count) + 48 * size * sourceOf.length;
    return { held, passing: bytes + (isDense ? ofJacobian : 0) };
  });
  const ofNormalEquations = isDense ? 8 * 60 * size ** 2 : 0;
  return ofNormalEquations + sum(ofBands.map(({ held }) => held)) + largest(ofBands.map(({ passing }) => passing));
}
