import { stationAt } from "../../src/measurements/survey.js";
import {
  add,
  complex,
  divide,
  entry,
  exp,
  interleave,
  log,
  modulus,
  ONE,
  polar,
  scale,
  sqrt,
  subtract,
  times,
  ZERO,
} from "../../src/numerics/complex.js";
import { factorLu } from "../../src/numerics/lu.js";

// The exact field of layered circular cylinders in a medium of any complex index, by separation of variables and Graf's
// addition theorem. Its Bessel functions are their power series, so it shares no formula with the solvers.

const ORDER = 20;
const orders = Array.from({ length: 2 * ORDER + 1 }, (_, at) => at - ORDER);
const total = (values) => values.reduce(add, ZERO);
const product = (...factors) => factors.reduce(times);
const parity = (n) => (n < 0 && n % 2 ? -1 : 1);

/** The terms of J_n's series, for n >= 0. */
function besselTerms(n, z) {
  const terms = [ONE];
  for (let m = 1; m <= n; m++) terms[0] = scale(times(terms[0], z), 0.5 / m);
  for (let m = 1; m < 60; m++) terms.push(scale(product(terms[m - 1], z, z), -0.25 / (m * (m + n))));
  return terms;
}

const J = (n, z) => scale(total(besselTerms(Math.abs(n), z)), parity(n));

/** Y_0 and Y_1 by Abramowitz and Stegun (1964), 9.1.11, and the higher orders by recurrence. */
function H(n, z) {
  const digamma = (m) => (m === 1 ? -0.5772156649015329 : digamma(m - 1) + 1 / (m - 1));
  let [before, value] = [0, 1].map((order) => {
    const tail = total(besselTerms(order, z).map((term, m) => scale(term, digamma(m + 1) + digamma(m + order + 1))));
    const y = subtract(scale(times(log(scale(z, 0.5)), J(order, z)), 2), add(tail, divide(complex(2 * order), z)));
    return add(J(order, z), times(y, complex(0, 1 / Math.PI)));
  });
  for (let m = 1; m <= Math.abs(n); m++) [before, value] = [value, subtract(divide(scale(value, 2 * m), z), before)];
  return scale(before, parity(n));
}

/** A mode's value and its radial derivative over the density. */
const traces = (f, n, { index, density }, k, radius) => {
  const z = scale(index, k * radius);
  return [f(n, z), divide(scale(times(index, subtract(f(n - 1, z), f(n + 1, z))), k / 2), density)];
};

/**
 * The multiple of H_n that goes with J_n outside the first layer. A layer has a `radius`, and either an `index` and a
 * `density` or the `value` and `flux` of its condition value u + flux du/dr = 0.
 */
function reflection([layer, ...deeper], outside, n, k) {
  const [regular, outgoing] = [J, H].map((f) => traces(f, n, outside, k, layer.radius));
  let inner = layer.value && [times(layer.flux, outside.density), scale(layer.value, -1)];
  if (layer.index) {
    const share = deeper.length > 0 ? reflection(deeper, layer, n, k) : ZERO;
    const echo = traces(H, n, layer, k, layer.radius);
    inner = traces(J, n, layer, k, layer.radius).map((trace, at) => add(trace, times(share, echo[at])));
  }
  const mismatch = ([value, flux]) => subtract(times(value, inner[1]), times(flux, inner[0]));
  // Scaled, since the squares of these overflow.
  const size = 1 / modulus(mismatch(outgoing));
  return divide(scale(mismatch(regular), -size), scale(mismatch(outgoing), size));
}

/** Each cylinder has a `centre` and its `layers`, from the outside in. */
export function cylinderSeries(cylinders, experiment, medium = { index: ONE, density: ONE }) {
  const { wavenumber, sources, receivers, sourceOf, receiverOf } = experiment;
  const k = scale(medium.index, wavenumber);
  const outgoing = (n, [x, y], [cx, cy]) =>
    times(H(n, scale(k, Math.hypot(x - cx, y - cy))), polar(1, n * Math.atan2(y - cy, x - cx)));
  const plane = (n, [x, y], [cx, cy], sign) =>
    times(exp(times(k, complex(0, sign * (x * cx + y * cy)))), polar(1, sign * n * (Math.PI / 2 - Math.atan2(y, x))));
  // The unknowns are the outgoing coefficients over the roots of the reflections, which keeps the system balanced.
  const modes = cylinders.flatMap(({ centre, layers }) =>
    orders.map((n) => ({ centre, n, root: sqrt(reflection(layers, medium, n, wavenumber)) })),
  );
  const matrixOf = (columns, entryAt) => ({
    rows: modes.length,
    columns: columns.length,
    complex: true,
    data: interleave(modes.flatMap((mode) => columns.map((column) => entryAt(mode, column)))),
  });
  const system = matrixOf(modes, (to, from) =>
    to.centre === from.centre
      ? complex(Number(to === from))
      : scale(product(to.root, from.root, outgoing(from.n - to.n, to.centre, from.centre)), -1),
  );
  const places = (stations) => Array.from({ length: stations.count }, (_, at) => stationAt(stations, at));
  const sent = matrixOf(places(sources), ({ centre, n, root }, source) =>
    times(
      root,
      sources.kind === "point" ? times(complex(0, 0.25), outgoing(-n, centre, source)) : plane(n, source, centre, 1),
    ),
  );
  const farField = divide(polar(Math.sqrt(2 / Math.PI), -Math.PI / 4), sqrt(k));
  const heard = matrixOf(places(receivers), ({ centre, n, root }, receiver) =>
    times(
      root,
      receivers.kind === "point" ? outgoing(n, receiver, centre) : times(farField, plane(n, receiver, centre, -1)),
    ),
  );
  factorLu(system)(sent);
  return interleave(
    Array.from(sourceOf, (source, sample) =>
      total(
        modes.map((_, mode) =>
          times(
            entry(sent.data, mode * sources.count + source),
            entry(heard.data, mode * receivers.count + receiverOf[sample]),
          ),
        ),
      ),
    ),
  );
}
