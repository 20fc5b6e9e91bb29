// The bounds-checked reader under every binary format.
//
// Failure is sticky: after the first read past the end, every read gives zeros or no bytes. A
// parser can therefore read a whole record and test `failed` once. Each read says `what` it is
// for ("the number of levels"), which becomes the error: "offset 12: expected ...".
#pragma once

#include "data/report.h"

enum {
    END_OF_FILE_MARK = 0x1A
};

typedef struct {
    Bytes bytes;
    size_t offset;
    bool big_endian;
    bool failed;
    Report *report;
} Reader;

// Little-endian, at offset 0.
Reader reader_start(Bytes bytes, Report *report);
size_t reader_remaining(const Reader *reader);
// Whether nothing is left but zeros, or the end marks that old transfer programs pad a file with.
bool only_padding_remains(const Reader *reader);

// Fails with "offset N: ..." and returns false.
bool reader_fail(Reader *reader, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
bool reader_seek(Reader *reader, size_t offset, const char *what);

// Whether the rest can hold `count` records of at least `size` bytes; fails if not. Ask before
// allocating for a count that came from the file.
bool reader_has(Reader *reader, size_t count, size_t size, const char *what);

Bytes read_bytes(Reader *reader, size_t size, const char *what);
// Copies into `destination`, or zeroes it on failure.
void read_into(Reader *reader, void *destination, size_t size, const char *what);
uint8_t read_u8(Reader *reader, const char *what);
uint16_t read_u16(Reader *reader, const char *what);
uint32_t read_u32(Reader *reader, const char *what);
float read_f32(Reader *reader, const char *what);

// For bytes whose presence is already known.
static inline uint16_t little_u16(const uint8_t *data) {
    return (uint16_t)(data[0] | data[1] << 8);
}

static inline uint32_t little_u32(const uint8_t *data) {
    return little_u16(data) | (uint32_t)little_u16(data + 2) << 16;
}

bool bytes_equal(Bytes first, Bytes second);
bool bytes_start_with(Bytes bytes, const char *prefix);
// The part before the first zero byte, or all of it.
Bytes bytes_before_zero(Bytes bytes);
