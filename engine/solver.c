// The search goes a layer at a time, and through a layer a batch of jobs at a time. Workers run a
// batch's jobs against the set of states seen, which stands still meanwhile. Their findings are
// then taken in the jobs' order, so the outcome is that of a search with one thread.
#include "engine/solver.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

#include "engine/solver/trail.h"
#include "engine/solver/worker.h"

enum {
    MAX_THREADS = 64,
    JOBS_PER_THREAD = 16,
    THREAD_STACK_SIZE = 16 << 20, // for MAX_NESTING; some systems give a thread far less
    // Compressing takes time, so it starts once waiting states take this much, or this share.
    MAX_PLAIN_MEMORY = 64 << 20,
    PLAIN_SHARE = 8,
};

typedef struct Search Search;

typedef struct {
    Search *search;
    Worker *worker; // made when first needed
    pthread_t thread;
} Hand;

struct Search {
    const SolverTask *task;
    double start_time;
    HashSet seen;
    Trail trail;
    ChunkQueue layer;
    ChunkQueue next_layer;
    Hand hands[MAX_THREADS];
    size_t hand_count;

    Job *jobs;
    size_t job_count;
    atomic_size_t next_job;

    pthread_mutex_t lock; // for all below, while workers run
    SolverProgress progress;
    ptrdiff_t chunk_memory;
    bool finished;
    SolverOutcome outcome;
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void finish(Search *search, SolverOutcome outcome) {
    if (!search->finished) {
        search->finished = true;
        search->outcome = outcome;
    }
}

static void check_limits(Search *search) {
    const SolverTask *task = search->task;
    SolverProgress *progress = &search->progress;
    const size_t memory = (size_t)(search->chunk_memory > 0 ? search->chunk_memory : 0) +
                          search->seen.memory + search->trail.keys.size + search->trail.bits.size;
    progress->memory = memory > progress->memory ? memory : progress->memory;
    progress->seconds = now() - search->start_time;
    if (task->max_memory && memory > task->max_memory) {
        finish(search, SOLVER_OUT_OF_MEMORY);
    } else if (task->max_seconds > 0 && progress->seconds > task->max_seconds) {
        finish(search, SOLVER_OUT_OF_TIME);
    } else if (task->keep_going && !task->keep_going(task->context, progress)) {
        finish(search, SOLVER_CANCELLED);
    }
}

static bool supervise(void *context, uint64_t turns, ptrdiff_t memory) {
    Search *search = context;
    pthread_mutex_lock(&search->lock);
    search->progress.turns += turns;
    search->chunk_memory += memory;
    if (!search->finished) {
        check_limits(search);
    }
    const bool go_on = !search->finished;
    pthread_mutex_unlock(&search->lock);
    return go_on;
}

static Worker *worker_of(Hand *hand) {
    if (!hand->worker) {
        hand->worker =
            worker_create(hand->search->task, &hand->search->seen, supervise, hand->search);
    }
    return hand->worker;
}

// After a win, the jobs that have not been started are of no interest.
static void *run_jobs(void *argument) {
    Hand *hand = argument;
    Search *search = hand->search;
    for (size_t i; (i = atomic_fetch_add(&search->next_job, 1)) < search->job_count;) {
        if (!worker_run(worker_of(hand), &search->jobs[i]) || search->jobs[i].won) {
            atomic_store(&search->next_job, search->job_count);
        }
    }
    return NULL;
}

static void deal_jobs(Search *search) {
    const size_t share = search->task->max_memory / PLAIN_SHARE;
    const size_t plain_limit = share && share < MAX_PLAIN_MEMORY ? share : MAX_PLAIN_MEMORY;
    const size_t most = search->hand_count > 1 ? search->hand_count * JOBS_PER_THREAD : 1;
    for (search->job_count = 0; search->job_count < most && search->layer.first;) {
        Job *job = &search->jobs[search->job_count++];
        job->compress_output = (size_t)search->chunk_memory > plain_limit;
        for (size_t states = 0; states < CHUNK_STATES && search->layer.first;) {
            states += search->layer.first->count;
            chunk_queue_add(&job->input, chunk_queue_take(&search->layer));
        }
    }
    atomic_store(&search->next_job, 0);
}

// The caller's thread is the first hand, and does all the work if no other can be started.
static void run_batch(Search *search) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    size_t started = 1;
    while (started < search->hand_count && started < search->job_count &&
           pthread_create(&search->hands[started].thread, &attributes, run_jobs,
                          &search->hands[started]) == 0) {
        started++;
    }
    pthread_attr_destroy(&attributes);
    run_jobs(&search->hands[0]);
    while (--started) {
        pthread_join(search->hands[started].thread, NULL);
    }
}

