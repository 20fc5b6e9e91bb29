#include "app/archive_input.h"
#include "app/commands.h"
#include "app/output.h"

static int run_list(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    Report report = {0};
    Buffer rows = {0};
    Input input;
    if (input_open(&input, path, &report)) {
        if (input.format == &obscure_archive_format) {
            const bool quick = option_text(arguments, "quick") != NULL;
            print_archive_rows(&input, quick ? ROWS_QUICK : ROWS_CHECKED, &report);
        } else if (!input.format->list) {
            input_lacks(&input, "rows to list", &report);
        } else if (input.format->list(&input, &rows, &report)) {
            print_buffer(&rows);
        }
    }
    buffer_free(&rows);
    input_close(&input);
    return print_report(path, &report);
}

const Command list_command = {
    .name = "list",
    .usage = "FILE [--quick]",
    .summary = "Print a file's contents as tab-separated rows",
    .details = "Lines that start with # name the columns, which depend on the format.\n"
               "FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh list cachpack.hvp:_common/mapgen.map",
    .options = {{"quick", 'q', NULL, "list an archive from its table, without checking its files"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_list,
};
