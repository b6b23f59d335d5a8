import { stationAt } from "../../../src/measurements/survey.js";
import {
  add,
  complex,
  divide,
  I,
  interleave,
  ONE,
  polar,
  scale,
  subtract,
  times,
  ZERO,
} from "../../../src/numerics/complex.js";
import { dot, norm } from "../../../src/numerics/vector.js";

const TERMS = 36;

/** j_l(z) by its power series. */
function bessel(l, z) {
  let term = ONE;
  for (let i = 1; i <= l; i++) term = scale(times(term, z), 1 / (2 * i + 1));
  let sum = ZERO;
  for (let i = 1; i < 60; i++) {
    sum = add(sum, term);
    term = scale(times(term, times(z, z)), -1 / (2 * i * (2 * l + 2 * i + 1)));
  }
  return sum;
}

/** h_l(x) by the recurrence upward. */
function hankel(l, x) {
  let [before, value] = [polar(1 / x, x), polar(1 / x, x - Math.PI / 2)];
  for (let i = 0; i < l; i++) [before, value] = [value, subtract(scale(value, (2 * i + 1) / x), before)];
  return value;
}

function legendre(l, x) {
  let [before, value] = [0, 1];
  for (let i = 0; i < l; i++) [before, value] = [value, ((2 * i + 1) * x * value - i * before) / (i + 1)];
  return value;
}

/** The value and the radial derivative of f_l(k r). */
const traces = (f, l, k, radius) => [f(l), subtract(scale(f(l), l / radius), times(k, f(l + 1)))];

/** The outgoing wave that the regular wave of degree l raises, under `value` u + `flux` du/dn = 0 or a transmission. */
function reflection(condition, l, k, radius) {
  let { value, flux } = condition;
  if (condition.index) {
    const inner = scale(condition.index, k);
    const [u, q] = traces((n) => bessel(n, scale(inner, radius)), l, inner, radius);
    [value, flux] = [scale(divide(q, condition.density), -1), u];
  }
  const [regular, outgoing] = [(n) => bessel(n, complex(k * radius)), (n) => hankel(n, k * radius)]
    .map((f) => traces(f, l, complex(k), radius))
    .map(([u, q]) => add(times(value, u), times(flux, q)));
  return scale(divide(regular, outgoing), -1);
}

/** The field that a sphere about the origin scatters, by separation of variables. */
export function sphereSeries(condition, radius, { wavenumber: k, sources, receivers, sourceOf, receiverOf }) {
  const reflections = Array.from({ length: TERMS }, (_, l) => reflection(condition, l, k, radius));
  const sample = (source, index) => {
    const [a, b] = [stationAt(sources, source), stationAt(receivers, receiverOf[index])];
    const terms = reflections.map((reflected, l) => {
      const sent =
        sources.kind === "point"
          ? times(scale(I, k / (4 * Math.PI)), hankel(l, k * norm(a)))
          : polar(1, (l * Math.PI) / 2);
      const heard = receivers.kind === "point" ? hankel(l, k * norm(b)) : polar(1 / k, (-(l + 1) * Math.PI) / 2);
      return scale(times(reflected, times(sent, heard)), (2 * l + 1) * legendre(l, dot(a, b) / (norm(a) * norm(b))));
    });
    return terms.reduce(add);
  };
  return interleave(Array.from(sourceOf, sample));
}
