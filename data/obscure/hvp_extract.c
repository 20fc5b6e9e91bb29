#include "data/obscure/hvp_extract.h"

#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "data/file.h"
#include "data/reader.h"
#include "data/text.h"

enum {
    MAX_TEMPORARY_NAMES = 1000,
};

bool hvp_extractor_start(HvpExtractor *extractor, const Hvp *archive, const char *folder,
                         Report *report) {
    if (!make_folders(folder, report)) {
        return false;
    }
    *extractor = (HvpExtractor){.archive = archive,
                                .folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    return extractor->folder >= 0 || report_error(report, "cannot open: %s", strerror(errno));
}

void hvp_extractor_finish(HvpExtractor *extractor) {
    close(extractor->folder);
    tdestroy(extractor->written, free);
    *extractor = (HvpExtractor){0};
}

static bool is_plain_name(Bytes name) {
    for (size_t i = 0; i < name.size; i++) {
        if (name.data[i] < ' ' || strchr("/\\\x7F", name.data[i])) {
            return false;
        }
    }
    return name.size && !bytes_equal(name, bytes_of_string(".")) &&
           !bytes_equal(name, bytes_of_string(".."));
}

static bool check_names(const Hvp *archive, size_t entry, Report *report) {
    for (; entry != HVP_NO_ENTRY; entry = archive->entries.items[entry].parent) {
        if (!is_plain_name(archive->entries.items[entry].name)) {
            return report_error(report, "offset %zu: not extracted, because the name is unsafe",
                                archive->entries.items[entry].position);
        }
    }
    return true;
}

// Makes and opens each folder relative to the last. Returns a descriptor, or -1.
static int open_folder(const HvpExtractor *extractor, size_t entry, Report *report) {
    if (entry == HVP_NO_ENTRY) {
        const int copy = fcntl(extractor->folder, F_DUPFD_CLOEXEC, 0);
        if (copy < 0) {
            report_set_error(report, "cannot open its folder: %s", strerror(errno));
        }
        return copy;
    }
    const HvpEntry *self = &extractor->archive->entries.items[entry];
    const int parent = open_folder(extractor, self->parent, report);
    if (parent < 0) {
        return -1;
    }
    Buffer decoded = {0};
    text_decode(&decoded, self->name, ENCODING_WINDOWS_1252);
    const char *name = buffer_string(&decoded);
    const int folder = mkdirat(parent, name, 0777) == 0 || errno == EEXIST
                           ? openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)
                           : -1;
    if (folder < 0) {
        report_set_error(report, "cannot make folder %s: %s", name,
                         errno == ENOTDIR || errno == ELOOP
                             ? "a file or a symbolic link is in the way"
                             : strerror(errno));
    }
    buffer_free(&decoded);
    close(parent);
    return folder;
}

static int compare_paths(const void *first, const void *second) {
    return strcmp(first, second);
}

// The entry's path, for free(). One that is taken already gets a suffix, so that no file is lost.
static char *unused_path(HvpExtractor *extractor, size_t entry, Report *report) {
    Buffer path = {0};
    hvp_entry_path(extractor->archive, entry, &path);
    const size_t plain_size = path.size;
    while (tfind(buffer_string(&path), &extractor->written, compare_paths)) {
        buffer_format(&path, "~%zu", entry);
    }
    if (path.size != plain_size) {
        report_warning(report, "the archive has this path twice; this one becomes %s",
                       buffer_string(&path));
    }
    if (!tsearch(copy_string(buffer_string(&path)), &extractor->written, compare_paths)) {
        out_of_memory();
    }
    return buffer_take_string(&path);
}

typedef struct {
    const HvpExtractor *extractor;
    int descriptor;
} Destination;

static bool fail_to_write(Report *report) {
    return report_error(report, "cannot write: %s", strerror(errno));
}

static bool write_piece(void *context, Bytes piece, Report *report) {
    const Destination *destination = context;
    for (size_t done = 0; done < piece.size;) {
        const ssize_t written =
            write(destination->descriptor, piece.data + done, piece.size - done);
        if (written < 0 && errno != EINTR) {
            return fail_to_write(report);
        }
        done += written > 0 ? (size_t)written : 0;
    }
    if (destination->extractor->progress) {
        destination->extractor->progress(destination->extractor->context, piece.size);
    }
    return true;
}

static bool is_the_archive(const Hvp *archive, int folder, const char *name) {
    struct stat own;
    struct stat other;
    return archive->descriptor >= 0 && fstat(archive->descriptor, &own) == 0 &&
           fstatat(folder, name, &other, AT_SYMLINK_NOFOLLOW) == 0 && own.st_dev == other.st_dev &&
           own.st_ino == other.st_ino;
}

// Not with NewFile, which follows links and waits for the disk after each of thousands of files.
static bool write_entry(const HvpExtractor *extractor, size_t entry, int folder, const char *name,
                        Report *report) {
    char temporary[64];
    Destination destination = {extractor, -1};
    for (int attempt = 0; destination.descriptor < 0; attempt++) {
        snprintf(temporary, sizeof temporary, ".hmesh-%d-%d.tmp", getpid(), attempt);
        destination.descriptor =
            openat(folder, temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (destination.descriptor < 0 && (errno != EEXIST || attempt == MAX_TEMPORARY_NAMES)) {
            return fail_to_write(report);
        }
    }
    bool written = hvp_unpack(extractor->archive, entry, extractor->checking, write_piece,
                              &destination, report);
    if (close(destination.descriptor) != 0 ||
        (written && renameat(folder, temporary, folder, name) != 0)) {
        written = fail_to_write(report);
    }
    if (!written) {
        unlinkat(folder, temporary, 0);
    }
    return written;
}

bool hvp_extract_entry(HvpExtractor *extractor, size_t entry, Report *report) {
    const HvpEntry *self = &extractor->archive->entries.items[entry];
    const int folder = check_names(extractor->archive, entry, report)
                           ? open_folder(extractor, self->is_folder ? entry : self->parent, report)
                           : -1;
    if (folder < 0) {
        return false;
    }
    bool written = true;
    if (!self->is_folder) {
        char *path = unused_path(extractor, entry, report);
        written = is_the_archive(extractor->archive, folder, path_name(path))
                      ? report_error(report, "not extracted, because it would replace the archive")
                      : write_entry(extractor, entry, folder, path_name(path), report);
        free(path);
    }
    close(folder);
    return written;
}
