// The fuzz targets. Each takes any bytes, and aborts if the program breaks a promise about them.
#pragma once

#include "app/format.h"
#include "data/source/files.h"

typedef void FuzzFunction(Bytes input);

// Each of FORMATS is a target too. fuzz.mk asks the fuzzer for all their names.
// clang-format off
#define OTHER_TARGETS(X) \
    X(any_file) X(set_round_trip) X(run) X(debugger) X(class_source) X(set_source) \
    X(key_list) X(solution_table) X(progress) X(special_text) X(wave) X(png)
// clang-format on

#define X(name) FuzzFunction fuzz_##name;
FORMATS(X)
OTHER_TARGETS(X)
#undef X

typedef struct {
    const char *name;
    FuzzFunction *run;
} FuzzTarget;

extern const FuzzTarget fuzz_targets[];
extern const size_t fuzz_target_count;
// NULL if there is none.
const FuzzTarget *fuzz_target_named(const char *name);

// set_source takes a whole folder as one input, in which each file follows a line "=== PATH".
void bundle_split(SourceFiles *files, Bytes bundle);
void bundle_join(Buffer *bundle, const SourceFiles *files);
