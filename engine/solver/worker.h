// The part of a search that runs on many threads: trying every key on a share of the frontier.
#pragma once

#include "engine/solver.h"
#include "engine/solver/chunk.h"
#include "engine/solver/hash_set.h"

typedef struct {
    uint32_t parent; // among the job's states
    uint8_t key;
} Link;

typedef struct {
    ChunkQueue input; // the worker uses it up
    bool compress_output;
    size_t state_count;
    ChunkQueue output;
    LIST(Link) links; // one for each state of the output, and then one for a win
    bool won;
} Job;

// Told of what a worker has done since it last asked, and says whether it may go on.
typedef bool Supervisor(void *context, uint64_t turns, ptrdiff_t memory);

typedef struct Worker Worker;

// `seen` must not change while a job runs.
Worker *worker_create(const SolverTask *task, const HashSet *seen, Supervisor *supervisor,
                      void *context);
void worker_free(Worker *worker);

// Plays the task's opening. If the level goes on, that state is the job's output.
Result worker_open(Worker *worker, Job *job);
// Returns false if the supervisor stopped it.
bool worker_run(Worker *worker, Job *job);
