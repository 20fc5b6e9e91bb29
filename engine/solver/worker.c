#include "engine/solver/worker.h"

#include <stdlib.h>
#include <string.h>

#include "engine/effort.h"
#include "engine/solver/hash_memo.h"

enum {
    RECENT_HASHES = 4096,
    WORK_PER_TRY = 200,
    WORK_BETWEEN_REPORTS = 1000 * 1000,
};

struct Worker {
    const SolverTask *task;
    const HashSet *seen;
    World *world;
    Supervisor *supervisor;
    void *context;

    // Not yet told to the supervisor.
    uint64_t turns;
    int64_t work;
    ptrdiff_t memory;

    Buffer parents;
    HashMemo memo; // of the state being expanded
    Buffer snapshot;
    ChunkWriter writer;
    // Some of what this job has found, which `seen` will only learn of afterwards.
    uint64_t recent[RECENT_HASHES];
};

Worker *worker_create(const SolverTask *task, const HashSet *seen, Supervisor *supervisor,
                      void *context) {
    Worker *worker = allocate(1, sizeof *worker);
    worker->task = task;
    worker->seen = seen;
    worker->supervisor = supervisor;
    worker->context = context;
    worker->world = world_create(task->program, WORLD_WITH_SNAPSHOTS);
    world_start(worker->world, task->level_index);
    world_set_hash_filter(worker->world, &task->space->filter);
    return worker;
}

void worker_free(Worker *worker) {
    world_free(worker->world);
    buffer_free(&worker->parents);
    free(worker->memo.overwritten.items);
    buffer_free(&worker->snapshot);
    chunk_writer_free(&worker->writer);
    free(worker);
}

static bool report(Worker *worker) {
    const bool go_on = worker->supervisor(worker->context, worker->turns, worker->memory);
    worker->turns = 0;
    worker->work = 0;
    worker->memory = 0;
    return go_on;
}

static void finish_chunk(Worker *worker, Job *job) {
    if (worker->writer.count) {
        Chunk *chunk = chunk_finish(&worker->writer, job->compress_output);
        chunk_queue_add(&job->output, chunk);
        worker->memory += (ptrdiff_t)chunk->memory;
    }
}

static void keep_state(Worker *worker, Job *job, uint64_t hash) {
    buffer_truncate(&worker->snapshot, 0);
    world_snapshot(worker->world, &worker->snapshot);
    if (chunk_add(&worker->writer, hash, buffer_bytes(&worker->snapshot))) {
        finish_chunk(worker, job);
    }
    worker->work += (int64_t)worker->snapshot.size;
}

static uint64_t state_hash(Worker *worker) {
    const uint64_t hash = hash_memo_hash(&worker->memo, worker->world);
    return hash ? hash : 1;
}

Result worker_open(Worker *worker, Job *job) {
    World *world = worker->world;
    const Bytes opening = worker->task->opening;
    for (size_t i = 0; i < opening.size && world->status.result == RESULT_PLAYING; i++) {
        world_key(world, opening.data[i]);
    }
    if (world->status.result == RESULT_PLAYING) {
        keep_state(worker, job, state_hash(worker));
        finish_chunk(worker, job);
    }
    return world->status.result;
}

static bool is_new(Worker *worker, uint64_t hash) {
    uint64_t *recent = &worker->recent[hash % RECENT_HASHES];
    if (*recent == hash) {
        return false;
    }
    *recent = hash;
    return !hash_set_has(worker->seen, hash);
}

// Returns the hash of the state that the key leads to, or 0 if the level is over.
static uint64_t try_key(Worker *worker, Job *job, Link link, uint64_t parent_hash) {
    World *world = worker->world;
    world_key(world, link.key);
    worker->turns++;
    // Restoring and hashing take time too, and an array may be large without showing in a snapshot.
    worker->work += WORK_PER_TRY + world_turn_work(world) + (int64_t)world->program->array_words;
    job->won = world->status.result == RESULT_WON;
    const uint64_t hash = world->status.result == RESULT_PLAYING ? state_hash(worker) : 0;
    const bool keep = hash && hash != parent_hash && is_new(worker, hash);
    if (keep) {
        keep_state(worker, job, hash);
    }
    if (keep || job->won) {
        LIST_ADD(job->links, link);
    }
    return hash;
}

static bool expand_state(Worker *worker, Job *job, Bytes snapshot, uint64_t hash) {
    world_restore(worker->world, snapshot);
    hash_memo_take(&worker->memo, worker->world);
    const Bytes keys = keys_to_try(worker->task->space, worker->world);
    const uint32_t parent = (uint32_t)job->state_count++;
    uint64_t present = hash;
    for (size_t i = 0; i < keys.size && !job->won; i++) {
        // Many keys change nothing, and need no taking back.
        if (present != hash) {
            world_restore(worker->world, snapshot);
            hash_memo_recall(&worker->memo, worker->world);
        }
        present = try_key(worker, job, (Link){parent, keys.data[i]}, hash);
        worker->work += (int64_t)snapshot.size;
        if (worker->work >= WORK_BETWEEN_REPORTS && !report(worker)) {
            return false;
        }
    }
    return true;
}

static bool expand_chunk(Worker *worker, Job *job, const Chunk *chunk) {
    const uint8_t *next = chunk_open(chunk, &worker->parents);
    for (size_t i = 0; i < chunk->count && !job->won; i++) {
        const Bytes snapshot = chunk_next_snapshot(&next);
        if (chunk->hashes[i] && !expand_state(worker, job, snapshot, chunk->hashes[i])) {
            return false;
        }
    }
    return true;
}

bool worker_run(Worker *worker, Job *job) {
    memset(worker->recent, 0, sizeof worker->recent);
    bool go_on = true;
    for (Chunk *chunk; (chunk = chunk_queue_take(&job->input));) {
        go_on = go_on && expand_chunk(worker, job, chunk);
        worker->memory -= (ptrdiff_t)chunk->memory;
        free(chunk);
    }
    finish_chunk(worker, job);
    return report(worker) && go_on;
}
