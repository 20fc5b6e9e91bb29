// hmesh build: a source folder to a .MB file.
#include <stdlib.h>

#include "app/commands.h"
#include "app/output.h"
#include "data/file.h"
#include "vm/source/source.h"

static bool spares_the_source(const SourceFiles *files, const char *folder, const char *output,
                              Report *report) {
    for (size_t i = 0; i < files->list.count && !report_failed(report); i++) {
        const SourceFile *file = &files->list.items[i];
        char *path = format_string("%s/%s", folder, file->path);
        // A file with no contents here was passed over, as an earlier build's output is.
        if (file->contents.size && is_same_file(path, output)) {
            report_set_error(report, "the set would replace %s; choose another name for it",
                             file->path);
        }
        free(path);
    }
    return !report_failed(report);
}

static bool build_folder(const char *folder, const char *output, Buffer *bytes, bool strict) {
    SourceFiles files = {0};
    Report report = {0};
    const bool built = source_files_read(&files, folder, &report) &&
                       spares_the_source(&files, folder, output, &report) &&
                       set_bytes_from_source(bytes, &files, &report);
    source_files_free(&files);
    if (strict && report.warning_count) {
        report_set_error(&report, "not built, because of the warnings and --strict");
    }
    return print_report(folder, &report) == STATUS_OK && built;
}

static int run_build(const Arguments *arguments) {
    const char *output = option_text(arguments, "output");
    if (!output) {
        return usage_error(arguments, "name the set to write with -o FILE");
    }
    Buffer bytes = {0};
    int status = STATUS_BAD_INPUT;
    if (build_folder(operand(arguments, 0), output, &bytes, option_text(arguments, "strict"))) {
        Report report = {0};
        write_file(output, buffer_bytes(&bytes), &report);
        status = print_report(output, &report);
    }
    buffer_free(&bytes);
    return status;
}

const Command build_command = {
    .name = "build",
    .usage = "DIR -o FILE [--strict]",
    .summary = "Make a puzzle set from a source folder",
    .details =
        "DIR holds set.txt, classes/*.hmc, pictures/*.png, levels/*.level and sounds/*.wav.\n"
        "To see such a folder, run `hmesh unpack` on any set.",
    .example = "hmesh build garden -o garden.MB",
    .options = {{"output", 'o', "FILE", "the set to write"},
                {"strict", 0, NULL, "fail if there is any warning"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_build,
};
