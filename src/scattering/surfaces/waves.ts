import { type Experiment, type Stations, stationAt } from "../../measurements/survey.js";
import { type Complex, interleave, polar } from "../../numerics/complex.js";
import { activeKernels } from "../../numerics/kernels/active.js";
import { part, whole } from "../../numerics/kernels/kernels.js";
import { asReal, type ComplexMatrix, complexZeros, zeros } from "../../numerics/matrix.js";
import { Scratch } from "../../numerics/scratch.js";
import { dot } from "../../numerics/vector.js";
import type { Traces } from "../boundary/traces.js";

/** Points with a vector at each, along which a flux is taken. Both hold x, y and z of each point in turn. */
export interface OrientedPoints {
  readonly points: Float64Array;
  readonly normals: Float64Array;
}

/** The far field of a point source at y is this constant times exp(-ik x.y). */
const FAR_FIELD: number = 1 / (4 * Math.PI);

/** Sizes and angles are linear in a node's point and normal, so they come from one product. */
function writePlaneWaves(
  { points, normals }: OrientedPoints,
  { count, coordinates }: Stations,
  [k, amplitude]: readonly number[],
  isFlux: boolean,
  out: ComplexMatrix,
): void {
  const [nodes, waves] = [zeros(out.rows, 7), zeros(isFlux ? 7 : 4, 2 * count)];
  for (let at = 0; at < points.length; at++) {
    const row = 7 * Math.floor(at / 3);
    nodes.data[row] = 1;
    nodes.data[row + 1 + (at % 3)] = points[at];
    nodes.data[row + 4 + (at % 3)] = normals[at];
  }
  for (let wave = 0; wave < count; wave++) {
    waves.data[2 * wave + Number(isFlux)] = isFlux ? Math.PI / 2 : amplitude;
    for (let axis = 0; axis < 3; axis++) {
      const rate = k * coordinates[3 * wave + axis];
      waves.data[2 * ((1 + axis) * count + wave) + 1] = rate;
      if (isFlux) waves.data[2 * ((4 + axis) * count + wave)] = amplitude * rate;
    }
  }
  out.data.fill(0);
  activeKernels().multiplyAdd(
    whole(asReal(out)),
    1,
    part(whole(nodes), 0, out.rows, 0, waves.rows),
    whole(waves),
    false,
  );
}

/** The sizes and angles of G = exp(ikr) / (4 pi r). */
function writeSpherical(points: Float64Array, places: Float64Array, k: number, out: Float64Array): void {
  for (let node = 0, at = 0; node < points.length; node += 3) {
    for (let wave = 0; wave < places.length; wave += 3, at += 2) {
      const dx = points[node] - places[wave];
      const dy = points[node + 1] - places[wave + 1];
      const dz = points[node + 2] - places[wave + 2];
      const r = Math.sqrt(dx * dx + dy * dy + dz * dz);
      out[at] = FAR_FIELD / r;
      out[at + 1] = k * r;
    }
  }
}

/** Turns G into dG/dn = (ik - 1/r) G dr/dn. */
function differentiate({ points, normals }: OrientedPoints, places: Float64Array, k: number, g: Float64Array): void {
  for (let node = 0, at = 0; node < points.length; node += 3) {
    for (let wave = 0; wave < places.length; wave += 3, at += 2) {
      const dx = points[node] - places[wave];
      const dy = points[node + 1] - places[wave + 1];
      const dz = points[node + 2] - places[wave + 2];
      const inverse = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
      const slope = (dx * normals[node] + dy * normals[node + 1] + dz * normals[node + 2]) * inverse;
      const re = g[at];
      g[at] = -slope * (inverse * re + k * g[at + 1]);
      g[at + 1] = slope * (k * re - inverse * g[at + 1]);
    }
  }
}

type Memory = Readonly<Record<keyof Traces, Pick<Scratch, "complexUnset">>>;

const FRESH: Memory = { value: { complexUnset: complexZeros }, flux: { complexUnset: complexZeros } };
const PASSING: Memory = { value: new Scratch(), flux: new Scratch() };

/** Each trace is computed when it is first read. `plane` holds the wavenumber and the amplitude of plane waves. */
function tracesOf(nodes: OrientedPoints, stations: Stations, plane: readonly number[], memory: Memory): Traces {
  const [known, k]: [{ value?: ComplexMatrix; flux?: ComplexMatrix }, number] = [{}, Math.abs(plane[0])];
  const compute = (name: keyof Traces): ComplexMatrix => {
    const trace = memory[name].complexUnset(nodes.points.length / 3, stations.count);
    if (stations.kind === "point") writeSpherical(nodes.points, stations.coordinates, k, trace.data);
    else writePlaneWaves(nodes, stations, plane, name === "flux", trace);
    activeKernels().fromPolar(trace.data);
    if (stations.kind === "point" && name === "flux") differentiate(nodes, stations.coordinates, k, trace.data);
    known[name] = trace;
    return trace;
  };
  return {
    get value(): ComplexMatrix {
      return known.value ?? compute("value");
    },
    get flux(): ComplexMatrix {
      return known.flux ?? compute("flux");
    },
  };
}

/** The fields of unit sources at the places, for use at once like `receiverWaves3d`. */
export function pointSources(nodes: OrientedPoints, places: Float64Array, k: number): Traces {
  return tracesOf(nodes, { kind: "point", count: places.length / 3, coordinates: places }, [k, 1], PASSING);
}

export function sourceWaves3d(nodes: OrientedPoints, { sources, wavenumber: k }: Experiment): Traces {
  return tracesOf(nodes, sources, [k, 1], FRESH);
}

/**
 * Each receiver as a source: a far-field direction sends a plane wave the other way. These traces are large and cheap,
 * so they are for use at once: those of the next call overwrite them.
 */
export function receiverWaves3d(nodes: OrientedPoints, { receivers, wavenumber: k }: Experiment): Traces {
  return tracesOf(nodes, receivers, [-k, FAR_FIELD], PASSING);
}

/** The incident field of each sample. A plane wave has no far field, so that counts as zero. */
export function incidentField3d({ wavenumber: k, sources, receivers, sourceOf, receiverOf }: Experiment): Float64Array {
  const [from, to] = [sources, receivers].map((all) => Array.from({ length: all.count }, (_, i) => stationAt(all, i)));
  const sample = (source: number, index: number): Complex => {
    const [a, b] = [from[source], to[receiverOf[index]]];
    if (sources.kind === "direction") return polar(receivers.kind === "point" ? 1 : 0, k * dot(a, b));
    if (receivers.kind === "direction") return polar(FAR_FIELD, -k * dot(a, b));
    const r = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    return polar(FAR_FIELD / r, k * r);
  };
  return interleave(Array.from(sourceOf, sample));
}
