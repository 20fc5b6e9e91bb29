// Getting an input's bytes: from a file, a pipe, or inside an archive.
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/archive_input.h"
#include "data/file.h"
#include "data/obscure/other_games.h"
#include "data/source/files.h"

enum {
    // Smaller files, which are nearly all, are read without a look at their start first.
    LEAST_STREAMED_SIZE = 1 << 20,
    START_SIZE = 4096,
};

static void read_start(const char *path, Buffer *start) {
    FILE *file = fopen(path, "rbe");
    if (file) {
        buffer_truncate(start, fread(buffer_extend(start, START_SIZE), 1, START_SIZE, file));
        fclose(file);
    }
}

static bool read_from_disk(Input *input, const char *path, off_t size, Report *report) {
    if (size >= LEAST_STREAMED_SIZE) {
        read_start(path, &input->contents);
        const Bytes start = input_bytes(input);
        // The start of a file that is too large to read may still tell what it is.
        if (hvp_recognise(start) ||
            ((uintmax_t)size > MAX_FILE_SIZE && obscure_other_game(start) != NULL)) {
            return true;
        }
        buffer_truncate(&input->contents, 0);
    }
    return read_file(path, &input->contents, report);
}

bool input_open_archive(const Input *input, Hvp *archive, Report *report) {
    if (input->format != &obscure_archive_format) {
        return report_error(report, "not an ObsCure archive: this is %s %s",
                            format_article(input->format), input->format->name);
    }
    return input->streamed ? hvp_open_file(archive, input->path, report)
                           : hvp_open_bytes(archive, input_bytes(input), report);
}

static bool read_from_archive(Input *input, const char *archive_path, const char *inner_path,
                              Report *report) {
    Input outer;
    Hvp archive;
    if (!input_open(&outer, archive_path, report) ||
        !input_open_archive(&outer, &archive, report)) {
        report_add_context(report, "%s", archive_path);
        input_close(&outer);
        return false;
    }
    size_t entry;
    const bool found = hvp_find_file(&archive, inner_path, &entry, report) &&
                       hvp_read_file(&archive, entry, &input->contents, report);
    hvp_close(&archive);
    input_close(&outer);
    return found;
}

// The part before the first colon that ends the name of a file, for free(); or NULL.
static char *archive_part(const char *path) {
    char *prefix = copy_string(path);
    for (char *colon = strchr(prefix, ':'); colon; colon = strchr(colon + 1, ':')) {
        struct stat status;
        *colon = '\0';
        if (stat(prefix, &status) == 0 && S_ISREG(status.st_mode)) {
            return prefix;
        }
        *colon = ':';
    }
    free(prefix);
    return NULL;
}

bool check_not_set_source(const char *path, Report *report) {
    char *marker = format_string("%s/" SOURCE_SET_FILE, path);
    const bool is_source = access(marker, F_OK) == 0;
    free(marker);
    return !is_source ||
           report_error(report, "is a set's source; 'hmesh build DIR -o FILE' makes the set");
}

bool input_read(Input *input, const char *path, Report *report) {
    *input = (Input){.path = path};
    struct stat status;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode) && !check_not_set_source(path, report)) {
            return false;
        }
        const bool regular = S_ISREG(status.st_mode);
        const bool succeeded = read_from_disk(input, path, regular ? status.st_size : 0, report);
        input->streamed = regular && hvp_recognise(input_bytes(input));
        return succeeded;
    }
    char *archive_path = archive_part(path);
    input->in_archive = archive_path != NULL;
    const bool succeeded = archive_path ? read_from_archive(input, archive_path,
                                                            path + strlen(archive_path) + 1, report)
                                        : read_file(path, &input->contents, report);
    free(archive_path);
    return succeeded;
}
