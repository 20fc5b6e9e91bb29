// The header and the table.
#include "data/obscure/hvp.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "data/obscure/hvp_layout.h"
#include "data/reader.h"
#include "data/text.h"

#define SIGNATURE "HV PackFile"

enum {
    MINOR_VERSION_WITH_CRCS = 1,
    ENTRY_COUNT_OFFSET = 20,
    TABLE_SIZE_OFFSET = 28,
    KIND_FOLDER = 0,
    KIND_FILE = 1,
};

typedef struct {
    uint32_t top_level;
    uint32_t entries;
    uint32_t files;
} Counts;

bool hvp_recognise(Bytes start) {
    return start.size >= sizeof SIGNATURE && memcmp(start.data, SIGNATURE, sizeof SIGNATURE) == 0;
}

bool hvp_read_range(const Hvp *archive, uint64_t offset, size_t size, uint8_t *destination,
                    Report *report) {
    if (archive->descriptor < 0) {
        if (size) {
            memcpy(destination, archive->memory.data + offset, size);
        }
        return true;
    }
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            pread(archive->descriptor, destination + done, size - done, (off_t)(offset + done));
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return report_error(report, "offset %" PRIu64 ": cannot read: %s", offset + done,
                                got ? strerror(errno) : "the archive has become shorter");
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static size_t table_start(const Hvp *archive) {
    return archive->has_crcs ? HVP_HEADER_SIZE : HVP_HEADER_CRC_OFFSET;
}

uint32_t hvp_compute_table_crc(const Hvp *archive) {
    return (uint32_t)crc32(0, archive->head.data + table_start(archive), archive->table_size);
}

// Reads the first `size` bytes, or as many as there are.
static bool load_head(Hvp *archive, uint64_t size, Reader *reader, Report *report) {
    const size_t available = (size_t)(size < archive->size ? size : archive->size);
    buffer_truncate(&archive->head, 0);
    const bool loaded =
        hvp_read_range(archive, 0, available, buffer_extend(&archive->head, available), report);
    *reader = reader_start(buffer_bytes(&archive->head), report);
    reader->big_endian = true;
    return loaded;
}

static bool read_header(Hvp *archive, Counts *counts, Report *report) {
    Reader reader;
    if (!load_head(archive, HVP_HEADER_SIZE, &reader, report)) {
        return false;
    }
    if (!hvp_recognise(read_bytes(&reader, sizeof SIGNATURE, "the signature"))) {
        return reader_fail(&reader, 0, "expected the signature \"" SIGNATURE "\"");
    }
    archive->major_version = read_u16(&reader, "the major version");
    archive->minor_version = read_u16(&reader, "the minor version");
    counts->top_level = read_u32(&reader, "the number of top-level entries");
    counts->entries = read_u32(&reader, "the number of entries");
    counts->files = read_u32(&reader, "the number of files");
    archive->table_size = read_u32(&reader, "the size of the table");
    archive->has_crcs = archive->minor_version == MINOR_VERSION_WITH_CRCS;
    if (archive->has_crcs) {
        archive->header_crc = read_u32(&reader, "the header's CRC");
        archive->table_crc = read_u32(&reader, "the table's CRC");
    }
    if (reader.failed) {
        return false;
    }
    const uint32_t actual = (uint32_t)crc32(0, archive->head.data, HVP_HEADER_CRC_OFFSET);
    if (archive->has_crcs && actual != archive->header_crc) {
        return reader_fail(&reader, HVP_HEADER_CRC_OFFSET,
                           "the header is damaged: its CRC is %08x, not the stored %08x", actual,
                           archive->header_crc);
    }
    return archive->table_size <= HVP_MAX_TABLE_SIZE ||
           reader_fail(&reader, TABLE_SIZE_OFFSET,
                       "a table of %u bytes is over the limit of %d MiB", archive->table_size,
                       HVP_MAX_TABLE_SIZE >> 20);
}

// A write to the table was torn, by a power cut perhaps. Finishes it, in memory.
static bool recover_table(Hvp *archive) {
    uint8_t record[HVP_PENDING_SIZE];
    Report ignored = {0};
    if (archive->size < archive->head.size + sizeof record ||
        !hvp_read_range(archive, archive->size - sizeof record, sizeof record, record, &ignored)) {
        return false;
    }
    Reader reader = reader_start((Bytes){record, sizeof record}, &ignored);
    reader.big_endian = true;
    const Bytes signature = read_bytes(&reader, HVP_PENDING_SIGNATURE_SIZE, "the signature");
    const uint64_t position = read_u32(&reader, "the position");
    if (!bytes_start_with(signature, HVP_PENDING_SIGNATURE) || position < HVP_HEADER_SIZE ||
        position + HVP_FILE_FIELDS_SIZE > archive->head.size) {
        return false;
    }
    read_into(&reader, archive->head.data + position, HVP_FILE_FIELDS_SIZE, "the fields");
    if (read_u32(&reader, "the CRC") != hvp_compute_table_crc(archive)) {
        return false;
    }
    archive->table_crc = hvp_compute_table_crc(archive);
    archive->recovered = true;
    return true;
}

static bool check_table(Hvp *archive, Reader *reader) {
    const uint32_t actual = hvp_compute_table_crc(archive);
    if (!archive->has_crcs || actual == archive->table_crc) {
        return true;
    }
    if (!recover_table(archive)) {
        return reader_fail(reader, HVP_TABLE_CRC_OFFSET,
                           "the table is damaged: its CRC is %08x, not the stored %08x", actual,
                           archive->table_crc);
    }
    report_warning(reader->report, "a replacement was cut off while it wrote the table; run "
                                   "'hmesh replace' again, or the game will refuse this archive");
    return true;
}

// Returns the number of a folder's children.
static uint32_t read_entry(Reader *reader, HvpEntry *entry) {
    entry->position = reader->offset;
    const uint32_t entry_size = read_u32(reader, "the size of an entry in the table");
    const uint8_t kind = read_u8(reader, "the entry's kind");
    uint32_t children = 0;
    entry->is_folder = kind == KIND_FOLDER;
    if (entry->is_folder) {
        read_u32(reader, "the folder's first word");
        children = read_u32(reader, "the number of the folder's entries");
    } else if (kind == KIND_FILE) {
        entry->compression = read_u32(reader, "the file's compression");
        entry->stored_size = read_u32(reader, "the file's stored size");
        entry->size = read_u32(reader, "the file's size");
        entry->checksum = read_u32(reader, "the file's checksum");
        entry->offset = read_u32(reader, "the file's offset");
    } else {
        reader_fail(reader, entry->position + 4, "an entry's kind is %u, not 0 or 1", kind);
    }
    entry->name = read_bytes(reader, read_u32(reader, "the length of a name"), "a name");
    if (reader->offset - entry->position != entry_size) {
        reader_fail(reader, entry->position, "an entry of %zu bytes gives its size as %u",
                    reader->offset - entry->position, entry_size);
    }
    return children;
}

static bool read_entries(Hvp *archive, Reader *reader, uint32_t top_level_count) {
    struct {
        size_t entry;
        uint32_t children_left;
        size_t path_size;
    } open[HVP_MAX_DEPTH + 1] = {{HVP_NO_ENTRY, top_level_count, 0}};
    size_t all_paths_size = 0;
    for (int depth = 0; depth >= 0;) {
        if (open[depth].children_left == 0) {
            depth--;
            continue;
        }
        open[depth].children_left--;
        if (reader_remaining(reader) == 0) {
            return reader_fail(reader, reader->offset, "the table ends before its last entry");
        }
        HvpEntry entry = {.parent = open[depth].entry};
        const uint32_t children = read_entry(reader, &entry);
        const size_t path_size = open[depth].path_size + entry.name.size + 1;
        if (path_size > HVP_MAX_PATH_SIZE || (entry.is_folder && depth == HVP_MAX_DEPTH)) {
            reader_fail(reader, entry.position,
                        "a path is over the limit of %d bytes or %d folders", HVP_MAX_PATH_SIZE,
                        HVP_MAX_DEPTH);
        }
        all_paths_size += path_size;
        if (all_paths_size > HVP_MAX_ALL_PATHS_SIZE) {
            reader_fail(reader, entry.position, "the paths are over the limit of %d MiB in all",
                        HVP_MAX_ALL_PATHS_SIZE >> 20);
        }
        if (reader->failed) {
            return false;
        }
        if (entry.is_folder) {
            depth++;
            open[depth].entry = archive->entries.count;
            open[depth].children_left = children;
            open[depth].path_size = path_size;
        }
        archive->file_count += !entry.is_folder;
        LIST_ADD(archive->entries, entry);
    }
    return true;
}

static bool read_table(Hvp *archive, Report *report) {
    Counts counts = {0};
    Reader reader;
    if (!read_header(archive, &counts, report) ||
        !load_head(archive, table_start(archive) + archive->table_size, &reader, report) ||
        !reader_seek(&reader, table_start(archive), "the table") ||
        !reader_has(&reader, archive->table_size, 1, "the table") ||
        !check_table(archive, &reader) || !read_entries(archive, &reader, counts.top_level)) {
        return false;
    }
    if (counts.entries == archive->entries.count && counts.files == archive->file_count) {
        return true;
    }
    static const char mismatch[] = "the header counts other entries than the table holds";
    if (!archive->has_crcs) { // then nothing else vouches for the header
        return reader_fail(&reader, ENTRY_COUNT_OFFSET, "%s", mismatch);
    }
    report_warning(report, "offset %d: %s", ENTRY_COUNT_OFFSET, mismatch);
    return true;
}

static bool finish_opening(Hvp *archive, bool succeeded) {
    if (!succeeded) {
        hvp_close(archive);
    }
    return succeeded;
}

bool hvp_open_bytes(Hvp *archive, Bytes bytes, Report *report) {
    *archive = (Hvp){.descriptor = -1, .memory = bytes, .size = bytes.size};
    return finish_opening(archive, read_table(archive, report));
}

bool hvp_open_descriptor(Hvp *archive, int descriptor, Report *report) {
    struct stat status;
    const bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    *archive = (Hvp){.descriptor = descriptor, .size = regular ? (uint64_t)status.st_size : 0};
    return finish_opening(archive, regular ? read_table(archive, report)
                                           : report_error(report, "is not an ordinary file"));
}

bool hvp_open_file(Hvp *archive, const char *path, Report *report) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return descriptor < 0 ? report_error(report, "cannot open: %s", strerror(errno))
                          : hvp_open_descriptor(archive, descriptor, report);
}

