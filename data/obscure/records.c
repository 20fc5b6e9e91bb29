#include "data/obscure/records.h"

#include <stdio.h>
#include <string.h>

Reader obscure_reader(Bytes bytes, Report *report) {
    Reader reader = reader_start(bytes, report);
    reader.big_endian = true;
    if (bytes.size > OBSCURE_MAX_FILE_SIZE) {
        reader_fail(&reader, OBSCURE_MAX_FILE_SIZE, "the file is over the limit of %d MiB",
                    OBSCURE_MAX_FILE_SIZE >> 20);
    }
    return reader;
}

bool check_record_count(Reader *reader, size_t count, const char *what) {
    if (count > OBSCURE_MAX_RECORDS) {
        reader_fail(reader, reader->offset, "more than the limit of %d %s", OBSCURE_MAX_RECORDS,
                    what);
    }
    return !reader->failed;
}

size_t read_record_count(Reader *reader, size_t size, const char *what) {
    char phrase[64];
    snprintf(phrase, sizeof phrase, "the number of %s", what);
    const size_t count = read_u32(reader, phrase);
    snprintf(phrase, sizeof phrase, "%zu %s", count, what);
    return reader_has(reader, count, size, phrase) && check_record_count(reader, count, what)
               ? count
               : 0;
}

Bytes without_end_marks(Bytes bytes) {
    while (bytes.size && bytes.data[bytes.size - 1] == END_OF_FILE_MARK) {
        bytes.size--;
    }
    return bytes;
}

Bytes without_padding(Bytes bytes) {
    bytes = without_end_marks(bytes);
    while (bytes.size && bytes.data[bytes.size - 1] == 0) {
        bytes.size--;
    }
    return bytes;
}

bool expect_end(Reader *reader) {
    if (!only_padding_remains(reader)) {
        reader_fail(reader, reader->offset,
                    "expected the end of the file, but it goes on to offset %zu",
                    reader->bytes.size);
    }
    return !reader->failed;
}

Bytes read_undecoded_rest(Reader *reader, const char *after) {
    if (reader->failed || only_padding_remains(reader)) {
        return bytes_of_string("");
    }
    report_warning(reader->report, "offset %zu: what follows %s is not understood", reader->offset,
                   after);
    return read_bytes(reader, reader_remaining(reader), "the rest");
}

float float_of_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
