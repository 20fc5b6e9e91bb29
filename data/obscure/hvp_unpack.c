// Streaming one file out of an archive.
#include <inttypes.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#include "data/file.h"
#include "data/obscure/hvp_layout.h"
#include "data/reader.h"

enum {
    WORD_SIZE = 4,
    FREE_REUSE = 16 << 20,
};

void hvp_sum_add(HvpSum *sum, Bytes piece) {
    for (size_t i = 0; i < piece.size;) {
        if (sum->spare_count == 0) {
            uint32_t total = sum->total;
            for (; piece.size - i >= WORD_SIZE; i += WORD_SIZE) {
                total += little_u32(piece.data + i);
            }
            sum->total = total;
        }
        if (i < piece.size) {
            sum->spare[sum->spare_count++] = piece.data[i++];
        }
        if (sum->spare_count == WORD_SIZE) {
            sum->total += little_u32(sum->spare);
            sum->spare_count = 0;
        }
    }
}

uint32_t hvp_sum_result(const HvpSum *sum) {
    uint32_t total = sum->total;
    for (size_t i = 0; i < sum->spare_count; i++) {
        total += sum->spare[i];
    }
    return total;
}

typedef struct {
    const HvpEntry *entry;
    HvpSink *sink;
    void *context;
    Report *report;
    z_stream stream;
    bool stream_ended;
    uint32_t unpacked;
    uint8_t *input;
    uint8_t *output;
} Unpacker;

static bool inflate_piece(Unpacker *unpacker, Bytes piece) {
    const HvpEntry *entry = unpacker->entry;
    z_stream *stream = &unpacker->stream;
    stream->next_in = piece.data;
    stream->avail_in = (uInt)piece.size;
    for (bool more = true; more && !unpacker->stream_ended;) {
        // One byte of room past the declared size is enough to catch a stream that goes on.
        const uint32_t left = entry->size - unpacker->unpacked;
        const uInt room = left < HVP_PIECE_SIZE ? left + 1 : HVP_PIECE_SIZE;
        stream->next_out = unpacker->output;
        stream->avail_out = room;
        const int result = inflate(stream, Z_NO_FLUSH);
        const uint32_t made = room - stream->avail_out;
        if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
            return report_error(unpacker->report,
                                "offset %u: the packed data is damaged (zlib: %s)", entry->offset,
                                stream->msg ? stream->msg : zError(result));
        }
        if (made > left) {
            return report_error(unpacker->report,
                                "offset %u: the data unpacks to more than the declared %u bytes",
                                entry->offset, entry->size);
        }
        if (!unpacker->sink(unpacker->context, (Bytes){unpacker->output, made}, unpacker->report)) {
            return false;
        }
        unpacker->unpacked += made;
        unpacker->stream_ended = result == Z_STREAM_END;
        more = stream->avail_out == 0;
    }
    return true;
}

static bool unpack_pieces(Unpacker *unpacker, const Hvp *archive, HvpChecking checking) {
    const HvpEntry *entry = unpacker->entry;
    Report *report = unpacker->report;
    const bool packed = entry->compression == HVP_ZLIB;
    HvpSum sum = {0};
    for (uint64_t done = 0; done < entry->stored_size; done += HVP_PIECE_SIZE) {
        const uint64_t left = entry->stored_size - done;
        const Bytes piece = {unpacker->input, left < HVP_PIECE_SIZE ? left : HVP_PIECE_SIZE};
        if (!hvp_read_range(archive, entry->offset + done, piece.size, unpacker->input, report) ||
            !(packed ? inflate_piece(unpacker, piece)
                     : unpacker->sink(unpacker->context, piece, report))) {
            return false;
        }
        hvp_sum_add(&sum, piece);
    }
    if (packed && (!unpacker->stream_ended || unpacker->unpacked != entry->size)) {
        return report_error(report,
                            "offset %u: the packed data %s after %u of the declared %u bytes",
                            entry->offset, unpacker->stream_ended ? "ends" : "is cut off",
                            unpacker->unpacked, entry->size);
    }
    return checking == HVP_IGNORE_SUM || hvp_sum_result(&sum) == entry->checksum ||
           report_error(report, "offset %u: the data's checksum is %08x, not the stored %08x",
                        entry->offset, hvp_sum_result(&sum), entry->checksum);
}

static bool lies_within(const Hvp *archive, const HvpEntry *entry) {
    return (uint64_t)entry->offset + entry->stored_size <= archive->size;
}

static bool check_entry(const Hvp *archive, const HvpEntry *entry, Report *report) {
    if (entry->compression != HVP_STORED && entry->compression != HVP_ZLIB) {
        return report_error(report, "offset %zu: unknown compression %u", entry->position,
                            entry->compression);
    }
    if (entry->compression == HVP_STORED && entry->stored_size != entry->size) {
        return report_error(report, "offset %zu: a file of %u bytes is stored unpacked in %u",
                            entry->position, entry->size, entry->stored_size);
    }
    return lies_within(archive, entry) ||
           report_error(report,
                        "offset %u: expected the data (%u bytes), but the archive ends at offset "
                        "%" PRIu64,
                        entry->offset, entry->stored_size, archive->size);
}

bool hvp_unpack(const Hvp *archive, size_t entry, HvpChecking checking, HvpSink *sink,
                void *context, Report *report) {
    Unpacker unpacker = {&archive->entries.items[entry], sink, context, .report = report};
    if (unpacker.entry->size == 0) {
        return true;
    }
    if (!check_entry(archive, unpacker.entry, report)) {
        return false;
    }
    if (inflateInit(&unpacker.stream) != Z_OK) {
        out_of_memory();
    }
    unpacker.input = reallocate(NULL, 2, HVP_PIECE_SIZE);
    unpacker.output = unpacker.input + HVP_PIECE_SIZE;
    const bool unpacked = unpack_pieces(&unpacker, archive, checking);
    free(unpacker.input);
    inflateEnd(&unpacker.stream);
    return unpacked;
}

static bool add_to_buffer(void *contents, Bytes piece, Report *report) {
    (void)report;
    buffer_add_bytes(contents, piece);
    return true;
}

bool hvp_read_file(const Hvp *archive, size_t entry, Buffer *contents, Report *report) {
    if (archive->entries.items[entry].size > MAX_FILE_SIZE) {
        return report_error(
            report, "larger than %zu MiB, the most that hmesh reads whole; extract it first",
            MAX_FILE_SIZE >> 20);
    }
    return hvp_unpack(archive, entry, HVP_CHECK_SUM, add_to_buffer, contents, report);
}

bool hvp_check_reuse(const Hvp *archive, Report *report) {
    uint64_t total = 0;
    for (size_t i = 0; i < archive->entries.count; i++) {
        const HvpEntry *entry = &archive->entries.items[i];
        total += entry->size && lies_within(archive, entry) ? entry->stored_size : 0;
        if (total > archive->size * HVP_MAX_REUSE + FREE_REUSE) {
            return report_error(report,
                                "offset %zu: the entries share their data so much that they add up "
                                "to over %d times the archive",
                                entry->position, HVP_MAX_REUSE);
        }
    }
    return true;
}
