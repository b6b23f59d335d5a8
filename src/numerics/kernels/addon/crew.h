// Helper threads that stay, because starting one takes longer than most products do. The caller works too, and takes
// every share that no helper has claimed.
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>

#define MOST_THREADS 16
// A helper looks for work this often, some 100 microseconds in all, before it sleeps.
#define LOOKS_BEFORE_SLEEP 200
// On a busy machine a helper loses its core in the middle of a share. The caller then works alone for so many times
// as long as it had to wait.
#define PATIENCE 30

typedef void (*Work)(void *task, long share);

static struct {
  // One caller at a time holds `hired`; any other works alone.
  pthread_mutex_t hired, rest;
  pthread_cond_t wake;
  long helpers;
  double alone_until;
  Work work;
  void *task;
  atomic_long unclaimed, unfinished, sleepers;
} crew = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};

// A claimed share keeps its task from ending, so the task may be read after the claim.
static int do_one_share(void) {
  long left = crew.unclaimed;
  while (left > 0 && !atomic_compare_exchange_weak(&crew.unclaimed, &left, left - 1)) {}
  if (left <= 0) return 0;
  crew.work(crew.task, left - 1);
  crew.unfinished--;
  return 1;
}

static void *help(void *unused) {
  for (;;) {
    for (int looks = 0; looks < LOOKS_BEFORE_SLEEP; looks++) {
      if (do_one_share()) looks = 0;
      else sched_yield();
    }
    pthread_mutex_lock(&crew.rest);
    crew.sleepers++;
    if (crew.unclaimed == 0) pthread_cond_wait(&crew.wake, &crew.rest);
    crew.sleepers--;
    pthread_mutex_unlock(&crew.rest);
  }
  return NULL;
}

// Node.js unloads an addon with the worker that loaded it, and the helpers would outlive their code.
static int stay_loaded(void) {
  Dl_info addon;
  return dladdr(&crew, &addon) && dlopen(addon.dli_fname, RTLD_LAZY | RTLD_NODELETE);
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static int hire(void) {
  if (pthread_mutex_trylock(&crew.hired) != 0) return 0;
  if (seconds() >= crew.alone_until) return 1;
  pthread_mutex_unlock(&crew.hired);
  return 0;
}

// Calls work(task, share) for each share, on at most as many threads.
static void share_out(Work work, void *task, long shares) {
  if (shares < 2 || !hire()) {
    for (long share = 0; share < shares; share++) work(task, share);
    return;
  }
  for (pthread_t id; crew.helpers < shares - 1 && stay_loaded() && pthread_create(&id, NULL, help, NULL) == 0;) crew.helpers++;
  const double began = seconds();
  crew.work = work;
  crew.task = task;
  crew.unfinished = shares;
  crew.unclaimed = shares;
  if (crew.sleepers > 0) {
    pthread_mutex_lock(&crew.rest);
    for (long share = 1; share < shares; share++) pthread_cond_signal(&crew.wake);
    pthread_mutex_unlock(&crew.rest);
  }
  while (do_one_share()) {}
  const double done = seconds(), due = 2 * done - began;
  while (crew.unfinished > 0) {
    if (seconds() > due) sched_yield();
  }
  const double ended = seconds();
  if (ended > due) crew.alone_until = ended + PATIENCE * (ended - due);
  pthread_mutex_unlock(&crew.hired);
}
