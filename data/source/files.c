#include "data/source/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "data/file.h"

const SourceSubfolder source_subfolders[SOURCE_SUBFOLDERS] = {
    [SOURCE_CLASS] = {"classes", ".hmc"},
    [SOURCE_PICTURE] = {"pictures", ".png"},
    [SOURCE_LEVEL] = {"levels", ".level"},
    [SOURCE_SOUND] = {"sounds", ".wav"},
};

void source_files_add(SourceFiles *files, const char *path, Bytes contents) {
    const SourceFile file = {
        arena_copy(&files->arena, path, strlen(path)),
        {arena_copy(&files->arena, contents.data, contents.size), contents.size},
    };
    LIST_ADD(files->list, file);
}

void source_files_add_named(SourceFiles *files, SourceKind kind, const char *name, Bytes contents) {
    const SourceSubfolder *subfolder = &source_subfolders[kind];
    char *path = format_string("%s/%s%s", subfolder->name, name, subfolder->extension);
    source_files_add(files, path, contents);
    free(path);
}

SourceFile *source_files_find(const SourceFiles *files, const char *path) {
    for (size_t i = 0; i < files->list.count; i++) {
        if (strcmp(files->list.items[i].path, path) == 0) {
            return &files->list.items[i];
        }
    }
    return NULL;
}

void source_files_free(SourceFiles *files) {
    free(files->list.items);
    arena_free(&files->arena);
    *files = (SourceFiles){0};
}

static bool is_dropping_or_note(const char *name) {
    static const char *const starts[] = {"README",  "LICENSE",   "LICENCE",
                                         "COPYING", "Thumbs.db", "desktop.ini"};
    static const char *const extensions[] = {".md", ".bak", ".orig", ".rej", ".swp", ".tmp"};
    bool found = name[0] && name[strlen(name) - 1] == '~';
    found |= name[0] == '#' && name[strlen(name) - 1] == '#';
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        found |= strncasecmp(name, starts[i], strlen(starts[i])) == 0;
    }
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        found |= path_has_extension(name, extensions[i]);
    }
    return found;
}

// The kind that belongs in the subfolder named by the first `length` characters.
static SourceKind subfolder_kind(const char *path, size_t length) {
    for (SourceKind kind = 0; kind < (SourceKind)SOURCE_SUBFOLDERS; kind++) {
        const char *name = source_subfolders[kind].name;
        if (length == strlen(name) && strncasecmp(path, name, length) == 0) {
            return kind;
        }
    }
    return SOURCE_UNKNOWN;
}

SourceKind source_kind(const char *path) {
    if (path[0] == '.' || strstr(path, "/.")) {
        return SOURCE_IGNORED;
    }
    if (strcasecmp(path, SOURCE_SET_FILE) == 0) {
        return SOURCE_SET;
    }
    if (strcasecmp(path, SOURCE_EXACT_FILE) == 0) {
        return SOURCE_EXACT;
    }
    const char *name = path_name(path);
    const SourceKind kind =
        name == path ? SOURCE_UNKNOWN : subfolder_kind(path, (size_t)(name - path) - 1);
    if (kind != SOURCE_UNKNOWN && path_has_extension(name, source_subfolders[kind].extension)) {
        return kind;
    }
    return is_dropping_or_note(name) ? SOURCE_IGNORED : SOURCE_UNKNOWN;
}

typedef struct {
    SourceFiles *files;
    const char *folder;
    size_t total_size;
    Report *report;
} FolderReader;