static void finish_states_before(Trail *trail, size_t state) {
    while (trail->finished < state) {
        trail_finish_state(trail);
    }
}

static void take_findings(Search *search, Job *job) {
    Trail *trail = &search->trail;
    const size_t first_parent = trail->finished;
    const Link *link = job->links.items;
    for (Chunk *chunk; (chunk = chunk_queue_take(&job->output));) {
        for (size_t i = 0; i < chunk->count; i++, link++) {
            if (hash_set_add(&search->seen, chunk->hashes[i])) {
                finish_states_before(trail, first_parent + link->parent);
                trail_add_state(trail, link->key);
                search->progress.states++;
            } else {
                chunk->hashes[i] = 0;
            }
        }
        chunk_queue_add(&search->next_layer, chunk);
    }
    if (job->won) {
        finish_states_before(trail, first_parent + link->parent);
        trail_add_state(trail, link->key);
        finish(search, SOLVER_SOLVED);
    }
    finish_states_before(trail, first_parent + job->state_count);
    job->links.count = 0;
    job->state_count = 0;
}

static void search_layer(Search *search) {
    const uint64_t states_before = search->progress.states;
    search->layer = search->next_layer;
    search->next_layer = (ChunkQueue){0};
    while (search->layer.first && !search->finished) {
        deal_jobs(search);
        run_batch(search);
        for (size_t i = 0; i < search->job_count && !search->finished; i++) {
            take_findings(search, &search->jobs[i]);
        }
    }
    if (search->finished) {
        return;
    }
    search->progress.depth++;
    if (search->progress.states == states_before) {
        finish(search, SOLVER_NO_SOLUTION);
    } else if (search->progress.depth == search->task->max_moves) {
        finish(search, SOLVER_OUT_OF_MOVES);
    }
}

static void open_search(Search *search) {
    Job job = {0};
    const Result result = worker_open(worker_of(&search->hands[0]), &job);
    search->next_layer = job.output;
    search->progress.states = 1;
    if (result == RESULT_PLAYING) {
        hash_set_add(&search->seen, job.output.first->hashes[0]);
    } else {
        finish(search, result == RESULT_WON ? SOLVER_SOLVED : SOLVER_NO_SOLUTION);
    }
}

static Search *search_create(const SolverTask *task) {
    Search *search = allocate(1, sizeof *search);
    search->task = task;
    search->start_time = now();
    search->hand_count = task->threads > MAX_THREADS ? MAX_THREADS
                         : task->threads             ? task->threads
                                                     : 1;
    for (size_t i = 0; i < search->hand_count; i++) {
        search->hands[i].search = search;
    }
    search->jobs = allocate(search->hand_count * JOBS_PER_THREAD, sizeof *search->jobs);
    pthread_mutex_init(&search->lock, NULL);
    return search;
}

static void search_free(Search *search) {
    for (size_t i = 0; i < search->hand_count * JOBS_PER_THREAD; i++) {
        chunk_queue_free(&search->jobs[i].input);
        chunk_queue_free(&search->jobs[i].output);
        free(search->jobs[i].links.items);
    }
    for (size_t i = 0; i < search->hand_count; i++) {
        if (search->hands[i].worker) {
            worker_free(search->hands[i].worker);
        }
    }
    free(search->jobs);
    chunk_queue_free(&search->layer);
    chunk_queue_free(&search->next_layer);
    hash_set_free(&search->seen);
    trail_free(&search->trail);
    pthread_mutex_destroy(&search->lock);
    free(search);
}

SolverOutcome solve(const SolverTask *task, Buffer *solution, SolverProgress *progress) {
    Search *search = search_create(task);
    open_search(search);
    while (!search->finished) {
        search_layer(search);
    }
    const SolverOutcome outcome = search->outcome;
    if (outcome == SOLVER_SOLVED) {
        trail_follow(&search->trail, solution);
    }
    *progress = search->progress;
    progress->seconds = now() - search->start_time;
    search_free(search);
    return outcome;
}
