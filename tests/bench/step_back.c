// Times the debugger's steps backwards in the last moves of a level.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "data/file.h"
#include "vm/debugger/debugger.h"

enum {
    STEPS = 200,
    LIMIT_MILLISECONDS = 50,
    INSTRUCTIONS_BETWEEN_STEPS = 397, // so that they are taken all through several turns
};

static double milliseconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(const void *first, const void *second) {
    const double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

// The longest wait is mostly a measure of what else the machine is doing, so the verdict goes by
// the median wait and the most processor time.
static bool time_steps(Debugger *debugger, Stride stride, const char *name) {
    double waits[STEPS];
    double most_work = 0;
    debugger_go_to(debugger, (Position){debugger->timeline.keys.size, 0});
    for (size_t i = 0; i < STEPS; i++) {
        debugger_run(debugger, BACKWARDS, STRIDE_INSTRUCTION, INSTRUCTIONS_BETWEEN_STEPS);
        const double start = milliseconds_on(CLOCK_MONOTONIC);
        const double work_before = milliseconds_on(CLOCK_PROCESS_CPUTIME_ID);
        debugger_run(debugger, BACKWARDS, stride, 1);
        most_work = fmax(most_work, milliseconds_on(CLOCK_PROCESS_CPUTIME_ID) - work_before);
        waits[i] = milliseconds_on(CLOCK_MONOTONIC) - start;
    }
    qsort(waits, STEPS, sizeof *waits, compare_times);
    printf("%-14s moves %zu-%zu: median %.2f ms, longest %.2f ms; at most %.2f ms of processor\n",
           name, debugger->machine->position.turn, debugger->timeline.keys.size - 1,
           waits[STEPS / 2], waits[STEPS - 1], most_work);
    return waits[STEPS / 2] < LIMIT_MILLISECONDS && most_work < LIMIT_MILLISECONDS;
}

static bool time_level(const MbSet *set, size_t level, Bytes keys) {
    Debugger *debugger = debugger_create(set, level, keys);
    const double start = milliseconds_on(CLOCK_PROCESS_CPUTIME_ID);
    debugger_run(debugger, FORWARDS, STRIDE_ALL, 1);
    printf("%-14s %.0f ms of processor for the %zu moves of level %zu\n", "continue",
           milliseconds_on(CLOCK_PROCESS_CPUTIME_ID) - start, keys.size, level + 1);
    bool quick = time_steps(debugger, STRIDE_INSTRUCTION, "reverse-stepi");
    quick &= time_steps(debugger, STRIDE_LINE, "reverse-step");
    quick &= time_steps(debugger, STRIDE_LINE_OVER, "reverse-next");
    debugger_free(debugger);
    if (!quick) {
        printf("Steps took more than %d ms.\n", LIMIT_MILLISECONDS);
    }
    return quick;
}

int main(int argc, char **argv) {
    Buffer bytes = {0};
    Report report = {0};
    MbSet set;
    const bool read = argc == 2 && read_file(argv[1], &bytes, &report) &&
                      mb_read(&set, buffer_bytes(&bytes), &report);
    buffer_free(&bytes);
    if (!read) {
        fprintf(stderr, "%s\n", argc == 2 ? report.error : "usage: step_back SET.MB");
        return 2;
    }
    const size_t last = set.level_count - 1;
    const MbSolution *solution = set.level_count ? mb_find_solution(&set, &set.levels[last]) : NULL;
    if (!solution) {
        fprintf(stderr, "the last level has no solution\n");
    }
    const int status = !solution ? 2 : !time_level(&set, last, solution->keys);
    mb_free(&set);
    return status;
}