static bool read_contents(FolderReader *reader, const char *full_path, Buffer *contents) {
    struct stat status;
    // Opening a pipe would wait for ever.
    if (stat(full_path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return report_error(reader->report, "expected an ordinary file");
    }
    if (!read_file(full_path, contents, reader->report)) {
        return false;
    }
    reader->total_size += contents->size;
    return reader->total_size <= MAX_SOURCE_SIZE ||
           report_error(reader->report, "the source is larger than %zu MiB in all",
                        MAX_SOURCE_SIZE >> 20);
}

static bool read_entry(FolderReader *reader, const char *path) {
    const SourceKind kind = source_kind(path);
    if (kind == SOURCE_IGNORED) {
        return true;
    }
    char *full_path = format_string("%s/%s", reader->folder, path);
    char *listed = format_string("%s%s", path, is_folder(full_path) ? "/" : "");
    Buffer contents = {0};
    const bool succeeded = kind == SOURCE_UNKNOWN || read_contents(reader, full_path, &contents);
    if (succeeded) {
        source_files_add(reader->files, listed, buffer_bytes(&contents));
    } else {
        report_add_context(reader->report, "%s", path);
    }
    buffer_free(&contents);
    free(listed);
    free(full_path);
    return succeeded;
}

static bool read_subfolder(FolderReader *reader, const char *name) {
    char *full_path = format_string("%s/%s", reader->folder, name);
    Names names = {0};
    bool succeeded = list_folder(full_path, &names, reader->report);
    if (!succeeded) {
        report_add_context(reader->report, "%s", name);
    }
    for (size_t i = 0; succeeded && i < names.count; i++) {
        char *path = format_string("%s/%s", name, names.items[i]);
        succeeded = read_entry(reader, path);
        free(path);
    }
    names_free(&names);
    free(full_path);
    return succeeded;
}

bool source_files_read(SourceFiles *files, const char *folder, Report *report) {
    FolderReader reader = {files, folder, 0, report};
    Names names = {0};
    bool succeeded = list_folder(folder, &names, report);
    for (size_t i = 0; succeeded && i < names.count; i++) {
        const char *name = names.items[i];
        succeeded = subfolder_kind(name, strlen(name)) == SOURCE_UNKNOWN
                        ? read_entry(&reader, name)
                        : read_subfolder(&reader, name);
    }
    names_free(&names);
    return succeeded;
}

typedef struct {
    const char *folder;
    Names made; // files and folders, oldest first, to take back after a failure
    Report *report;
} FolderWriter;

static bool check_unused(const char *folder, Report *report) {
    Names names = {0};
    bool unused = list_folder(folder, &names, report);
    for (size_t i = 0; unused && i < names.count; i++) {
        unused = source_kind(names.items[i]) == SOURCE_IGNORED ||
                 report_error(report, "the folder already holds %s; name a new or empty one",
                              names.items[i]);
    }
    names_free(&names);
    return unused;
}

static bool make_parents(FolderWriter *writer, char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const bool made = mkdir(path, 0777) == 0;
        const int cause = errno == EEXIST ? ENOTDIR : errno;
        if (made) {
            LIST_ADD(writer->made, copy_string(path));
        } else if (!is_folder(path)) {
            return report_error(writer->report, "cannot make folder %s: %s", path, strerror(cause));
        }
        *slash = '/';
    }
    return true;
}

// Not write_file, which would replace a file, and wait for the disk after each of hundreds.
static bool create_file(FolderWriter *writer, const char *path, const SourceFile *file) {
    FILE *stream = fopen(path, "wbxe");
    bool written = stream != NULL;
    if (stream) {
        LIST_ADD(writer->made, copy_string(path));
        written =
            fwrite(file->contents.data, 1, file->contents.size, stream) == file->contents.size;
        written &= fclose(stream) == 0;
    }
    return written ||
           report_error(writer->report, "%s: cannot write: %s", file->path, strerror(errno));
}

static bool write_entries(FolderWriter *writer, const SourceFiles *files, bool set_file) {
    bool written = true;
    for (size_t i = 0; written && i < files->list.count; i++) {
        const SourceFile *file = &files->list.items[i];
        if ((source_kind(file->path) == SOURCE_SET) == set_file) {
            char *path = format_string("%s/%s", writer->folder, file->path);
            written = make_parents(writer, path) && create_file(writer, path, file);
            free(path);
        }
    }
    return written;
}

bool source_files_write(const SourceFiles *files, const char *folder, Report *report) {
    if (!folder[0]) {
        return report_error(report, "a folder's name cannot be empty");
    }
    if (is_folder(folder) && !check_unused(folder, report)) {
        return false;
    }
    // set.txt comes last, so that what a killed process leaves cannot pass for a whole set.
    FolderWriter writer = {.folder = folder, .report = report};
    const bool written =
        write_entries(&writer, files, false) && write_entries(&writer, files, true);
    for (size_t i = writer.made.count; !written && i-- > 0;) {
        remove(writer.made.items[i]);
    }
    names_free(&writer.made);
    return written;
}
