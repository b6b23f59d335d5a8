// The kernels for one instruction set. kernels.c includes this once for each, after defining NAMED(name), TARGET,
// LANES (doubles in a vector) and a microkernel of TILE_ROWS rows by TILE_VECTORS vectors.
//
// The product is that of Goto and van de Geijn (2008). A complex product is the real product of a, as it lies, with
// rows (re, im) and (-im, re) of b, so one real microkernel serves both.

#define TILE_COLUMNS (TILE_VECTORS * LANES)
#define vector NAMED(vector)
typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

TARGET static inline void NAMED(pack_left)(double *restrict to, Block a, const int width) {
  for (long i = 0; i < a.rows; i += TILE_ROWS) {
    const long rows = least(TILE_ROWS, a.rows - i);
    if (rows < TILE_ROWS) memset(to, 0, sizeof(double) * TILE_ROWS * width * a.columns);
    for (long p = 0; p < a.columns; p++, to += width * TILE_ROWS) {
      const double *from = a.at + i * a.down + p * a.across;
      for (int part = 0; part < width; part++) {
        if (rows < TILE_ROWS) {
          for (int r = 0; r < rows; r++) to[part * TILE_ROWS + r] = from[r * a.down + part];
        } else if (a.down == width) {
          UNROLL for (int r = 0; r < TILE_ROWS; r++) to[part * TILE_ROWS + r] = from[r * width + part];
        } else {
          UNROLL for (int r = 0; r < TILE_ROWS; r++) to[part * TILE_ROWS + r] = from[r * a.down + part];
        }
      }
    }
  }
}

// Pairs (re, im) to (-im, re).
TARGET static inline vector NAMED(times_i)(vector z) {
  vector turned;
  UNROLL for (int q = 0; q < LANES; q++) turned[q] = z[q ^ 1];
  vector signs;
  UNROLL for (int q = 0; q < LANES; q++) signs[q] = q % 2 ? 1 : -1;
  return turned * signs;
}

TARGET static inline void NAMED(pack_right)(double *restrict to, Block b, const int width) {
  for (long j = 0; j < b.columns; j += TILE_COLUMNS / width) {
    const long count = least(TILE_COLUMNS, (b.columns - j) * width);
    if (count < TILE_COLUMNS) memset(to, 0, sizeof(double) * TILE_COLUMNS * width * b.rows);
    for (long p = 0; p < b.rows; p++, to += width * TILE_COLUMNS) {
      const double *from = b.at + p * b.down + j * b.across;
      if (count < TILE_COLUMNS) {
        for (int q = 0; q < count; q++) to[q] = from[q / width * b.across + q % width];
      } else if (b.across == width) {
        UNROLL for (int v = 0; v < TILE_VECTORS; v++) ((vector *)to)[v] = ((const vector *)from)[v];
      } else {
        UNROLL for (int q = 0; q < TILE_COLUMNS; q++) to[q] = from[q / width * b.across + q % width];
      }
      if (width == 1) continue;
      UNROLL for (int v = 0; v < TILE_VECTORS; v++) ((vector *)to)[TILE_VECTORS + v] = NAMED(times_i)(((vector *)to)[v]);
    }
  }
}

// Computes the first `height` rows of a tile. It is inlined, so that the height is a constant.
TARGET __attribute__((always_inline)) static inline void NAMED(tile)(Block c, double factor, const double *a,
                                                                     const double *b, long depth, const int height) {
  vector sum[TILE_ROWS][TILE_VECTORS];
  UNROLL for (int r = 0; r < height; r++) {
    UNROLL for (int v = 0; v < TILE_VECTORS; v++) {
      sum[r][v] = (vector){0};
      __builtin_prefetch(c.at + least(r, c.rows - 1) * c.down + v * LANES, 1, 2);
    }
  }
  for (long p = 0; p < depth; p++, a += TILE_ROWS, b += TILE_COLUMNS) {
    UNROLL for (int r = 0; r < height; r++) {
      UNROLL for (int v = 0; v < TILE_VECTORS; v++) sum[r][v] += a[r] * ((const vector *)b)[v];
    }
  }
  UNROLL for (int r = 0; r < height; r++) {
    UNROLL for (int v = 0; v < TILE_VECTORS; v++) {
      if (r >= c.rows) continue;
      double *to = c.at + r * c.down + v * LANES;
      const vector scaled = factor * sum[r][v];
      if ((v + 1) * LANES <= c.columns) *(vector *)to += scaled;
      else for (int q = 0; v * LANES + q < c.columns; q++) to[q] += scaled[q];
    }
  }
}

