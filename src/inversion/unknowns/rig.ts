import type { Point } from "../../geometry/lattice.js";
import type { Experiment, Stations } from "../../measurements/survey.js";
import { multiplyEntries, stack } from "../../numerics/blocks.js";
import { entry, exp, interleave, log, ONE } from "../../numerics/complex.js";
import { type LinearMap, mapOfRows } from "../../numerics/linear-map.js";
import { asReal, type ComplexMatrix, complexZeros } from "../../numerics/matrix.js";
import { cis } from "../../numerics/special/cis.js";
import { addScaled, concatenate, norm } from "../../numerics/vector.js";
import type { RigErrors, Scene } from "../../scattering/scene.js";
import { fieldOfView } from "../field-of-view.js";
import type { BlockSummary, InstrumentBlock, Prediction } from "./block.js";
import { derivativeOf } from "./difference.js";

/** The size that an angle offset is expected to have, in radians. */
const ANGLE_UNIT: number = 0.05;

/** The origin is taken for the stated axis if it lies within this share of the antennas' ring from its middle. */
const CENTRAL: number = 0.25;

/** Where the turntable's axis is said to be. */
function statedAxis(experiment: Experiment): Point {
  const { centre, radius } = fieldOfView(experiment);
  return norm(centre) < CENTRAL * radius ? [0, 0] : centre;
}

/** The places of antennas as seen from a point; directions as they are. */
const seenFrom = ({ kind, coordinates }: Stations, point: Point): Float64Array =>
  coordinates.map((value, at) => (kind === "point" ? value - point[at % 2] : value));

function turnedReceivers(experiment: Experiment, angle: number): Experiment {
  const [{ dimension, wavenumber, sources, receivers, sourceOf, receiverOf }, axis] = [
    experiment,
    statedAxis(experiment),
  ];
  const [cos, sin, { kind, count, channels }] = [Math.cos(angle), Math.sin(angle), receivers];
  const turned = multiplyEntries(seenFrom(receivers, axis), Float64Array.of(cos, sin));
  const coordinates = seenFrom(
    { ...receivers, coordinates: turned },
    axis.map((value) => -value),
  );
  // Spread objects would get a new hidden class at every step, and V8 would compile the solver's loops again for each.
  return { dimension, wavenumber, sources, receivers: { kind, count, coordinates, channels }, sourceOf, receiverOf };
}

const knownPhases: WeakMap<Experiment, Float64Array[]> = new WeakMap();

/** The phase that each sample gains for a unit offset of the axis towards the source, and to its left. */
function axisPhases(experiment: Experiment): Float64Array[] {
  const known = knownPhases.get(experiment);
  if (known) return known;
  const { wavenumber, sources, receivers, sourceOf, receiverOf } = experiment;
  const angleOf = (c: Float64Array, station: number): number => Math.atan2(c[2 * station + 1], c[2 * station]);
  const [sending, hearing] = [sources, receivers].map((stations) => seenFrom(stations, statedAxis(experiment)));
  const between = Float64Array.from(sourceOf, (source, sample) => {
    const bearing = angleOf(sending, source) + (sources.kind === "direction" ? Math.PI : 0);
    return angleOf(hearing, receiverOf[sample]) - bearing;
  });
  const phases = [
    between.map((angle) => -wavenumber * (1 + Math.cos(angle))),
    between.map((angle) => -wavenumber * Math.sin(angle)),
  ];
  knownPhases.set(experiment, phases);
  return phases;
}

/** The change of a field as each sample's phase grows at its rate; without rates, at 1. */
function byPhase(field: Float64Array, unit: number, rates?: Float64Array): Float64Array {
  const change = new Float64Array(field.length);
  for (let at = 0; at < field.length; at += 2) {
    const rate = rates ? unit * rates[at >> 1] : unit;
    change[at] = -rate * field[at + 1];
    change[at + 1] = rate * field[at];
  }
  return change;
}

/** The derivative of an ideal field times the factors, and then that by the rig's own parameters, a row each. */
function behindRig(ideal: LinearMap, factors: Float64Array, rows: ComplexMatrix): LinearMap {
  const ofRig = mapOfRows(asReal(rows));
  const conjugates = factors.map((part, at) => (at % 2 ? -part : part));
  return {
    apply: (step) =>
      addScaled(
        multiplyEntries(ideal.apply(step.subarray(0, -rows.rows)).slice(), factors),
        1,
        ofRig.apply(step.subarray(-rows.rows)),
      ),
    adjoint: (field) => concatenate([ideal.adjoint(multiplyEntries(field.slice(), conjugates)), ofRig.adjoint(field)]),
  };
}

