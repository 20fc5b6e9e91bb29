#include <stdio.h>

#include "app/commands.h"
#include "app/set_file.h"
#include "engine/replay.h"
#include "vm/load.h"

static bool write_to_output(void *context, Bytes text) {
    return fwrite(text.data, 1, text.size, context) == text.size;
}

static Bytes stored_keys(const MbSet *set, size_t level_index) {
    const MbSolution *solution = mb_find_solution(set, &set->levels[level_index]);
    return solution ? solution->keys : (Bytes){0};
}

// `only` is SIZE_MAX for every level, and `keys` NULL for the stored ones.
static void trace_levels(const MbSet *set, size_t only, const Buffer *keys) {
    Program *program = program_load(set);
    World *world = world_create(program, WORLD_FORWARD_ONLY);
    for (size_t i = 0; i < set->level_count && !ferror(stdout); i++) {
        if (only == SIZE_MAX || only == i) {
            replay_with_transcript(world, i, keys ? buffer_bytes(keys) : stored_keys(set, i),
                                   write_to_output, stdout);
        }
    }
    world_free(world);
    program_free(program);
}

static int run_trace(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *keys_text = option_text(arguments, "keys");
    MbSet set;
    if (!set_file_open(&set, path)) {
        return STATUS_BAD_INPUT;
    }
    size_t only = SIZE_MAX;
    Buffer keys = {0};
    const bool usable = option_level(arguments, &set, path, &only) &&
                        (!keys_text || read_keys_argument(keys_text, &keys));
    if (usable) {
        trace_levels(&set, only, keys_text ? &keys : NULL);
    }
    buffer_free(&keys);
    mb_free(&set);
    return usable ? STATUS_OK : STATUS_BAD_INPUT;
}

const Command trace_command = {
    .name = "trace",
    .usage = "FILE [--level N] [--keys KEYS]",
    .summary = "Print what happens, key by key, as a level is replayed",
    .details = "The transcript lists each Trace, sound and popup, and each cell that changes. The\n"
               "exit status is 0 whether levels are won or not. KEYS is key names or codes\n"
               "separated by spaces or commas (RIGHT UP*3 39), or @file.",
    .example = "hmesh trace hearts.MB --level 2 --keys 'RIGHT*3 UP'",
    .options = {{"level", 'l', "N", "only this level, counting from 1"},
                {"keys", 0, "KEYS", "play these instead of the stored solution"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_trace,
};
