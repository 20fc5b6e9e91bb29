#include <stdlib.h>

#include "app/archive_input.h"
#include "app/commands.h"
#include "app/output.h"
#include "data/obscure/hvp_extract.h"

enum {
    FIRST_PATH_OPERAND = 2,
};

typedef struct {
    uint64_t bytes;
    uint64_t total_bytes;
    size_t files;
    size_t total_files;
    int shown_percent;
    Buffer path;
} Progress;

static void advance(void *context, size_t size) {
    Progress *progress = context;
    progress->bytes += size;
    const int percent = (int)(100.0 * (double)progress->bytes / (double)progress->total_bytes);
    if (percent != progress->shown_percent) {
        progress->shown_percent = percent;
        show_progress("%3d%%  file %zu of %zu  %s", percent, progress->files + 1,
                      progress->total_files, buffer_string(&progress->path));
    }
}

// Marks the files that were named, or every entry if none was.
static bool choose_entries(const Arguments *arguments, const Hvp *archive, bool *chosen,
                           Report *report) {
    for (size_t i = 0; i < archive->entries.count; i++) {
        chosen[i] = arguments->operand_count == FIRST_PATH_OPERAND;
    }
    for (int i = FIRST_PATH_OPERAND; i < arguments->operand_count; i++) {
        size_t entry;
        if (!hvp_find_file(archive, operand(arguments, i), &entry, report)) {
            return false;
        }
        chosen[entry] = true;
    }
    return arguments->operand_count > FIRST_PATH_OPERAND || hvp_check_reuse(archive, report);
}

// One that fails is reported, and the rest are still extracted.
static int extract_entries(const Arguments *arguments, HvpExtractor *extractor,
                           const bool *chosen) {
    const Hvp *archive = extractor->archive;
    Progress progress = {.shown_percent = -1};
    for (size_t i = 0; i < archive->entries.count; i++) {
        progress.total_bytes += chosen[i] ? archive->entries.items[i].size : 0;
        progress.total_files += chosen[i] && !archive->entries.items[i].is_folder;
    }
    extractor->progress = advance;
    extractor->context = &progress;
    int status = STATUS_OK;
    for (size_t i = 0; i < archive->entries.count; i++) {
        if (!chosen[i]) {
            continue;
        }
        Report report = {0};
        buffer_truncate(&progress.path, 0);
        hvp_entry_path(archive, i, &progress.path);
        const bool extracted = hvp_extract_entry(extractor, i, &report);
        progress.files += extracted && !archive->entries.items[i].is_folder;
        char *subject =
            format_string("%s:%s", operand(arguments, 0), buffer_string(&progress.path));
        status = print_report(subject, &report) == STATUS_OK ? status : STATUS_BAD_INPUT;
        free(subject);
    }
    if (status == STATUS_OK) {
        print_message("extracted %zu file%s to %s", progress.files, progress.files == 1 ? "" : "s",
                      operand(arguments, 1));
    } else {
        print_message("extracted only %zu of %zu files to %s", progress.files, progress.total_files,
                      operand(arguments, 1));
    }
    extractor->context = NULL;
    buffer_free(&progress.path);
    return status;
}

static int extract_archive(const Arguments *arguments, const Hvp *archive) {
    Report report = {0};
    HvpExtractor extractor;
    bool *chosen = allocate(archive->entries.count, sizeof *chosen);
    int status;
    if (!choose_entries(arguments, archive, chosen, &report)) {
        status = print_report(operand(arguments, 0), &report);
    } else if (!hvp_extractor_start(&extractor, archive, operand(arguments, 1), &report)) {
        status = print_report(operand(arguments, 1), &report);
    } else {
        extractor.checking =
            option_text(arguments, "ignore-checksums") ? HVP_IGNORE_SUM : HVP_CHECK_SUM;
        status = extract_entries(arguments, &extractor, chosen);
        hvp_extractor_finish(&extractor);
    }
    free(chosen);
    return status;
}

// ARCHIVE:PATH is how other commands name one file, so people try it here.
static bool open_archive(const char *path, Input *input, Hvp *archive, Report *report) {
    if (!input_read(input, path, report)) {
        return false;
    }
    if (input->in_archive && !hvp_recognise(input_bytes(input))) {
        return report_error(report, "this is a file inside an archive; to extract it, use "
                                    "hmesh extract ARCHIVE DIR PATH");
    }
    return input_identify(input, report) && input_open_archive(input, archive, report);
}

static int run_extract(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    Report report = {0};
    Input input;
    Hvp archive;
    const bool opened = open_archive(path, &input, &archive, &report);
    int status = print_report(path, &report);
    if (opened) {
        status = extract_archive(arguments, &archive);
        hvp_close(&archive);
    }
    input_close(&input);
    return status;
}

const Command extract_command = {
    .name = "extract",
    .usage = "ARCHIVE DIR [PATH]...",
    .summary = "Unpack an ObsCure archive into a folder",
    .details = "Unpacks every file, or just the PATHs, under DIR, which is made if need be. Files\n"
               "of the same names are replaced. A damaged file is reported and left out.",
    .example = "hmesh extract cachpack.hvp unpacked",
    .options = {{"ignore-checksums", 0, NULL,
                 "accept the stale checksums that some editors leave"}},
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .run = run_extract,
};