void hvp_close(Hvp *archive) {
    if (archive->descriptor >= 0) {
        close(archive->descriptor);
    }
    buffer_free(&archive->head);
    free(archive->entries.items);
    *archive = (Hvp){.descriptor = -1};
}

void hvp_entry_path(const Hvp *archive, size_t entry, Buffer *path) {
    const HvpEntry *self = &archive->entries.items[entry];
    if (self->parent != HVP_NO_ENTRY) {
        hvp_entry_path(archive, self->parent, path);
        buffer_add_u8(path, '/');
    }
    text_decode(path, self->name, ENCODING_WINDOWS_1252);
}

static size_t find_entry(const Hvp *archive, const char *wanted, bool folder,
                         int compare(const char *, const char *)) {
    Buffer path = {0};
    size_t found = HVP_NO_ENTRY;
    for (size_t i = 0; found == HVP_NO_ENTRY && i < archive->entries.count; i++) {
        if (archive->entries.items[i].is_folder == folder) {
            buffer_truncate(&path, 0);
            hvp_entry_path(archive, i, &path);
            const bool same =
                path.size == strlen(wanted) && compare(buffer_string(&path), wanted) == 0;
            found = same ? i : HVP_NO_ENTRY;
        }
    }
    buffer_free(&path);
    return found;
}

bool hvp_find_file(const Hvp *archive, const char *path, size_t *entry, Report *report) {
    *entry = find_entry(archive, path, false, strcmp);
    if (*entry != HVP_NO_ENTRY) {
        return true;
    }
    char *loose = copy_string(path + strspn(path, "/\\"));
    for (char *backslash; (backslash = strchr(loose, '\\'));) {
        *backslash = '/';
    }
    *entry = find_entry(archive, loose, false, strcasecmp);
    const bool is_folder = find_entry(archive, loose, true, strcasecmp) != HVP_NO_ENTRY;
    free(loose);
    if (*entry != HVP_NO_ENTRY) {
        return true;
    }
    return is_folder ? report_error(report, "\"%s\" is a folder of the archive, not a file", path)
                     : report_error(report,
                                    "the archive has no file \"%s\"; 'hmesh list' shows "
                                    "its paths",
                                    path);
}
