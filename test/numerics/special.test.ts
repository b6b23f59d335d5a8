import { readFileSync } from "node:fs";
import cephes from "cephes";
import { describe, expect, it } from "vitest";
import { add, complex, divide, entry, modulus, polar, scale, subtract, times } from "../../src/numerics/complex.js";
import { besselJ, hankel } from "../../src/numerics/special/bessel.js";
import { cis } from "../../src/numerics/special/cis.js";
import { CylinderTable } from "../../src/numerics/special/cylinder-table.js";
import { fastHankel, hankelAlong } from "../../src/numerics/special/fast-hankel.js";

await cephes.compiled;

const spread = (from, to, count) => Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
const relative = (a, b) => modulus(subtract(a, b)) / modulus(b);
const out = new Float64Array(4);

it("gives the Hankel functions of Cephes from 1e-9 to 1e4", () => {
  for (const x of spread(1e-9, 1e4, 5000)) {
    fastHankel(x, out);
    const tolerance = 3e-14 + 2e-16 * x;
    expect(relative(complex(out[0], out[1]), complex(cephes.j0(x), cephes.y0(x)))).toBeLessThan(tolerance);
    expect(relative(complex(out[2], out[3]), complex(cephes.j1(x), cephes.y1(x)))).toBeLessThan(tolerance);
  }
});

it("gives the sine and cosine of Math", () => {
  for (const angle of spread(1e-6, 1e5, 2000).flatMap((x) => [x, -x])) {
    cis(angle, out, 1);
    expect(relative(complex(out[1], out[2]), polar(1, angle))).toBeLessThan(2e-15);
  }
});

describe("complex arguments", () => {
  it("meet the modified Bessel functions on the imaginary axis", () => {
    for (const x of spread(0.01, 30, 60)) {
      const [[j0, j1], [h0, h1]] = [besselJ(complex(0, x)), hankel(complex(0, x))];
      expect(relative(j0, complex(cephes.i0(x)))).toBeLessThan(1e-13);
      expect(relative(j1, complex(0, cephes.i1(x)))).toBeLessThan(1e-13);
      expect(relative(h0, complex(0, (-2 / Math.PI) * cephes.k0(x)))).toBeLessThan(1e-13);
      expect(relative(h1, complex((-2 / Math.PI) * cephes.k1(x)))).toBeLessThan(1e-13);
    }
  });

  it("give the values of mpmath along rays to both sides of the real axis", () => {
    const [, ...rows] = readFileSync(new URL("fixtures/cylinder-functions.csv", import.meta.url), "utf8")
      .trim()
      .split("\n");
    for (const [phase, size, ...parts] of rows.map((row) => row.split(",").map(Number))) {
      const [bessels, hankels] = [new Float64Array(4), new Float64Array(4)];
      new CylinderTable(besselJ, polar(1, phase)).evaluate(size, bessels);
      hankelAlong(phase)(size, hankels);
      // The last bit of the argument turns the value by this much.
      const tolerance = 1e-14 + 4e-16 * size;
      for (const order of [0, 1]) {
        const [j, h] = [entry(parts, order), entry(parts, 2 + order)];
        // J has zeros, so its error is measured by both orders.
        expect(modulus(subtract(entry(bessels, order), j)) / Math.hypot(...parts.slice(0, 4))).toBeLessThan(tolerance);
        expect(relative(entry(hankels, order), h)).toBeLessThan(tolerance);
      }
    }
  });

  it("do not depend on the order of earlier calls", () => {
    const sizes = spread(1e-3, 500, 700);
    const [rising, falling] = [sizes, sizes.toReversed()].map((order) => {
      const along = hankelAlong(0.2);
      return order.map((x) => {
        along(x, out);
        return [...out];
      });
    });
    expect(rising).toEqual(falling.toReversed());
  });

  it.each([-0.005, 0.01, 0.3, 1.2])("keep the Wronskian in their tables, at phase %f", (angle) => {
    const tables = [besselJ, hankel].map((exact) => new CylinderTable(exact, polar(1, angle)));
    for (const x of spread(1e-4, 200, 400)) {
      const [[j0, j1], [h0, h1]] = tables.map((table) => {
        table.evaluate(x, out);
        return [complex(out[0], out[1]), complex(out[2], out[3])];
      });
      const wronskian = add(times(j1, h0), scale(times(j0, h1), -1));
      expect(relative(wronskian, divide(complex(0, 2 / Math.PI), polar(x, angle)))).toBeLessThan(2e-13);
    }
  });
});
