// ObsCure's .hvp archives. Only the table is kept in memory; files are streamed.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

enum {
    HVP_MAX_TABLE_SIZE = 8 << 20,
    HVP_MAX_DEPTH = 64,
    HVP_MAX_PATH_SIZE = 1024,
    // A folder's name is stored once, but shown with every file in it.
    HVP_MAX_ALL_PATHS_SIZE = 16 << 20,
    // Entries may share stored bytes, but not so often that a small archive takes hours to read.
    HVP_MAX_REUSE = 16,

    HVP_STORED = 0,
    HVP_ZLIB = 1,
};

#define HVP_NO_ENTRY SIZE_MAX

typedef struct {
    Bytes name;      // Windows-1252, as stored: it may hold anything
    size_t parent;   // HVP_NO_ENTRY at the top
    size_t position; // of the entry, from the start of the archive
    bool is_folder;
    uint32_t compression;
    uint32_t stored_size;
    uint32_t size; // if 0, the other numbers mean nothing
    uint32_t checksum;
    uint32_t offset;
} HvpEntry;

typedef struct {
    int descriptor; // -1 if the archive is `memory`
    Bytes memory;
    uint64_t size;

    Buffer head; // the header and the table
    uint16_t major_version;
    uint16_t minor_version;
    bool has_crcs;
    uint32_t header_crc;
    uint32_t table_crc;
    uint32_t table_size;
    bool recovered; // `head` was mended from the record that an interrupted replacement left

    LIST(HvpEntry) entries; // depth first
    size_t file_count;
} Hvp;

bool hvp_recognise(Bytes start);

// Each checks both CRCs. On failure there is nothing to close.
// `bytes` must outlive the archive.
bool hvp_open_bytes(Hvp *archive, Bytes bytes, Report *report);
bool hvp_open_file(Hvp *archive, const char *path, Report *report);
// Takes the descriptor over, even on failure.
bool hvp_open_descriptor(Hvp *archive, int descriptor, Report *report);
void hvp_close(Hvp *archive);

// Adds the entry's path as UTF-8, with slashes. It is not fit for a terminal or a file system.
void hvp_entry_path(const Hvp *archive, size_t entry, Buffer *path);
// The first file with this path, or else the first in another letter case or with backslashes.
bool hvp_find_file(const Hvp *archive, const char *path, size_t *entry, Report *report);

// Takes the next piece of a file. Returns false, with an error, to stop.
typedef bool HvpSink(void *context, Bytes piece, Report *report);

typedef enum {
    HVP_CHECK_SUM,
    HVP_IGNORE_SUM,
} HvpChecking;

// Gives the sink no more than the declared size. Whether the pieces were sound is only known from
// the result. Several threads may unpack from one archive.
bool hvp_unpack(const Hvp *archive, size_t entry, HvpChecking checking, HvpSink *sink,
                void *context, Report *report);
// The whole file, up to MAX_FILE_SIZE.
bool hvp_read_file(const Hvp *archive, size_t entry, Buffer *contents, Report *report);
// Ask before unpacking every file: fails if the entries go beyond HVP_MAX_REUSE.
bool hvp_check_reuse(const Hvp *archive, Report *report);
