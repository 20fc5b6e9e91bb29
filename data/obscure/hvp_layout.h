// What the code that reads archives shares with the code that changes them.
#pragma once

#include "data/obscure/hvp.h"

enum {
    HVP_HEADER_CRC_OFFSET = 32,
    HVP_TABLE_CRC_OFFSET = 36,
    HVP_HEADER_SIZE = 40,

    // In a file's entry: compression, stored size, size, checksum and offset.
    HVP_FILE_FIELDS_OFFSET = 5,
    HVP_FILE_FIELDS_SIZE = 20,

    HVP_PIECE_SIZE = 128 << 10,
};

// While a replacement changes the table, the archive ends with a record of the change: this
// signature, the position of the file's fields, their new bytes, and the table's new CRC.
#define HVP_PENDING_SIGNATURE "hmesh-r1"

enum {
    HVP_PENDING_SIGNATURE_SIZE = sizeof HVP_PENDING_SIGNATURE - 1,
    HVP_PENDING_SIZE = HVP_PENDING_SIGNATURE_SIZE + 4 + HVP_FILE_FIELDS_SIZE + 4,
};

// A file's checksum, over stored bytes that come in pieces of any size. Start it as {0}.
typedef struct {
    uint32_t total;
    uint8_t spare[4];
    size_t spare_count;
} HvpSum;

void hvp_sum_add(HvpSum *sum, Bytes piece);
uint32_t hvp_sum_result(const HvpSum *sum);

// The range must lie within archive->size.
bool hvp_read_range(const Hvp *archive, uint64_t offset, size_t size, uint8_t *destination,
                    Report *report);
// Of the table as it now is in `head`.
uint32_t hvp_compute_table_crc(const Hvp *archive);
