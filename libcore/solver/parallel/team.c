#include "solver/parallel/team.h"

#include <sched.h>
#include <stdatomic.h>
#include <stddef.h>
#include <time.h>
#ifdef _OPENMP
#include <omp.h>
#endif

enum { SPINS = 2000, YIELDS = 20000, PIECES_PER_THREAD = 16, LEAST_PIECE = 8 };

/* Each thread starts on its own range, which stays in its cache, and then helps the others. */
typedef struct {
    _Alignas(64) _Atomic int64_t next;
    int64_t end;
} range;

static struct {
    _Alignas(64) _Atomic int64_t round; /* odd while a task is open to join */
    ppm_task *task;
    void *context;
    int64_t piece;
    int32_t size;
    _Atomic bool dismissed;
    _Alignas(64) _Atomic int32_t joined;
    range ranges[PPM_MOST_THREADS];
} team = {.size = 1};

static void idle(int64_t *waited) {
    if (++*waited > SPINS + YIELDS)
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    else if (*waited > SPINS)
        sched_yield();
}

static void work(int32_t thread) {
    for (int32_t i = 0; i < team.size; i++) {
        range *from = &team.ranges[(thread + i) % team.size];
        while (atomic_load_explicit(&from->next, memory_order_relaxed) < from->end) {
            const int64_t first = atomic_fetch_add(&from->next, team.piece);
            if (first < from->end)
                team.task(team.context, first,
                          first + team.piece < from->end ? first + team.piece : from->end, thread);
        }
    }
}

/* The leader waits only for those who joined, so a thread without a core holds up nobody. */
void ppm_team_share(ppm_task *task, void *context, int64_t count) {
    if (team.size == 1 || count <= LEAST_PIECE) {
        task(context, 0, count, 0);
        return;
    }
    team.task = task;
    team.context = context;
    team.piece = count / team.size / PIECES_PER_THREAD;
    team.piece = team.piece > LEAST_PIECE ? team.piece : LEAST_PIECE;
    for (int32_t t = 0; t < team.size; t++) {
        atomic_store_explicit(&team.ranges[t].next, count * t / team.size, memory_order_relaxed);
        team.ranges[t].end = count * (t + 1) / team.size;
    }
    team.round++;
    work(0);
    team.round++;
    for (int64_t waited = 0; team.joined > 0;)
        idle(&waited);
}

int32_t ppm_team_size(void) {
    return team.size;
}

#ifdef _OPENMP
static void stand_by(int32_t thread) {
    for (int64_t done = 0, waited = 0; !team.dismissed; idle(&waited)) {
        const int64_t round = team.round;
        if (round % 2 == 0 || round == done)
            continue;
        team.joined++;
        if (team.round == round)
            work(thread);
        team.joined--;
        done = round;
        waited = 0;
    }
}
#endif

bool ppm_team_run(int32_t threads, bool (*lead)(void *context), void *context) {
#ifdef _OPENMP
    bool result = false;
    threads = threads > 0 ? threads : omp_get_max_threads();
    team.dismissed = false;
#pragma omp parallel num_threads(threads < PPM_MOST_THREADS ? threads : PPM_MOST_THREADS)
    if (omp_get_thread_num() == 0) {
        team.size = omp_get_num_threads();
        result = lead(context);
        team.dismissed = true;
    } else {
        stand_by(omp_get_thread_num());
    }
    team.size = 1;
    return result;
#else
    (void)threads;
    return lead(context);
#endif
}
