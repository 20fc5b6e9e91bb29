// The order of the steps is what makes an interruption harmless:
//   1. The data is appended. Nothing refers to it yet.
//   2. A record of the coming change is appended, and both are flushed to the disk.
//   3. One write changes the CRCs and the entry. If even that is torn, the record mends it.
//   4. When that is on the disk too, the record is cut off.
#include "data/obscure/hvp_replace.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "data/obscure/hvp_layout.h"

typedef struct {
    Hvp archive;
    HvpEntry entry; // as it will be
    HvpSum sum;
    uint64_t end; // where the next appended byte goes
    Report *report;
} Replacement;

static uint8_t *put_big_u32(uint8_t *destination, uint32_t value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        *destination++ = (uint8_t)(value >> shift);
    }
    return destination;
}

static bool fail_to_write(Report *report) {
    return report_error(report, "cannot write: %s", strerror(errno));
}

static bool write_at(Replacement *job, uint64_t offset, Bytes bytes) {
    for (size_t done = 0; done < bytes.size;) {
        const ssize_t written = pwrite(job->archive.descriptor, bytes.data + done,
                                       bytes.size - done, (off_t)(offset + done));
        if (written < 0 && errno != EINTR) {
            return fail_to_write(job->report);
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static bool flush(Replacement *job) {
    return fsync(job->archive.descriptor) == 0 || fail_to_write(job->report);
}

static bool refuse_size(Report *report) {
    return report_error(report, "neither an archive nor a file in it can be larger than 4 GiB");
}

static bool append_stored(Replacement *job, Bytes piece) {
    if (job->end + piece.size > UINT32_MAX) {
        return refuse_size(job->report);
    }
    hvp_sum_add(&job->sum, piece);
    job->end += piece.size;
    return write_at(job, job->end - piece.size, piece);
}

static bool append_deflated(Replacement *job, z_stream *stream, uint8_t *output, bool last) {
    do {
        stream->next_out = output;
        stream->avail_out = HVP_PIECE_SIZE;
        deflate(stream, last ? Z_FINISH : Z_NO_FLUSH);
        if (!append_stored(job, (Bytes){output, HVP_PIECE_SIZE - stream->avail_out})) {
            return false;
        }
    } while (stream->avail_out == 0);
    return true;
}

static bool append_pieces(Replacement *job, FILE *source, z_stream *stream, uint8_t *scratch) {
    uint64_t size = 0;
    for (bool last = false; !last;) {
        const size_t got = fread(scratch, 1, HVP_PIECE_SIZE, source);
        last = got < HVP_PIECE_SIZE;
        size += got;
        if (ferror(source)) {
            return report_error(job->report, "cannot read the new file: %s", strerror(errno));
        }
        if (size > UINT32_MAX) {
            return refuse_size(job->report);
        }
        stream->next_in = scratch;
        stream->avail_in = (uInt)got;
        if (!(job->entry.compression == HVP_STORED
                  ? append_stored(job, (Bytes){scratch, got})
                  : append_deflated(job, stream, scratch + HVP_PIECE_SIZE, last))) {
            return false;
        }
    }
    job->entry.size = (uint32_t)size;
    return true;
}

// A file that was stored unpacked stays so, since the game may stream it.
static bool append_file(Replacement *job, FILE *source) {
    z_stream stream = {0};
    if (deflateInit(&stream, Z_BEST_COMPRESSION) != Z_OK) {
        out_of_memory();
    }
    job->entry.compression = job->entry.compression == HVP_STORED ? HVP_STORED : HVP_ZLIB;
    uint8_t *scratch = allocate(2, HVP_PIECE_SIZE);
    const bool appended = append_pieces(job, source, &stream, scratch);
    free(scratch);
    deflateEnd(&stream);
    job->entry.offset = (uint32_t)job->archive.size;
    job->entry.stored_size = (uint32_t)(job->end - job->archive.size);
    job->entry.checksum = hvp_sum_result(&job->sum);
    return appended;
}

static size_t fields_position(const HvpEntry *entry) {
    return entry->position + HVP_FILE_FIELDS_OFFSET;
}

static void put_fields(uint8_t *destination, const HvpEntry *entry) {
    const uint32_t fields[] = {entry->compression, entry->stored_size, entry->size, entry->checksum,
                               entry->offset};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        destination = put_big_u32(destination, fields[i]);
    }
}

static void set_entry_in_memory(Hvp *archive, const HvpEntry *entry) {
    uint8_t *head = archive->head.data;
    put_fields(head + fields_position(entry), entry);
    if (archive->has_crcs) {
        put_big_u32(head + HVP_TABLE_CRC_OFFSET, hvp_compute_table_crc(archive));
        put_big_u32(head + HVP_HEADER_CRC_OFFSET, (uint32_t)crc32(0, head, HVP_HEADER_CRC_OFFSET));
    }
}

static bool append_pending_record(Replacement *job) {
    uint8_t record[HVP_PENDING_SIZE] = HVP_PENDING_SIGNATURE;
    uint8_t *fields =
        put_big_u32(record + HVP_PENDING_SIGNATURE_SIZE, (uint32_t)fields_position(&job->entry));
    put_fields(fields, &job->entry);
    put_big_u32(fields + HVP_FILE_FIELDS_SIZE, hvp_compute_table_crc(&job->archive));
    return write_at(job, job->end, (Bytes){record, sizeof record});
}

// Signals wait, because a fatal one can stop a write between two pages.
static bool write_head(Replacement *job, size_t end) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const Bytes changed = {job->archive.head.data + HVP_HEADER_CRC_OFFSET,
                           end - HVP_HEADER_CRC_OFFSET};
    const bool written = write_at(job, HVP_HEADER_CRC_OFFSET, changed);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return written && flush(job);
}

// What is cut off is unreferenced, so it does no harm if it has to stay.
static void cut_to(Replacement *job, uint64_t size) {
    if (ftruncate(job->archive.descriptor, (off_t)size) != 0) {
        report_warning(job->report, "cannot remove unused bytes from the end: %s", strerror(errno));
    }
}

static bool replace_entry(Replacement *job, const HvpEntry *old, FILE *source) {
    Hvp *archive = &job->archive;
    if (archive->recovered) {
        set_entry_in_memory(archive, old);
        if (!write_head(job, archive->head.size)) {
            return false;
        }
    }
    job->entry = *old;
    job->end = archive->size;
    bool prepared = append_file(job, source);
    set_entry_in_memory(archive, &job->entry);
    prepared = prepared && append_pending_record(job) && flush(job);

    const size_t head_end = fields_position(old) + HVP_FILE_FIELDS_SIZE;
    if (prepared && write_head(job, head_end)) {
        cut_to(job, job->end);
        return true;
    }
    set_entry_in_memory(archive, old);
    if (!prepared || write_head(job, head_end)) {
        cut_to(job, archive->size);
    }
    return false;
}

static bool is_same_file(int first, int second) {
    struct stat one;
    struct stat other;
    return fstat(first, &one) == 0 && fstat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

bool hvp_replace(const char *archive_path, const char *inner_path, FILE *source, Report *report) {
    const int descriptor = open(archive_path, O_RDWR | O_CLOEXEC);
    if (descriptor < 0) {
        return report_error(report, "cannot open for writing: %s", strerror(errno));
    }
    flock(descriptor, LOCK_EX); // two replacements at once take turns
    Replacement job = {.report = report};
    if (!hvp_open_descriptor(&job.archive, descriptor, report)) {
        return false;
    }
    size_t entry;
    const bool replaced = (!is_same_file(descriptor, fileno(source)) ||
                           report_error(report, "an archive cannot be put inside itself")) &&
                          hvp_find_file(&job.archive, inner_path, &entry, report) &&
                          replace_entry(&job, &job.archive.entries.items[entry], source);
    hvp_close(&job.archive);
    return replaced;
}
