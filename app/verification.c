#include "app/verification.h"

#include <pthread.h>
#include <stdlib.h>

#include "app/set_file.h"
#include "engine/replay.h"
#include "vm/load.h"

enum {
    // Sets that may be open ahead of the one that is to be reported next, for each thread.
    SETS_AHEAD = 2,
    THREAD_STACK_SIZE = 16 << 20,
};

typedef struct {
    VerifiedSet result;
    MbSet set;
    Program *program;
    bool loaded;
    size_t next_level;
    size_t users; // threads with a world on its program
} Job;

// All under `lock`.
typedef struct {
    const Verification *verification;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Job *jobs; // a ring
    size_t ring_size;
    size_t next_to_load;
    size_t next_to_report;
} Pool;

static Job *job_number(const Pool *pool, size_t number) {
    return &pool->jobs[number % pool->ring_size];
}

static void load_job(Job *job, size_t only_level) {
    VerifiedSet *result = &job->result;
    if (!set_file_read(&job->set, result->path, &result->report)) {
        return;
    }
    if (only_level > job->set.level_count) {
        report_set_error(&result->report, "no level %zu: the set has %zu", only_level,
                         job->set.level_count);
        return;
    }
    result->program = job->program = program_load(&job->set);
    result->first_level = only_level ? only_level - 1 : 0;
    result->level_count = only_level ? 1 : job->set.level_count;
    result->verdicts = allocate(result->level_count, sizeof(Verdict));
}

static Verdict judge(World *world, size_t level_index) {
    const MbSet *set = world->program->set;
    const MbSolution *solution = mb_find_solution(set, &set->levels[level_index]);
    if (!solution) {
        return (Verdict){0};
    }
    const size_t played = replay_level(world, level_index, solution->keys);
    return (Verdict){true, world->status, played, solution->keys.size};
}

// The next two are entered and left with the lock held, and let go of it for the slow part.
static void work_on_levels(Pool *pool, Job *job) {
    World *world = NULL;
    job->users++;
    while (job->next_level < job->result.level_count) {
        const size_t index = job->next_level++;
        pthread_mutex_unlock(&pool->lock);
        world = world ? world : world_create(job->program, WORLD_FORWARD_ONLY);
        job->result.verdicts[index] = judge(world, job->result.first_level + index);
        pthread_mutex_lock(&pool->lock);
    }
    world_free(world);
    job->users--;
}

static void load_next(Pool *pool) {
    const Verification *verification = pool->verification;
    Job *job = job_number(pool, pool->next_to_load);
    *job = (Job){.result.path = verification->paths->items[pool->next_to_load++]};
    pthread_mutex_unlock(&pool->lock);
    load_job(job, verification->only_level);
    pthread_mutex_lock(&pool->lock);
    job->loaded = true;
    pthread_cond_broadcast(&pool->changed);
}

static bool has_levels_left(const Job *job) {
    return job->loaded && job->next_level < job->result.level_count;
}

static void report_finished(Pool *pool) {
    while (pool->next_to_report < pool->next_to_load) {
        Job *job = job_number(pool, pool->next_to_report);
        if (!job->loaded || has_levels_left(job) || job->users) {
            return;
        }
        pool->verification->report(pool->verification->context, &job->result);
        free(job->result.verdicts);
        program_free(job->program);
        mb_free(&job->set);
        pool->next_to_report++;
        pthread_cond_broadcast(&pool->changed);
    }
}

static Job *find_work(const Pool *pool) {
    for (size_t i = pool->next_to_report; i < pool->next_to_load; i++) {
        if (has_levels_left(job_number(pool, i))) {
            return job_number(pool, i);
        }
    }
    return NULL;
}

static void *run_worker(void *context) {
    Pool *pool = context;
    const size_t total = pool->verification->paths->count;
    pthread_mutex_lock(&pool->lock);
    while (pool->next_to_report < total) {
        Job *job = find_work(pool);
        if (job) {
            work_on_levels(pool, job);
        } else if (pool->next_to_load < total &&
                   pool->next_to_load - pool->next_to_report < pool->ring_size) {
            load_next(pool);
        } else {
            pthread_cond_wait(&pool->changed, &pool->lock);
        }
        report_finished(pool);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

void verify_sets(const Verification *verification) {
    Pool pool = {
        .verification = verification,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .ring_size = verification->thread_count * SETS_AHEAD,
    };
    pool.jobs = allocate(pool.ring_size, sizeof(Job));
    pthread_t *threads = allocate(verification->thread_count, sizeof *threads);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    // This thread works too, so failing to start others only makes it slower.
    size_t started = 0;
    while (started + 1 < verification->thread_count &&
           pthread_create(&threads[started], &attributes, run_worker, &pool) == 0) {
        started++;
    }
    run_worker(&pool);
    for (size_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    pthread_attr_destroy(&attributes);
    free(threads);
    free(pool.jobs);
}