TARGET static void NAMED(multiply_packed)(Block c, double factor, const double *left, const double *right, long depth) {
  for (long r = 0; r < c.rows; r += TILE_ROWS) {
    for (long q = 0; q < c.columns; q += TILE_COLUMNS) {
      const Block target = part(c, r, c.rows - r, q, c.columns - q);
      const double *a = left + r * depth, *b = right + q * depth;
      if (target.rows > 2 * TILE_ROWS / 3) NAMED(tile)(target, factor, a, b, depth, TILE_ROWS);
      else if (target.rows > TILE_ROWS / 3) NAMED(tile)(target, factor, a, b, depth, 2 * TILE_ROWS / 3);
      else NAMED(tile)(target, factor, a, b, depth, TILE_ROWS / 3);
    }
  }
}

TARGET static void NAMED(multiply_add)(Block c, double factor, Block a, Block b, int width, double *work) {
  double *right = work, *left = work + PACKED_COLUMNS * PACKED_DEPTH;
  for (long i = 0; i < c.rows; i += PACKED_ROWS) {
    const long rows = least(PACKED_ROWS, c.rows - i);
    for (long p = 0; p < a.columns; p += PACKED_DEPTH / width) {
      const long depth = least(PACKED_DEPTH / width, a.columns - p);
      // A constant width lets the compiler specialize the packing.
      if (width == 2) NAMED(pack_left)(left, part(a, i, rows, p, depth), 2);
      else NAMED(pack_left)(left, part(a, i, rows, p, depth), 1);
      for (long j = 0; j < c.columns; j += PACKED_COLUMNS / width) {
        const long columns = least(PACKED_COLUMNS / width, c.columns - j);
        if (width == 2) NAMED(pack_right)(right, part(b, p, depth, j, columns), 2);
        else NAMED(pack_right)(right, part(b, p, depth, j, columns), 1);
        const Block sums = {c.at + i * c.down + j * width, rows, columns * width, c.down, 1};
        NAMED(multiply_packed)(sums, factor, left, right, depth * width);
      }
    }
  }
}

// to = keep * to + factor * from, for runs of complex numbers that are the same or do not overlap.
TARGET static inline void NAMED(combine)(double *to, const int keep, const double *from, long count, double re, double im) {
  INDEPENDENT for (long j = 0; j < 2 * count; j += 2) {
    const double x = from[j], y = from[j + 1];
    to[j] = (keep ? to[j] : 0) + re * x - im * y;
    to[j + 1] = (keep ? to[j + 1] : 0) + re * y + im * x;
  }
}

TARGET static inline void NAMED(divide)(double *run, long count, const double *by) {
  const double inverse = 1 / (by[0] * by[0] + by[1] * by[1]);
  NAMED(combine)(run, 0, run, count, by[0] * inverse, -by[1] * inverse);
}

// The panel is factored in a copy that holds it column by column.
TARGET static void NAMED(factor_panel)(Block matrix, long start, long width, int32_t *pivots, double *work) {
  const long rows = matrix.rows - start;
  const Block panel = part(matrix, start, rows, start, width), copy = {work, rows, width, 2, 2 * rows};
  copy_complex(copy, panel);
  for (long j = 0; j < width; j++) {
    double *column = work + 2 * j * rows, largest = -1;
    long best = j;
    for (long i = j; i < rows; i++) {
      const double size = __builtin_fabs(column[2 * i]) + __builtin_fabs(column[2 * i + 1]);
      if (size > largest) largest = size, best = i;
    }
    pivots[start + j] = (int32_t)(start + best);
    if (best != j) {
      for (long q = 0; q < width; q++) swap_runs(work + 2 * (q * rows + j), work + 2 * (q * rows + best), 2);
      swap_runs(matrix.at + (start + j) * matrix.down, matrix.at + (start + best) * matrix.down, 2 * matrix.columns);
    }
    NAMED(divide)(column + 2 * j + 2, rows - j - 1, column + 2 * j);
    for (long q = j + 1; q < width; q++) {
      double *top = work + 2 * (q * rows + j);
      NAMED(combine)(top + 2, 1, column + 2 * j + 2, rows - j - 1, -top[0], -top[1]);
    }
  }
  copy_complex(panel, copy);
}

