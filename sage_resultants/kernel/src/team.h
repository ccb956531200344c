/* Threads, and stopping them on Ctrl-C.

   Threads live only inside `run_in_parallel`, so there is no pool for `fork` to break. No signal
   handler jumps out of the kernel: the calling thread polls, and every thread returns by itself. */
#ifndef TEAM_H
#define TEAM_H

#include <fenv.h>
#include <stdatomic.h>

#include "ring.h"

enum {
    MAX_THREADS = 256,
    POLLING_CYCLES = 4000000,
    THREAD_CYCLES = 500000,     /* less work than this does not repay starting a thread */
};

typedef enum {
    DONE,
    SINGULAR,       /* a row became zero, so the resultant is zero */
    NO_PIVOT,       /* a row is neither zero nor holds a unit: zero divisors, or lanes that differ */
    INTERRUPTED,
    NO_MEMORY,
} outcome;

typedef struct {
    atomic_bool stopped;
    bool (*is_interrupted)(void);
} job;

/* What one thread knows. */
typedef struct {
    const ring *ring;
    job *job;
    int threads;        /* that it may start, itself included */
    bool is_caller;
    double cycles;      /* since it last polled */
} worker;

/* Task `index`, on the thread numbered `slot`. */
typedef void task(void *context, worker *, int slot, size_t index);

/* Runs the tasks 0, ..., count - 1 on up to `threads` threads, which share out the worker's own. */
void run_in_parallel(worker *, int threads, size_t count, task *, void *context);

void poll_interrupt(worker *);

/* Arithmetic in doubles needs rounding to nearest and no traps, whatever another library has left behind.
   Returns the thread's former state, for `fesetenv`. */
static inline fenv_t use_default_floats(void)
{
    fenv_t former;
    fegetenv(&former);
    fesetenv(FE_DFL_ENV);
    return former;
}

/* Counts work, and says whether to go on. */
static inline bool proceed(worker *w, double cycles)
{
    if ((w->cycles += cycles) > POLLING_CYCLES)
        poll_interrupt(w);
    return !atomic_load_explicit(&w->job->stopped, memory_order_relaxed);
}

/* The number of threads that this much work can keep busy. */
static inline int threads_for(const worker *w, double cycles)
{
    if (cycles >= (double)w->threads * THREAD_CYCLES)
        return w->threads;
    return cycles < 2 * THREAD_CYCLES ? 1 : (int)(cycles / THREAD_CYCLES);
}

/* Uninitialised memory, aligned for vectors; release it with `free`. */
element *allocate_workspace(size_t bytes);

#endif
