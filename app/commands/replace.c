#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "app/archive_input.h"
#include "app/commands.h"
#include "app/output.h"
#include "data/obscure/hvp_replace.h"

// Says what the file is, if it is something else.
static bool check_archive(const char *path, Report *report) {
    Input input;
    if (!input_open(&input, path, report)) {
        return false;
    }
    Hvp never_opened;
    const bool is_archive = input.format == &obscure_archive_format ||
                            input_open_archive(&input, &never_opened, report);
    input_close(&input);
    return is_archive;
}

// A file on disk is streamed. One inside an archive is read into `inner`, which backs the stream.
static FILE *open_source(const char *path, Input *inner, Report *report) {
    struct stat status;
    FILE *source;
    if (stat(path, &status) == 0 && !S_ISDIR(status.st_mode)) {
        source = fopen(path, "rbe");
    } else if (input_read(inner, path, report)) {
        source = fmemopen(inner->contents.data, inner->contents.size, "rb");
    } else {
        return NULL;
    }
    if (!source) {
        report_set_error(report, "cannot open: %s", strerror(errno));
    }
    return source;
}

static int run_replace(const Arguments *arguments) {
    const char *archive_path = operand(arguments, 0);
    const char *source_path = operand(arguments, 2);
    Report report = {0};
    if (!check_archive(archive_path, &report)) {
        return print_report(archive_path, &report);
    }
    Input inner = {0};
    FILE *source = open_source(source_path, &inner, &report);
    int status = print_report(source_path, &report);
    if (source) {
        hvp_replace(archive_path, operand(arguments, 1), source, &report);
        status = print_report(archive_path, &report);
        fclose(source);
    }
    input_close(&inner);
    return status;
}

const Command replace_command = {
    .name = "replace",
    .usage = "ARCHIVE PATH FILE",
    .summary = "Replace one file inside an ObsCure archive",
    .details = "Appends FILE to ARCHIVE and points the entry PATH at it. The old data stays,\n"
               "unused. An interruption leaves the old archive or the new one.",
    .example = "hmesh replace cachpack.hvp _texts/en.lng my-en.lng",
    .least_operands = 3,
    .most_operands = 3,
    .run = run_replace,
};
