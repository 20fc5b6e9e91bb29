// ObsCure's .hvp archives, for info and list.
#include <stdio.h>

#include "app/archive_input.h"
#include "app/fields.h"
#include "app/output.h"
#include "data/obscure/hvp_scan.h"

enum {
    // A row is passed on at once when this much has been unpacked since the last one that was.
    FLUSH_INTERVAL = 1 << 20,
};

static bool recognise(const Input *input) {
    return hvp_recognise(input_bytes(input));
}

static void describe_file(const HvpEntry *entry, const char *path, json_t *fields) {
    field_string(fields, "path", path);
    field_integer(fields, "size", entry->size);
    field_integer(fields, "stored_size", entry->stored_size);
    if (entry->compression == HVP_STORED || entry->compression == HVP_ZLIB) {
        field_string(fields, "compression", entry->compression == HVP_ZLIB ? "zlib" : "none");
    } else {
        field_format(fields, "compression", "unknown (%u)", entry->compression);
    }
    field_integer(fields, "offset", entry->offset);
    field_format(fields, "checksum", "%08x", entry->checksum);
}

static void describe_entries(const Hvp *archive, json_t *fields) {
    json_t *folders = field_array(fields, "folders");
    json_t *files = field_array(fields, "files");
    Buffer path = {0};
    for (size_t i = 0; i < archive->entries.count; i++) {
        buffer_truncate(&path, 0);
        hvp_entry_path(archive, i, &path);
        if (archive->entries.items[i].is_folder) {
            field_string(folders, NULL, buffer_string(&path));
        } else {
            describe_file(&archive->entries.items[i], buffer_string(&path),
                          field_object(files, NULL));
        }
    }
    buffer_free(&path);
}

static void warn_if_cut_off(const Hvp *archive, Report *report) {
    size_t missing = 0;
    for (size_t i = 0; i < archive->entries.count; i++) {
        const HvpEntry *entry = &archive->entries.items[i];
        missing += entry->size && (uint64_t)entry->offset + entry->stored_size > archive->size;
    }
    if (missing) {
        report_warning(report, "cut off: the data of %zu of the %zu files lies beyond the end",
                       missing, archive->file_count);
    }
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    Hvp archive;
    if (!input_open_archive(input, &archive, report)) {
        return false;
    }
    int64_t unpacked_size = 0;
    for (size_t i = 0; i < archive.entries.count; i++) {
        unpacked_size += archive.entries.items[i].size;
    }
    field_format(fields, "version", "%u.%u", archive.major_version, archive.minor_version);
    field_integer(fields, "size", (int64_t)archive.size);
    field_integer(fields, "unpacked_size", unpacked_size);
    field_integer(fields, "folder_count", (int64_t)(archive.entries.count - archive.file_count));
    field_integer(fields, "file_count", (int64_t)archive.file_count);
    field_integer(fields, "table_size", archive.table_size);
    if (archive.has_crcs) {
        field_format(fields, "header_crc32", "%08x", archive.header_crc);
        field_format(fields, "table_crc32", "%08x", archive.table_crc);
    }
    describe_entries(&archive, fields);
    warn_if_cut_off(&archive, report);
    hvp_close(&archive);
    return true;
}

typedef struct {
    const Input *input;
    Hvp archive;
    uint64_t unflushed;
    size_t damaged;
} Listing;

static void print_row(const Listing *listing, size_t entry, const char *crc, const char *error) {
    Buffer path = {0};
    Buffer row = {0};
    hvp_entry_path(&listing->archive, entry, &path);
    row_add_text(&row, buffer_bytes(&path), ENCODING_UTF8);
    printf("%s\t%u\t%s\n", buffer_string(&row), listing->archive.entries.items[entry].size, crc);
    if (error) {
        print_message("%s:%s: %s", listing->input->path, buffer_string(&row), error);
    }
    buffer_free(&row);
    buffer_free(&path);
}

static bool print_checked_row(void *context, size_t entry, uint32_t crc, const char *error) {
    Listing *listing = context;
    char digits[16];
    snprintf(digits, sizeof digits, "%08x", crc);
    print_row(listing, entry, error ? "-" : digits, error);
    listing->damaged += error != NULL;
    listing->unflushed += listing->archive.entries.items[entry].size;
    if (listing->unflushed >= FLUSH_INTERVAL) {
        listing->unflushed = 0;
        flush_output();
    }
    return !ferror(stdout);
}

bool print_archive_rows(const Input *input, ArchiveRows depth, Report *report) {
    Listing listing = {.input = input, .unflushed = FLUSH_INTERVAL};
    Hvp *archive = &listing.archive;
    if (!input_open_archive(input, archive, report)) {
        return false;
    }
    if (depth == ROWS_QUICK) {
        printf("# path\tsize\tcrc32\n");
        for (size_t i = 0; i < archive->entries.count; i++) {
            if (!archive->entries.items[i].is_folder) {
                print_row(&listing, i, "-", NULL);
            }
        }
        warn_if_cut_off(archive, report);
    } else if (hvp_check_reuse(archive, report)) {
        printf("# path\tsize\tcrc32\n");
        hvp_scan(archive, print_checked_row, &listing);
    }
    if (listing.damaged) {
        report_set_error(report, "%zu of %zu files %s damaged", listing.damaged,
                         archive->file_count, listing.damaged == 1 ? "is" : "are");
    }
    hvp_close(archive);
    return !report_failed(report);
}

const Format obscure_archive_format = {
    .id = "obscure-archive",
    .name = "ObsCure archive",
    .extension = ".hvp",
    .recognise = recognise,
    .describe = describe,
};
