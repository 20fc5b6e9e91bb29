#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/commands.h"
#include "app/output.h"
#include "app/set_file.h"
#include "data/keys.h"
#include "engine/replay.h"
#include "engine/solver.h"
#include "vm/analysis.h"
#include "vm/load.h"

#define SECONDS_BETWEEN_PROGRESS 0.2

enum {
    DEFAULT_SECONDS = 60,
    DEFAULT_MEBIBYTES = 1024,
    MAX_SECONDS = 365 * 24 * 3600,
    MAX_MEBIBYTES = sizeof(size_t) > 4 ? 1 << 24 : 1 << 11,
    MAX_JOBS = 64,
    // More keys than this are worth a word of advice.
    MANY_KEYS = 24,
};

typedef struct {
    const char *path;
    SolverTask task;
    Buffer opening;
    Buffer chosen_keys;
    double shown_at;
} Request;

static bool show_search(void *context, const SolverProgress *progress) {
    Request *request = context;
    if (progress->seconds >= request->shown_at + SECONDS_BETWEEN_PROGRESS) {
        request->shown_at = progress->seconds;
        show_progress("trying %zu moves: %" PRIu64 " states, %zu MiB, %.0f s", progress->depth + 1,
                      progress->states, progress->memory >> 20, progress->seconds);
    }
    return true;
}

static bool read_limits(const Arguments *arguments, SolverTask *task) {
    long seconds = DEFAULT_SECONDS;
    long mebibytes = DEFAULT_MEBIBYTES;
    long moves = 0;
    long jobs = sysconf(_SC_NPROCESSORS_ONLN);
    if (!option_number(arguments, "time", 0, MAX_SECONDS, &seconds) ||
        !option_number(arguments, "memory", 1, MAX_MEBIBYTES, &mebibytes) ||
        !option_number(arguments, "moves", 1, (long)MAX_LISTED_KEYS, &moves) ||
        !option_number(arguments, "jobs", 1, MAX_JOBS, &jobs)) {
        return false;
    }
    task->max_seconds = (double)seconds;
    task->max_memory = (size_t)mebibytes << 20;
    task->max_moves = (size_t)moves;
    task->threads = jobs > 0 ? (unsigned)jobs : 1;
    return true;
}

static bool read_key_options(const Arguments *arguments, Request *request) {
    const char *after = option_text(arguments, "after");
    const char *only = option_text(arguments, "only");
    if ((after && !read_keys_argument(after, &request->opening)) ||
        (only && !read_keys_argument(only, &request->chosen_keys))) {
        return false;
    }
    if (only && !request->chosen_keys.size) {
        usage_error(arguments, "--only needs at least one key");
        return false;
    }
    request->task.opening = buffer_bytes(&request->opening);
    return true;
}

static void use_only(SearchSpace *space, Bytes chosen) {
    KeySet keys = {0};
    for (size_t i = 0; i < chosen.size; i++) {
        if (!memchr(keys.codes, chosen.data[i], keys.count)) {
            keys.codes[keys.count++] = chosen.data[i];
        }
    }
    space->keys = space->quiz_keys = keys;
    space->idle_key = keys.codes[0];
}

static void print_keys(Bytes keys) {
    Buffer line = {0};
    keys_format(&line, keys, false);
    buffer_add_u8(&line, '\n');
    print_buffer(&line);
    buffer_free(&line);
}