/**
 * A turntable's errors as parameters: the logarithm of a complex gain for each frequency, and in 2D the angle of the
 * receivers and the place of the axis. The axis is taken to be off by little, so that it only turns phases.
 */
export class RigBlock<Body> implements InstrumentBlock<Body> {
  readonly modes: readonly number[];
  readonly reach: readonly number[];
  private readonly gainCount: number;
  private readonly axisUnit: number;

  /** `gainReach` is the reach of the gains' logarithms. */
  constructor(
    private readonly wavenumbers: readonly number[],
    private readonly turntable: boolean,
    gainReach: number = Infinity,
  ) {
    this.gainCount = 2 * wavenumbers.length;
    this.modes = new Array(this.gainCount + (turntable ? 3 : 0)).fill(0);
    this.reach = this.modes.map((_, at) => (at < this.gainCount ? gainReach : Infinity));
    this.axisUnit = 0.3 / Math.max(...wavenumbers);
  }

  /** A single gain holds for every frequency. */
  parametersOf({ rig = { gains: [ONE] } }: Scene<Body>): Float64Array {
    const { gains, receiverAngle = 0, axis = [0, 0] } = rig;
    const logarithms = interleave(this.wavenumbers.map((_, band) => log(gains[band % gains.length])));
    const angles = [receiverAngle / ANGLE_UNIT, ...axis.map((offset) => offset / this.axisUnit)];
    return concatenate([logarithms, this.turntable ? angles : []]);
  }

  private errors(parameters: Float64Array): RigErrors {
    const gains = this.wavenumbers.map((_, band) => exp(entry(parameters, band)));
    const [angle, ...axis] = parameters.subarray(this.gainCount);
    return this.turntable
      ? { gains, receiverAngle: ANGLE_UNIT * angle, axis: axis.map((value) => this.axisUnit * value) }
      : { gains };
  }

  applyTo(scene: Scene<Body>, parameters: Float64Array): Scene<Body> {
    return { ...scene, rig: this.errors(parameters) };
  }

  summary(parameters: Float64Array): BlockSummary {
    const { gains, receiverAngle, axis } = this.errors(parameters);
    return { rig: { gains, receiver_angle_deg: receiverAngle && (receiverAngle * 180) / Math.PI, axis } };
  }

  distort(parameters: Float64Array, experiment: Experiment, ideal: (experiment: Experiment) => Prediction): Prediction {
    const band = this.wavenumbers.indexOf(experiment.wavenumber);
    const { gains, receiverAngle = 0, axis = [] } = this.errors(parameters);
    const solve = (angle: number): Prediction =>
      ideal(this.turntable ? turnedReceivers(experiment, angle) : experiment);
    const [prediction, phases] = [solve(receiverAngle), this.turntable ? axisPhases(experiment) : []];
    const factors = new Float64Array(prediction.field.length);
    for (let at = 0; at < factors.length; at += 2) {
      cis(this.turntable ? axis[0] * phases[0][at >> 1] + axis[1] * phases[1][at >> 1] : 0, factors, at);
    }
    multiplyEntries(factors, Float64Array.of(gains[band].re, gains[band].im));
    const distorted = (rows: Float64Array): Float64Array => {
      for (let row = 0; row < rows.length; row += factors.length) {
        multiplyEntries(rows.subarray(row, row + factors.length), factors);
      }
      return rows;
    };
    const field = distorted(prediction.field.slice());
    const ownRows = (): ComplexMatrix => {
      const rows = complexZeros(this.modes.length, field.length / 2);
      const setRow = (row: number, values: Float64Array): void => rows.data.set(values, row * field.length);
      setRow(2 * band, field);
      setRow(2 * band + 1, byPhase(field, 1));
      if (this.turntable)
        setRow(
          this.gainCount,
          distorted(derivativeOf(prediction.field, (step) => solve(receiverAngle + ANGLE_UNIT * step).field)),
        );
      for (const [i, phase] of phases.entries()) {
        setRow(this.gainCount + 1 + i, byPhase(field, this.axisUnit, phase));
      }
      return rows;
    };
    const jacobian = (): ComplexMatrix => {
      const ofIdeal = prediction.jacobian();
      distorted(ofIdeal.data);
      return stack([ofIdeal, ownRows()]);
    };
    const { derivative: plain, nodes } = prediction;
    const derivative = plain && ((): LinearMap => behindRig(plain(), factors, ownRows()));
    return { field, nodes, jacobian, derivative };
  }
}
