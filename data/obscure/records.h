// What the parsers of ObsCure's small formats share. Each fills a struct that points into the bytes
// it was given, and that the caller starts as {0} and frees whether or not it succeeds.
#pragma once

#include "data/reader.h"

enum {
    // In any one list. The game's longest, a language's strings, has about 3000.
    OBSCURE_MAX_RECORDS = 50000,
    // Also far beyond any of the game's.
    OBSCURE_MAX_FILE_SIZE = 8 << 20,
};

// Big-endian. It has failed already if there are more than OBSCURE_MAX_FILE_SIZE bytes.
Reader obscure_reader(Bytes bytes, Report *report);
// Fails if `count` is over OBSCURE_MAX_RECORDS. `what` is plural.
bool check_record_count(Reader *reader, size_t count, const char *what);
// Reads a 32-bit count of records of at least `size` bytes. Gives 0 if it cannot be right.
size_t read_record_count(Reader *reader, size_t size, const char *what);

Bytes without_end_marks(Bytes bytes);
// Without any zeros before those either, which may be the end of the last record.
Bytes without_padding(Bytes bytes);
// Fails unless only padding remains.
bool expect_end(Reader *reader);
// For a layout that no real file has confirmed: warns of anything but padding, and returns it.
Bytes read_undecoded_rest(Reader *reader, const char *after);

float float_of_bits(uint32_t bits);

static inline uint32_t big_u32(const uint8_t *data) {
    return __builtin_bswap32(little_u32(data));
}
