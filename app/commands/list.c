#include "app/commands.h"
#include "app/format.h"
#include "app/output.h"

static int run_list(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    Report report = {0};
    Buffer rows = {0};
    Input input;
    if (input_open(&input, path, &report)) {
        if (!input.format->list) {
            input_lacks(&input, "rows to list", &report);
        } else {
            // An archive with one damaged file still lists the others.
            input.format->list(&input, &rows, &report);
            print_buffer(&rows);
        }
    }
    buffer_free(&rows);
    input_close(&input);
    return print_report(path, &report);
}

const Command list_command = {
    .name = "list",
    .usage = "FILE",
    .summary = "Print a file's contents as tab-separated rows",
    .details = "Lines that start with # name the columns, which depend on the format.\n"
               "FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh list cachpack.hvp:_common/mapgen.map",
    .least_operands = 1,
    .most_operands = 1,
    .run = run_list,
};
