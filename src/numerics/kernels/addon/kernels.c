// The Node-API face of the native kernels. Any number of threads may load it.
#define _GNU_SOURCE
#define NAPI_VERSION 8
#include <node_api.h>
#include <stdint.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#include "crew.h"

// Sizes of the packed panels, in doubles: the right one stays in L2, a strip of the left one in L1.
#define PACKED_ROWS 1056
#define PACKED_DEPTH 256
#define PACKED_COLUMNS 192
#define WORK_SIZE ((PACKED_ROWS + PACKED_COLUMNS) * PACKED_DEPTH)
#define ALIGNMENT 64
// Threads share a product in multiples of every microkernel's sides.
#define SHARED_ROWS 12
#define SHARED_COLUMNS 16

#ifdef __clang__
#define UNROLL _Pragma("unroll")
#define INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define UNROLL _Pragma("GCC unroll 16")
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

typedef struct {
  double *at;
  long rows, columns, down, across;
} Block;

typedef struct {
  void (*multiply_add)(Block, double, Block, Block, int, double *);
  void (*factor_panel)(Block, long, long, int32_t *, double *);
  int (*factor_symmetric_panel)(Block, double *);
  void (*solve_triangle)(Block, Block, int);
  void (*add_scaled_rows)(Block, Block, Block);
  void (*from_polar)(double *, long);
} Loops;

static inline long least(long a, long b) { return a < b ? a : b; }

static inline Block part(Block block, long row, long rows, long column, long columns) {
  return (Block){block.at + row * block.down + column * block.across, rows, columns, block.down, block.across};
}

static inline void copy_complex(Block to, Block from) {
  for (long i = 0; i < to.rows; i++) {
    for (long j = 0; j < to.columns; j++) memcpy(part(to, i, 1, j, 1).at, part(from, i, 1, j, 1).at, 16);
  }
}

static inline void swap_runs(double *restrict a, double *restrict b, long length) {
  for (long j = 0; j < length; j++) {
    const double held = a[j];
    a[j] = b[j];
    b[j] = held;
  }
}

#ifdef __x86_64__
#define NAMED(name) name##_avx512
#define TARGET __attribute__((target("avx512f,fma")))
#define LANES 8
#define TILE_ROWS 12
#define TILE_VECTORS 2
#include "loops.h"

#define NAMED(name) name##_avx2
#define TARGET __attribute__((target("avx2,fma")))
#define LANES 4
#define TILE_ROWS 6
#define TILE_VECTORS 2
#include "loops.h"
#elif defined(__aarch64__)
#define NAMED(name) name##_neon
#define TARGET
#define LANES 2
#define TILE_ROWS 6
#define TILE_VECTORS 4
#include "loops.h"
#endif

typedef struct {
  napi_env env;
  napi_value values[24];
  int next, valid;
  const Loops *loops;
} Call;

static Call begin(napi_env env, napi_callback_info info) {
  Call call = {.env = env, .valid = 1};
  size_t count = sizeof call.values / sizeof *call.values;
  napi_get_cb_info(env, info, &count, call.values, NULL, (void **)&call.loops);
  return call;
}

static double take_number(Call *call) {
  double value = 0;
  call->valid &= napi_get_value_double(call->env, call->values[call->next++], &value) == napi_ok;
  return value;
}

static long take_size(Call *call) {
  const double value = take_number(call);
  call->valid &= value >= 0 && value < 2147483648.0;
  return call->valid ? (long)value : 0;
}

static void *take_array(Call *call, napi_typedarray_type wanted, long needed) {
  napi_typedarray_type type;
  size_t length = 0;
  void *data = NULL;
  const napi_status status = napi_get_typedarray_info(call->env, call->values[call->next++], &type, &length, &data, NULL, NULL);
  call->valid &= status == napi_ok && type == wanted && (long)length >= needed;
  return data;
}

// A block arrives as offset, row stride, column stride and array, and must lie inside that array.
static Block take_block(Call *call, long rows, long columns, long width) {
  const long offset = take_size(call), down = take_size(call), across = take_size(call);
  const long end = rows && columns ? offset + (rows - 1) * down + (columns - 1) * across + width : 0;
  double *data = take_array(call, napi_float64_array, end);
  return (Block){data + offset, rows, columns, down, across};
}

