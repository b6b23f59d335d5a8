import { edgesOf, type Polygon, polygonThrough, turnsOf } from "../../../geometry/polygons/vertices.js";
import { complex } from "../../../numerics/complex.js";
import { complexZeros } from "../../../numerics/matrix.js";
import { relativeBessel } from "../../../numerics/special/real-order-bessel.js";
import { largest } from "../../../numerics/vector.js";
import { type Grid, gridThrough } from "../../boundary/grid.js";
import type { Traces } from "../../boundary/traces.js";
import { KernelStrip, PAIR } from "../../helmholtz/kernel-strip.js";
import type { Node } from "./decomposition.js";

/** Functions that solve the Helmholtz equation, as their traces at any nodes. */
export type Solutions = (nodes: readonly Node[]) => Traces;

/** A grid that has the places and the normals of the nodes. */
export function gridOfNodes(nodes: readonly Node[]): Grid {
  const places = polygonThrough(nodes.map(({ x, y }) => [x, y]));
  const tangents = polygonThrough(nodes.map(({ normalX, normalY }) => [-normalY, normalX]));
  return {
    ...gridThrough([[places, tangents, tangents, tangents]]),
    weight: Float64Array.from(nodes, ({ weight }) => weight),
  };
}

/**
 * J_(j a)(kr) times sin(j a theta), or the cosine, at a corner with the outer angle pi / a. Each is scaled to about 1
 * on the element that `rim` bounds, which keeps the coefficients small.
 */
export function cornerSolutions(
  polygon: Polygon,
  corner: number,
  k: number,
  soft: boolean,
  count: number,
  rim: readonly Node[],
): Solutions {
  const [cx, cy] = [polygon.x[corner], polygon.y[corner]];
  const opening = Math.PI + turnsOf(polygon)[corner];
  const [dx, dy] = edgesOf(polygon)[corner];
  // Angles count from the bisector, so that their jump lies inside the polygon.
  const bisector = Math.atan2(dy, dx) - opening / 2;
  const farthest = k * largest(rim.map(({ x, y }) => Math.hypot(x - cx, y - cy)));
  const orders = Array.from({ length: count }, (_, j) => ((j + Number(soft)) * Math.PI) / opening);
  // J rises up to its order, so this is not near a zero.
  const radial = orders.map((order) => relativeBessel(order, Math.min(farthest, order || 1)));
  return (nodes) => {
    const [value, flux] = [complexZeros(nodes.length, count), complexZeros(nodes.length, count)];
    nodes.forEach(({ x, y, normalX, normalY }, row) => {
      const [r, bearing] = [Math.hypot(x - cx, y - cy), Math.atan2(y - cy, x - cx)];
      const theta = opening / 2 + Math.atan2(Math.sin(bearing - bisector), Math.cos(bearing - bisector));
      const [outward, around] = [
        (normalX * (x - cx) + normalY * (y - cy)) / r,
        (normalY * (x - cx) - normalX * (y - cy)) / r,
      ];
      orders.forEach((order, j) => {
        const [[bessel, slope], phase] = [radial[j](k * r), order * theta + (soft ? 0 : Math.PI / 2)];
        value.data[2 * (row * count + j)] = bessel * Math.sin(phase);
        flux.data[2 * (row * count + j)] =
          k * slope * Math.sin(phase) * outward + (order / r) * bessel * Math.cos(phase) * around;
      });
    });
    return { value, flux };
  };
}

/** At each source a dipole over k, less i times a monopole. Together they have no resonances. */
export function fundamentalSolutions(sources: readonly Node[], k: number): Solutions {
  return (nodes) => {
    const count = sources.length;
    const [value, flux] = [complexZeros(nodes.length, count), complexZeros(nodes.length, count)];
    const kernels = new KernelStrip(gridOfNodes([...sources, ...nodes]), complex(k), true);
    const strip = new Float64Array(PAIR * count);
    for (let row = 0, at = 0; row < nodes.length; row++) {
      kernels.fill(count + row, 0, count, undefined, strip);
      for (let pair = 0; pair < strip.length; pair += PAIR, at += 2) {
        value.data[at] = strip[pair + 2] / k + strip[pair + 1];
        value.data[at + 1] = strip[pair + 3] / k - strip[pair];
        flux.data[at] = strip[pair + 6] / k + strip[pair + 5];
        flux.data[at + 1] = strip[pair + 7] / k - strip[pair + 4];
      }
    }
    return { value, flux };
  };
}