// Cholesky's method, also in a copy that holds the panel column by column.
TARGET static int NAMED(factor_symmetric_panel)(Block panel, double *work) {
  const long rows = panel.rows;
  for (long i = 0; i < rows; i++) {
    for (long j = 0; j < panel.columns; j++) work[j * rows + i] = panel.at[i * panel.down + j];
  }
  for (long j = 0; j < panel.columns; j++) {
    double *column = work + j * rows;
    long i = j;
    for (; i + 2 * LANES <= rows; i += 2 * LANES) {
      vector *rest = (vector *)(column + i), upper = rest[0], lower = rest[1];
      for (const double *earlier = work; earlier < column; earlier += rows) {
        upper -= earlier[j] * ((const vector *)(earlier + i))[0];
        lower -= earlier[j] * ((const vector *)(earlier + i))[1];
      }
      rest[0] = upper, rest[1] = lower;
    }
    for (const double *earlier = work; earlier < column; earlier += rows) {
      INDEPENDENT for (long last = i; last < rows; last++) column[last] -= earlier[j] * earlier[last];
    }
    if (!(column[j] > 0)) return 0;
    const double inverse = 1 / __builtin_sqrt(column[j]);
    for (i = j; i < rows; i++) column[i] *= inverse;
  }
  for (long i = 0; i < rows; i++) {
    for (long j = 0; j < panel.columns; j++) panel.at[i * panel.down + j] = work[j * rows + i];
  }
  return 1;
}

TARGET static void NAMED(solve_triangle)(Block triangle, Block b, int lower) {
  for (long step = 0; step < b.rows; step++) {
    const long i = lower ? step : b.rows - 1 - step;
    const double *row = triangle.at + i * triangle.down;
    for (long j = lower ? 0 : i + 1; j < (lower ? i : b.rows); j++) {
      NAMED(combine)(b.at + i * b.down, 1, b.at + j * b.down, b.columns, -row[2 * j], -row[2 * j + 1]);
    }
    if (!lower) NAMED(divide)(b.at + i * b.down, b.columns, row + 2 * i);
  }
}

TARGET static void NAMED(add_scaled_rows)(Block sum, Block factors, Block b) {
  for (long i = 0; i < sum.rows; i++) {
    const double *factor = factors.at + i * factors.down;
    NAMED(combine)(sum.at + i * sum.down, 1, b.at + i * b.down, sum.columns, factor[0], factor[1]);
  }
}

// (size, angle) to (re, im). The angle is reduced to within a quarter turn of zero by half turns, taken in three
// parts (Cody and Waite 1980); adding ROUNDER leaves their number in the last bits, and an odd one flips the sign.
TARGET static void NAMED(from_polar)(double *values, long count) {
  const double ROUNDER = 0x1.8p52;
  for (long j = 0; j < 2 * count; j += 2) {
    union { double real; uint64_t bits; } turns = {values[j + 1] * 0.3183098861837907 + ROUNDER}, size = {values[j]};
    const double n = turns.real - ROUNDER;
    const double x = values[j + 1] - n * 0x1.921fb5p+1 - n * 0x1.110b46p-25 - n * 1.2246467991473532e-16;
    size.bits ^= turns.bits << 63;
    // Taylor's series. The compiler works out the factorials.
    double factorial = 51090942171709440000.0, sine = 1 / factorial, cosine = 21 / factorial;
    UNROLL for (int m = 21; m > 1; m -= 2) {
      factorial /= m * (m - 1);
      sine = 1 / factorial - sine * (x * x);
      cosine = (m - 2) / factorial - cosine * (x * x);
    }
    values[j] = size.real * cosine;
    values[j + 1] = size.real * x * sine;
  }
}

static const Loops NAMED(loops) = {
    NAMED(multiply_add),   NAMED(factor_panel),    NAMED(factor_symmetric_panel),
    NAMED(solve_triangle), NAMED(add_scaled_rows), NAMED(from_polar)};

#undef vector
#undef TILE_COLUMNS
#undef NAMED
#undef TARGET
#undef LANES
#undef TILE_ROWS
#undef TILE_VECTORS
