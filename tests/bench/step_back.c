// Times the debugger's steps backwards in the last moves of a level.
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

static double milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(const void *first, const void *second) {
    const double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

// Returns the longest.
static double time_steps(Debugger *debugger, Stride stride, const char *name) {
    double times[STEPS];
    debugger_go_to(debugger, (Position){debugger->timeline.keys.size, 0});
    for (size_t i = 0; i < STEPS; i++) {
        debugger_run(debugger, BACKWARDS, STRIDE_INSTRUCTION, INSTRUCTIONS_BETWEEN_STEPS);
        const double start = milliseconds_now();
        debugger_run(debugger, BACKWARDS, stride, 1);
        times[i] = milliseconds_now() - start;
    }
    qsort(times, STEPS, sizeof *times, compare_times);
    printf("%-14s median %.2f ms, longest %.2f ms, in moves %zu to %zu\n", name, times[STEPS / 2],
           times[STEPS - 1], debugger->machine->position.turn, debugger->timeline.keys.size - 1);
    return times[STEPS - 1];
}

static bool time_level(const MbSet *set, size_t level, Bytes keys) {
    Debugger *debugger = debugger_create(set, level, keys);
    const double start = milliseconds_now();
    debugger_run(debugger, FORWARDS, STRIDE_ALL, 1);
    printf("%-14s %.0f ms for the %zu moves of level %zu\n", "continue", milliseconds_now() - start,
           keys.size, level + 1);
    bool quick = time_steps(debugger, STRIDE_INSTRUCTION, "reverse-stepi") < LIMIT_MILLISECONDS;
    quick &= time_steps(debugger, STRIDE_LINE, "reverse-step") < LIMIT_MILLISECONDS;
    quick &= time_steps(debugger, STRIDE_LINE_OVER, "reverse-next") < LIMIT_MILLISECONDS;
    debugger_free(debugger);
    if (!quick) {
        printf("A step took more than %d ms.\n", LIMIT_MILLISECONDS);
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