static double *take_work(Call *call, long needed) {
  const uintptr_t data = (uintptr_t)take_array(call, napi_float64_array, needed + ALIGNMENT / 8);
  return (double *)((data + ALIGNMENT - 1) & ~(uintptr_t)(ALIGNMENT - 1));
}

static int accepted(Call *call, int shapes_agree) {
  if (!call->valid || !shapes_agree) napi_throw_range_error(call->env, NULL, "A block does not fit its array");
  return call->valid && shapes_agree;
}

// The length of each share, in whole steps.
static long share_length(long whole, long threads, long step) {
  return step * ((whole + threads * step - 1) / (threads * step));
}

static long share_count(long whole, long length) { return length ? (whole + length - 1) / length : 0; }

typedef struct {
  const Loops *loops;
  Block c, a, b;
  double factor, *work;
  int width, by_rows;
  long length;
} Product;

// The sum is cut along its longer side. Each entry is summed in the same order whatever the number of threads.
static void multiply_share(void *task, long share) {
  Product p = *(Product *)task;
  const long first = share * p.length, length = least(p.length, (p.by_rows ? p.c.rows : p.c.columns) - first);
  p.c = p.by_rows ? part(p.c, first, length, 0, p.c.columns) : part(p.c, 0, p.c.rows, first, length);
  if (p.by_rows) p.a = part(p.a, first, length, 0, p.a.columns);
  else p.b = part(p.b, 0, p.b.rows, first, length);
  p.loops->multiply_add(p.c, p.factor, p.a, p.b, p.width, p.work + share * WORK_SIZE);
}

typedef struct {
  const Loops *loops;
  double *values;
  long count, length;
} Polar;

static void polar_share(void *task, long share) {
  const Polar *p = task;
  p->loops->from_polar(p->values + 2 * share * p->length, least(p->length, p->count - share * p->length));
}

typedef struct {
  const Loops *loops;
  Block sum, factors, b;
  long length;
} Scaling;

static void scaling_share(void *task, long share) {
  const Scaling *s = task;
  const long first = share * s->length, rows = least(s->length, s->sum.rows - first), columns = s->sum.columns;
  s->loops->add_scaled_rows(part(s->sum, first, rows, 0, columns), part(s->factors, first, rows, 0, 1),
                            part(s->b, first, rows, 0, columns));
}

static long take_threads(Call *call) {
  const long threads = least(take_size(call), MOST_THREADS);
  call->valid &= threads > 0;
  return threads;
}

static napi_value multiply_add(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long rows = take_size(&call), columns = take_size(&call), depth = take_size(&call), width = take_size(&call);
  const double factor = take_number(&call);
  const Block c = take_block(&call, rows, columns, width);
  const Block a = take_block(&call, rows, depth, width), b = take_block(&call, depth, columns, width);
  const long threads = take_threads(&call);
  double *work = take_work(&call, threads * WORK_SIZE);
  if (accepted(&call, c.across == width && (width == 1 || width == 2))) {
    const int by_rows = rows > columns;
    const long side = by_rows ? rows : columns;
    const long length = share_length(side, threads, by_rows ? SHARED_ROWS : SHARED_COLUMNS);
    Product product = {call.loops, c, a, b, factor, work, (int)width, by_rows, length};
    share_out(multiply_share, &product, share_count(side, length));
  }
  return NULL;
}

static napi_value factor_panel(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long size = take_size(&call), start = take_size(&call), width = take_size(&call);
  const Block matrix = take_block(&call, size, size, 2);
  int32_t *pivots = take_array(&call, napi_int32_array, size);
  double *work = take_work(&call, 2 * size * width);
  if (accepted(&call, matrix.across == 2 && start + width <= size)) {
    call.loops->factor_panel(matrix, start, width, pivots, work);
  }
  return NULL;
}

