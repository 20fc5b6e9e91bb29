#include "render/convert/convert.h"

#include <limits.h>

#include "app/board_file.h"
#include "app/commands.h"
#include "app/output.h"
#include "data/file.h"

static bool encode(Atlas *atlas, long board, Buffer *out, size_t *level_count, Report *report) {
    MbSet set;
    if (!atlas_to_set(atlas, board ? (size_t)board - 1 : EVERY_BOARD, &set, report)) {
        return false;
    }
    *level_count = set.level_count;
    bool written = mb_write(&set, out, report);
    mb_free(&set);
    if (written && out->size > MAX_FILE_SIZE) {
        return report_error(
            report,
            "the set would be larger than %zu MiB; convert one board at a time with --board",
            MAX_FILE_SIZE >> 20);
    }
    return written;
}

static int run_convert(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *output = option_text(arguments, "output");
    long board = 0;
    if (!option_number(arguments, "board", 1, INT_MAX, &board)) {
        return STATUS_BAD_INPUT;
    }
    if (!output) {
        return usage_error(arguments, "say where to write the set, with -o OUT.MB");
    }
    if (is_same_file(path, output)) {
        return usage_error(arguments, "the set would replace %s; choose another name for it", path);
    }
    Report report = {0};
    Input input;
    Atlas atlas = {0};
    Buffer encoded = {0};
    size_t level_count = 0;
    if (input_open(&input, path, &report) && input_boards(&input, &atlas, &report) &&
        (!board || atlas_has_board(&atlas, board, &report))) {
        encode(&atlas, board, &encoded, &level_count, &report);
    }
    int status = print_report(path, &report);
    if (status == STATUS_OK && write_file(output, buffer_bytes(&encoded), &report)) {
        print_message("%s: %zu level%s", output, level_count, level_count == 1 ? "" : "s");
    }
    buffer_free(&encoded);
    atlas_free(&atlas);
    input_close(&input);
    return status == STATUS_OK ? print_report(output, &report) : status;
}

const Command convert_command = {
    .name = "convert",
    .usage = "FILE [--board N] -o OUT.MB",
    .summary = "Write a file's boards as a puzzle set to walk through",
    .details = "Walls block, doors open and signs speak. A board larger than 29 by 21 becomes\n"
               "several levels, joined at their edges. FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh convert QUEST1.BIN -o maze.MB",
    .options = {{"output", 'o', "OUT.MB", "the set to write"},
                {"board", 'b', "N", "only this board, counting from 1"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_convert,
};
