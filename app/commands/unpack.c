// hmesh unpack: a .MB file to a source folder.
#include "app/commands.h"
#include "app/output.h"
#include "app/set_file.h"
#include "vm/source/source.h"

static int run_unpack(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *folder = operand(arguments, 1);
    MbSet set;
    if (!set_file_open(&set, path)) {
        return STATUS_BAD_INPUT;
    }
    SourceFiles files = {0};
    Report report = {0};
    set_to_source(&files, &set, &report);
    int status = print_report(path, &report);
    if (status == STATUS_OK) {
        source_files_write(&files, folder, &report);
        status = print_report(folder, &report);
    }
    source_files_free(&files);
    mb_free(&set);
    return status;
}

const Command unpack_command = {
    .name = "unpack",
    .usage = "FILE DIR",
    .summary = "Turn a puzzle set into a source folder",
    .details = "DIR must be new or empty, apart from hidden files and notes such as README.md.\n"
               "`hmesh build` makes the same file from it again.",
    .example = "hmesh unpack garden.MB garden",
    .least_operands = 2,
    .most_operands = 2,
    .run = run_unpack,
};