static napi_value factor_symmetric_panel(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long rows = take_size(&call), columns = take_size(&call);
  const Block panel = take_block(&call, rows, columns, 1);
  double *work = take_work(&call, rows * columns);
  napi_value definite = NULL;
  if (accepted(&call, panel.across == 1 && columns <= rows)) {
    napi_get_boolean(env, call.loops->factor_symmetric_panel(panel, work), &definite);
  }
  return definite;
}

static napi_value solve_triangle(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long rows = take_size(&call), columns = take_size(&call), lower = take_size(&call);
  const Block triangle = take_block(&call, rows, rows, 2), b = take_block(&call, rows, columns, 2);
  if (accepted(&call, triangle.across == 2 && b.across == 2)) call.loops->solve_triangle(triangle, b, (int)lower);
  return NULL;
}

static napi_value add_scaled_rows(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long rows = take_size(&call), columns = take_size(&call);
  const Block sum = take_block(&call, rows, columns, 2), factors = take_block(&call, rows, 1, 2);
  const Block b = take_block(&call, rows, columns, 2);
  const long threads = take_threads(&call);
  if (accepted(&call, sum.across == 2 && b.across == 2)) {
    Scaling scaling = {call.loops, sum, factors, b, share_length(rows, threads, 1)};
    share_out(scaling_share, &scaling, share_count(rows, scaling.length));
  }
  return NULL;
}

static napi_value from_polar(napi_env env, napi_callback_info info) {
  Call call = begin(env, info);
  const long count = take_size(&call);
  double *values = take_array(&call, napi_float64_array, 2 * count);
  const long threads = take_threads(&call);
  if (accepted(&call, 1)) {
    Polar polar = {call.loops, values, count, share_length(count, threads, 64)};
    share_out(polar_share, &polar, share_count(count, polar.length));
  }
  return NULL;
}

// glibc gives a freed array of a megabyte back to the system, and mapping the next one costs more than filling it.
// So the heap keeps its memory, and gets a stretch of address space that may be mapped in huge pages.
static napi_value reuse_memory(napi_env env, napi_callback_info info) {
#ifdef __GLIBC__
  const uintptr_t page = sysconf(_SC_PAGESIZE), start = ((uintptr_t)sbrk(0) + page - 1) & ~(page - 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 320 << 20);
  mallopt(M_TOP_PAD, 256 << 20);
  void *volatile growth = malloc(24 << 20);
  mallopt(M_TOP_PAD, 128 << 10);
  if ((uintptr_t)sbrk(0) > start) madvise((void *)start, (uintptr_t)sbrk(0) - start, MADV_HUGEPAGE);
  free(growth);
#endif
  return NULL;
}

static void export_loops(napi_env env, napi_value exports, const char *name, const Loops *loops) {
  napi_value set, work_size;
  napi_create_object(env, &set);
  napi_create_uint32(env, WORK_SIZE + ALIGNMENT / 8, &work_size);
  const napi_property_descriptor members[] = {
      {.utf8name = "workSize", .value = work_size},
      {.utf8name = "multiplyAdd", .method = multiply_add, .data = (void *)loops},
      {.utf8name = "factorPanel", .method = factor_panel, .data = (void *)loops},
      {.utf8name = "factorSymmetricPanel", .method = factor_symmetric_panel, .data = (void *)loops},
      {.utf8name = "solveTriangle", .method = solve_triangle, .data = (void *)loops},
      {.utf8name = "addScaledRows", .method = add_scaled_rows, .data = (void *)loops},
      {.utf8name = "fromPolar", .method = from_polar, .data = (void *)loops},
      {.utf8name = "reuseMemory", .method = reuse_memory},
  };
  napi_define_properties(env, set, sizeof members / sizeof *members, members);
  napi_set_named_property(env, exports, name, set);
}

// Exports the instruction sets that this processor runs, fastest first.
NAPI_MODULE_INIT() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) export_loops(env, exports, "avx512", &loops_avx512);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) export_loops(env, exports, "avx2", &loops_avx2);
#elif defined(__aarch64__)
  export_loops(env, exports, "neon", &loops_neon);
#endif
  return exports;
}
