#include "data/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_CHUNK = 1 << 16,
    MAX_TEMPORARY_NAMES = 1000,
};

static bool fail_with_errno(Report *report, const char *action) {
    return report_error(report, "cannot %s: %s", action, strerror(errno));
}

static bool refuse_size(Report *report) {
    return report_error(report, "larger than %zu MiB, the most that hmesh reads whole",
                        MAX_FILE_SIZE >> 20);
}

static bool read_descriptor(int descriptor, Buffer *contents, Report *report) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return fail_with_errno(report, "read");
    }
    if (S_ISDIR(status.st_mode)) {
        return report_error(report, "is a folder, not a file");
    }
    if ((uintmax_t)status.st_size > MAX_FILE_SIZE) {
        return refuse_size(report);
    }
    // One byte more than the size finds the end of a regular file without growing the buffer.
    const size_t start = contents->size;
    size_t room = status.st_size ? (size_t)status.st_size + 1 : READ_CHUNK;
    buffer_expect(contents, room);
    while (contents->size - start <= MAX_FILE_SIZE) {
        const size_t before = contents->size;
        const ssize_t got = read(descriptor, buffer_extend(contents, room), room);
        const size_t added = got > 0 ? (size_t)got : 0;
        buffer_truncate(contents, before + added);
        if (got == 0) {
            return true;
        }
        if (got < 0 && errno != EINTR) {
            return fail_with_errno(report, "read");
        }
        room = added < room ? room - added : READ_CHUNK;
    }
    return refuse_size(report);
}

bool read_file(const char *path, Buffer *contents, Report *report) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return fail_with_errno(report, "open");
    }
    const bool succeeded = read_descriptor(descriptor, contents, report);
    close(descriptor);
    return succeeded;
}

// Beside the target, so that renaming it is atomic. Not mkstemp, which ignores the umask.
static FILE *open_temporary(NewFile *file) {
    char *folder = path_folder(file->path);
    FILE *stream = NULL;
    for (int attempt = 0; !stream && attempt < MAX_TEMPORARY_NAMES; attempt++) {
        free(file->temporary_path);
        file->temporary_path = format_string("%s/.hmesh-%d-%d.tmp", folder, getpid(), attempt);
        stream = fopen(file->temporary_path, "wbxe");
        if (!stream && errno != EEXIST) {
            break;
        }
    }
    free(folder);
    return stream;
}

static void forget_paths(NewFile *file) {
    free(file->path);
    free(file->temporary_path);
    *file = (NewFile){0};
}

bool new_file_open(NewFile *file, const char *path, Report *report) {
    if (strcmp(path, "-") == 0) {
        *file = (NewFile){.stream = fdopen(dup(STDOUT_FILENO), "wb")};
        return file->stream || fail_with_errno(report, "write");
    }
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    // Renaming would get round the permissions of a file that its owner has protected.
    if (exists && access(path, W_OK) != 0) {
        *file = (NewFile){0};
        return fail_with_errno(report, "write");
    }
    // A symbolic link stays, and the file behind it is replaced.
    char *resolved = exists ? realpath(path, NULL) : NULL;
    *file = (NewFile){.path = resolved ? resolved : copy_string(path)};
    const bool direct = exists && !S_ISREG(status.st_mode);
    file->stream = direct ? fopen(path, "wbe") : open_temporary(file);
    if (!file->stream) {
        fail_with_errno(report, "write");
        forget_paths(file);
        return false;
    }
    if (exists && !direct) {
        fchmod(fileno(file->stream), status.st_mode & 0777);
    }
    return true;
}

bool new_file_commit(NewFile *file, Report *report) {
    const bool replacing = file->temporary_path != NULL;
    bool written = fflush(file->stream) == 0 && !ferror(file->stream) &&
                   (!replacing || fsync(fileno(file->stream)) == 0);
    if (!written) {
        fail_with_errno(report, "write");
    }
    if (fclose(file->stream) != 0 ||
        (written && replacing && rename(file->temporary_path, file->path) != 0)) {
        written = fail_with_errno(report, "write");
    }
    if (!written && replacing) {
        unlink(file->temporary_path);
    }
    forget_paths(file);
    return written;
}

void new_file_abandon(NewFile *file) {
    fclose(file->stream);
    if (file->temporary_path) {
        unlink(file->temporary_path);
    }
    forget_paths(file);
}

bool write_file(const char *path, Bytes contents, Report *report) {
    NewFile file;
    if (!new_file_open(&file, path, report)) {
        return false;
    }
    if (contents.size) {
        fwrite(contents.data, 1, contents.size, file.stream);
    }
    return new_file_commit(&file, report);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_same_file(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool make_folders(const char *path, Report *report) {
    char *partial = format_string("%s/", path);
    bool made = path[0] || report_error(report, "a folder's name cannot be empty");
    for (char *slash = strchr(partial + 1, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            const int cause = errno == EEXIST ? ENOTDIR : errno;
            made = is_folder(partial) ||
                   report_error(report, "cannot make folder %s: %s", partial, strerror(cause));
        }
        *slash = '/';
    }
    free(partial);
    return made;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return copy_string(".");
    }
    return format_string("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

bool path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(char *const *)first, *(char *const *)second);
}

bool list_folder(const char *path, Names *names, Report *report) {
    DIR *folder = opendir(path);
    if (!folder) {
        return fail_with_errno(report, "open folder");
    }
    const size_t first = names->count;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            LIST_ADD(*names, copy_string(entry->d_name));
        }
    }
    closedir(folder);
    if (names->count > first) {
        qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
    }
    return true;
}

void names_free(Names *names) {
    for (size_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free(names->items);
    *names = (Names){0};
}
