#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

#include "team.h"

enum {
    STACK_BYTES = 1 << 20,
    SPINS = 200000,             /* about as long as falling asleep and waking takes */
    WAITING_NANOSECONDS = 20000000,
    HUGE_PAGE_BYTES = 2 << 20,
};

typedef struct {
    task *run;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_int running;
    pthread_mutex_t lock;
    pthread_cond_t finished;
#ifdef __GLIBC__
    cpu_set_t allowed;
    bool was_steered;
#endif
} team;

typedef struct {
    team *team;
    worker worker;
    int slot;
    pthread_t thread;
} member;

void poll_interrupt(worker *w)
{
    w->cycles = 0;
    if (!w->is_caller || atomic_load(&w->job->stopped))
        return;
    const int rounding = fegetround();
    if (w->job->is_interrupted())
        atomic_store(&w->job->stopped, true);
    fesetround(rounding); /* a signal handler may have run any Python code */
}

static void take_tasks(team *t, worker *w, int slot)
{
    size_t index;
    while (proceed(w, 0) && (index = atomic_fetch_add(&t->next, 1)) < t->count)
        t->run(t->context, w, slot, index);
}

/* Linux often queues a new thread behind its busy parent for milliseconds, while other cores idle.
   So threads start anywhere but on the parent's core, and are then set free. */
static void steer_away(team *t, pthread_attr_t *attributes)
{
#ifdef __GLIBC__
    const int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof t->allowed, &t->allowed) || CPU_COUNT(&t->allowed) < 2)
        return;
    cpu_set_t others = t->allowed;
    CPU_CLR(own, &others);
    t->was_steered = !pthread_attr_setaffinity_np(attributes, sizeof others, &others);
#endif
}

static void set_free(const team *t)
{
#ifdef __GLIBC__
    if (t->was_steered)
        sched_setaffinity(0, sizeof t->allowed, &t->allowed);
#endif
}

static void *run_member(void *argument)
{
    member *m = argument;
    set_free(m->team);
    use_default_floats();
    worker own = m->worker; /* on its own stack, where no other thread shares the cache line */
    take_tasks(m->team, &own, m->slot);
    pthread_mutex_lock(&m->team->lock);
    atomic_fetch_sub(&m->team->running, 1);
    pthread_cond_signal(&m->team->finished);
    pthread_mutex_unlock(&m->team->lock);
    return NULL;
}

/* Starts what threads it can. They block all signals, which belong to the caller. */
static int start_members(member *members, int count)
{
    sigset_t all, previous;
    pthread_attr_t attributes;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    steer_away(members->team, &attributes);
    int started = 0;
    for (; started < count; started++) {
        member *m = &members[started];
        atomic_fetch_add(&m->team->running, 1);
        if (pthread_create(&m->thread, &attributes, run_member, m)) {
            atomic_fetch_sub(&m->team->running, 1);
            break;
        }
    }
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

static void wait_for_members(team *t, worker *w)
{
    for (int spin = 0; spin < SPINS && atomic_load(&t->running); spin++) {}
    while (atomic_load(&t->running)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += WAITING_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_mutex_lock(&t->lock);
        if (atomic_load(&t->running))
            pthread_cond_timedwait(&t->finished, &t->lock, &until);
        pthread_mutex_unlock(&t->lock);
        poll_interrupt(w);
    }
}

void run_in_parallel(worker *w, int threads, size_t count, task *run, void *context)
{
    if ((size_t)threads > count)
        threads = (int)count;
    if (threads <= 1) {
        for (size_t index = 0; index < count && proceed(w, 0); index++)
            run(context, w, 0, index);
        return;
    }
    team t = {.run = run, .context = context, .count = count,
              .lock = PTHREAD_MUTEX_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};
    worker own = *w;
    own.threads = w->threads / threads;
    member members[threads - 1];
    for (int i = 0; i < threads - 1; i++) {
        members[i] = (member){.team = &t, .worker = own, .slot = i + 1};
        members[i].worker.is_caller = false;
    }
    const int started = start_members(members, threads - 1);
    take_tasks(&t, &own, 0);
    wait_for_members(&t, &own);
    for (int i = 0; i < started; i++)
        pthread_join(members[i].thread, NULL);
    w->cycles = own.cycles;
}

element *allocate_workspace(size_t bytes)
{
    /* Faulting in small pages one by one can take longer than the computation that fills them. */
    const bool is_large = bytes >= HUGE_PAGE_BYTES / 2;
    const size_t alignment = is_large ? HUGE_PAGE_BYTES : 64;
    void *memory;
    bytes = (bytes + alignment) / alignment * alignment;
    if (posix_memalign(&memory, alignment, bytes))
        return NULL;
#ifdef MADV_HUGEPAGE
    if (is_large)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}
