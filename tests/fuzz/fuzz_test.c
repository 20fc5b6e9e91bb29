// The fuzz targets without a fuzzer: on their seeds, cut short, and on inputs that were kept.
#include <glob.h>
#include <stdlib.h>

#include "data/file.h"
#include "tests/fuzz/seeds.h"
#include "tests/fuzz/targets.h"
#include "tests/support/puzzle.h"

// From a block of just that size, so that a sanitizer sees any read beyond it.
static void run_target(const char *name, Bytes input) {
    const FuzzTarget *target = fuzz_target_named(name);
    cr_assert_not_null(target, "there is no target %s", name);
    uint8_t *copy = allocate(input.size, 1);
    memcpy(copy, input.data, input.size);
    target->run((Bytes){copy, input.size});
    free(copy);
}

static void write_seed(const char *target, Bytes seed) {
    static size_t count;
    const char *corpus = getenv("FUZZ_CORPUS");
    const char *folder = formatted("%s/%s", corpus ? corpus : scratch_path("corpus"), target);
    Report report = {0};
    cr_assert(make_folders(folder, &report) &&
                  write_file(formatted("%s/seed-%zu", folder, count++), seed, &report),
              "%s", report.error);
}

// `make fuzz` runs this one to fill its corpus.
Test(fuzz, every_target_has_seeds) {
    const char *corpus = getenv("FUZZ_CORPUS");
    for_seeds(corpus != NULL, write_seed);
    for (size_t i = 0; i < fuzz_target_count; i++) {
        const char *name = fuzz_targets[i].name;
        cr_assert(is_folder(formatted("%s/%s", corpus ? corpus : scratch_path("corpus"), name)),
                  "%s has no seed", name);
    }
}

// Every length of a small file. Of a larger one, those near either end and a sample of the rest.
static bool is_worth_cutting_at(size_t length, size_t size, uint64_t *random) {
    enum {
        NEAR_AN_END = 64,
        SAMPLES = 256
    };
    return length < NEAR_AN_END || size - length < NEAR_AN_END ||
           next_random(random) % size < SAMPLES;
}

static void run_cut_short(const char *target, Bytes seed) {
    uint64_t random = 1;
    for (size_t length = 0; length <= seed.size; length++) {
        if (is_worth_cutting_at(length, seed.size, &random)) {
            run_target(target, (Bytes){seed.data, length});
        }
    }
}

Test(fuzz, no_input_that_is_cut_short_breaks_a_target) {
    for_seeds(false, run_cut_short);
}

// Each is tests/fuzz/regressions/TARGET/NAME.
Test(fuzz, no_kept_input_breaks_a_target) {
    glob_t found;
    cr_assert_eq(glob("tests/fuzz/regressions/*/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *folder = path_folder(found.gl_pathv[i]);
        run_target(path_name(folder), file_contents(found.gl_pathv[i]));
        free(folder);
    }
    globfree(&found);
}
