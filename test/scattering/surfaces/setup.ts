import { allPairs } from "../setup.js";

/** Directions, or with a radius points, on a spiral over the sphere. */
export function spiral(count, radius = 0, offset = 0.3) {
  const places = Array.from({ length: count }, (_, i) => {
    const [z, phi] = [1 - (2 * i + 0.8) / count, offset + 2.39996 * i];
    return [Math.sqrt(1 - z * z) * Math.cos(phi), Math.sqrt(1 - z * z) * Math.sin(phi), z];
  });
  const coordinates = Float64Array.from(places.flat(), (value) => value * (radius || 1));
  return { kind: radius ? "point" : "direction", count, coordinates };
}

export const inSpace = (k, sources, receivers) => ({ ...allPairs(k, sources, receivers), dimension: 3 });
