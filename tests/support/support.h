// What most tests need. They run from the top of the checkout, each in a process of its own, and
// what these functions return is released when the test ends.
#pragma once

#include <criterion/criterion.h>
#include <string.h>

#include "data/mb/set.h"

#define RULES "tests/conformance/rules/"

typedef struct {
    int status; // 128 plus the signal if it was killed
    const char *out;
    size_t out_size;
    const char *err;
    long peak_kib;
} Outcome;

// Runs a program with `input` as standard input, no display, and XDG_DATA_HOME in the scratch
// folder. `argv` ends with NULL.
Outcome run_program(const char *input, const char *const *argv);
#define hmesh(...) hmesh_fed("", __VA_ARGS__)
#define hmesh_fed(input, ...) run_program(input, (const char *[]){HMESH_PROGRAM, __VA_ARGS__, NULL})
// $HMESH is the program, and $SCRATCH the scratch folder.
Outcome shell(const char *command);

// A path in a folder of this test's own.
const char *scratch_path(const char *name);
// Writes a file there and returns its path.
const char *scratch_file(const char *name, Bytes contents);
Bytes file_contents(const char *path);
const MbSet *load_set(const char *path);
const char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);

// The path of another person's file under ../shared/samples. Skips the test if it is not there.
const char *sample_path(const char *name);

void assert_contains_at(const char *text, const char *wanted, const char *file, int line);
#define assert_contains(text, wanted) assert_contains_at(text, wanted, __FILE__, __LINE__)
