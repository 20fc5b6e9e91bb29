// Finds a shortest solution, by a breadth-first search that visits each state once.
//
// A search has its own worlds and only reads what it is given, so it can run on any thread.
#pragma once

#include "engine/search.h"

typedef enum {
    SOLVER_SOLVED,
    SOLVER_NO_SOLUTION, // every state that can be reached was tried
    SOLVER_OUT_OF_MOVES,
    SOLVER_OUT_OF_TIME,
    SOLVER_OUT_OF_MEMORY,
    SOLVER_CANCELLED,
} SolverOutcome;

typedef struct {
    size_t depth;    // no solution has this many moves or fewer, unless it is 0
    uint64_t states; // different ones found
    uint64_t turns;  // keys tried
    size_t memory;   // the most bytes that the states have taken
    double seconds;
} SolverProgress;

typedef struct {
    const Program *program;
    size_t level_index;
    const SearchSpace *space;
    Bytes opening; // moves already made, which the solution follows

    // 0 is no limit.
    size_t max_moves;
    double max_seconds;
    size_t max_memory;
    unsigned threads; // 0 is 1. The solution does not depend on it

    // Called every few milliseconds, by one of the threads at a time. False cancels. May be NULL.
    bool (*keep_going)(void *context, const SolverProgress *progress);
    void *context;
} SolverTask;

// If it is solved, adds the keys to `solution`. `progress` gets the final figures.
SolverOutcome solve(const SolverTask *task, Buffer *solution, SolverProgress *progress);