// By a plain replay, which owes nothing to snapshots, hashes or the analysis.
static bool wins(const SolverTask *task, Bytes keys) {
    World *world = world_create(task->program, WORLD_FORWARD_ONLY);
    replay_level(world, task->level_index, keys);
    const bool won = world->status.result == RESULT_WON;
    world_free(world);
    return won;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static void describe_outcome(Buffer *text, const Request *request, SolverOutcome outcome,
                             size_t depth, size_t length) {
    const SolverTask *task = &request->task;
    if (outcome == SOLVER_SOLVED) {
        buffer_format(text, "shortest solution: %zu move%s", length, plural(length));
    } else if (outcome == SOLVER_NO_SOLUTION) {
        buffer_add_string(text, "no solution");
    } else {
        buffer_format(text, "gave up at the limit of %s; nothing wins within %zu move%s",
                      outcome == SOLVER_OUT_OF_TIME     ? "time (--time)"
                      : outcome == SOLVER_OUT_OF_MEMORY ? "memory (--memory)"
                                                        : "moves (--moves)",
                      depth, plural(depth));
    }
    if (task->opening.size) {
        buffer_format(text, " after the %zu given", task->opening.size);
    }
    if (request->chosen_keys.size) {
        buffer_add_string(text, ", with the chosen keys");
    }
}

static void print_summary(const Request *request, SolverOutcome outcome,
                          const SolverProgress *progress, size_t length) {
    const SolverTask *task = &request->task;
    Buffer text = {0};
    describe_outcome(&text, request, outcome, progress->depth, length);
    print_message("%s: level %zu: %s (%" PRIu64 " state%s, %.1f s)", set_file_name(request->path),
                  task->level_index + 1, buffer_string(&text), progress->states,
                  plural(progress->states), progress->seconds);
    buffer_free(&text);
    if ((outcome == SOLVER_OUT_OF_TIME || outcome == SOLVER_OUT_OF_MEMORY) &&
        task->space->keys.count > MANY_KEYS) {
        print_message("%zu keys had to be tried; --only can name those that matter",
                      task->space->keys.count);
    }
}

static int search_and_print(Request *request) {
    Buffer keys = {0};
    buffer_add_bytes(&keys, request->task.opening);
    SolverProgress progress;
    const SolverOutcome outcome = solve(&request->task, &keys, &progress);
    clear_progress();
    const bool solved = outcome == SOLVER_SOLVED && wins(&request->task, buffer_bytes(&keys));
    if (solved) {
        print_keys(buffer_bytes(&keys));
    }
    if (outcome == SOLVER_SOLVED && !solved) {
        print_message("%s: the solution found does not replay, which is a fault in hmesh",
                      set_file_name(request->path));
    } else {
        print_summary(request, outcome, &progress, keys.size - request->task.opening.size);
    }
    buffer_free(&keys);
    return solved ? STATUS_OK : STATUS_FAILED;
}

static int solve_level(const Arguments *arguments, Request *request, const MbSet *set) {
    if (!option_level(arguments, set, request->path, &request->task.level_index)) {
        return STATUS_BAD_INPUT;
    }
    if (set->level_count == 0) {
        print_message("%s: the set has no levels to solve", request->path);
        return STATUS_BAD_INPUT;
    }
    if (!option_text(arguments, "level") && set->level_count != 1) {
        return usage_error(arguments, "choose one of the %zu levels with --level",
                           set->level_count);
    }
    SearchSpace *space = analyse_level(set, request->task.level_index);
    if (request->chosen_keys.size) {
        use_only(space, buffer_bytes(&request->chosen_keys));
    }
    int status = STATUS_OK;
    if (option_text(arguments, "show-keys")) {
        print_keys((Bytes){space->keys.codes, space->keys.count});
    } else {
        Program *program = program_load(set);
        request->task.program = program;
        request->task.space = space;
        status = search_and_print(request);
        program_free(program);
    }
    search_space_free(space);
    return status;
}

static int run(const Arguments *arguments) {
    Request request = {.path = operand(arguments, 0),
                       .task = {.keep_going = show_search, .context = &request}};
    MbSet set;
    int status = STATUS_BAD_INPUT;
    if (read_limits(arguments, &request.task) && read_key_options(arguments, &request) &&
        set_file_open(&set, request.path)) {
        status = solve_level(arguments, &request, &set);
        mb_free(&set);
    }
    buffer_free(&request.opening);
    buffer_free(&request.chosen_keys);
    return status;
}

const Command solve_command = {
    .name = "solve",
    .usage = "[FILE] --level N [OPTIONS]",
    .summary = "Find a shortest solution of a level",
    .details = "Prints the keys on one line. The exit status is 1 if there is no solution or if\n"
               "the search gave up; the message says which. Without FILE it uses the bundled set.",
    .example = "hmesh solve hearts.MB --level 3 --time 600",
    .options =
        {
            {"level", 'l', "N", "the level to solve"},
            {"time", 0, "SECONDS", "give up after this long (60; 0 is no limit)"},
            {"memory", 0, "MIB", "give up when the states take this much (1024)"},
            {"moves", 0, "N", "give up on solutions longer than this"},
            {"after", 0, "KEYS", "play these first, and solve from there"},
            {"only", 0, "KEYS", "try these keys, instead of those that the set uses"},
            {"show-keys", 0, NULL, "print the keys that would be tried, and stop"},
            {"jobs", 'j', "N", "threads to use (one for each processor)"},
        },
    .most_operands = 1,
    .run = run,
};
