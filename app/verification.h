// Replaying the stored solutions of many sets on many threads, with the results in a fixed order.
#pragma once

#include "data/file.h"
#include "engine/world.h"

typedef struct {
    bool has_solution;
    Status status;
    size_t keys_played;
    size_t key_count;
} Verdict;

typedef struct {
    const char *path; // NULL for the bundled set
    Report report;    // if it holds an error, there is nothing below
    const Program *program;
    size_t first_level; // an index
    size_t level_count;
    Verdict *verdicts;
} VerifiedSet;

// Called for each set in turn, never for two at once.
typedef void SetReporter(void *context, VerifiedSet *set);

typedef struct {
    const Names *paths;
    size_t only_level; // from 1, or 0 for all
    size_t thread_count;
    SetReporter *report;
    void *context;
} Verification;

void verify_sets(const Verification *verification);
