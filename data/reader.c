#include "data/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Reader reader_start(Bytes bytes, Report *report) {
    return (Reader){.bytes = bytes, .report = report};
}

size_t reader_remaining(const Reader *reader) {
    return reader->failed ? 0 : reader->bytes.size - reader->offset;
}

bool only_padding_remains(const Reader *reader) {
    for (size_t i = reader->offset; i < reader->bytes.size; i++) {
        if (reader->bytes.data[i] != 0 && reader->bytes.data[i] != END_OF_FILE_MARK) {
            return false;
        }
    }
    return true;
}

bool reader_fail(Reader *reader, size_t offset, const char *format, ...) {
    if (reader->failed) {
        return false;
    }
    reader->failed = true;
    char cause[REPORT_ERROR_SIZE / 2];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    return report_error(reader->report, "offset %zu: %s", offset, cause);
}

bool reader_seek(Reader *reader, size_t offset, const char *what) {
    if (offset > reader->bytes.size) {
        return reader_fail(reader, offset, "expected %s, but the file ends at offset %zu", what,
                           reader->bytes.size);
    }
    reader->offset = offset;
    return !reader->failed;
}

bool reader_has(Reader *reader, size_t count, size_t size, const char *what) {
    size_t needed;
    if (__builtin_mul_overflow(count, size, &needed)) {
        needed = SIZE_MAX;
    }
    if (needed > reader_remaining(reader)) {
        return reader_fail(reader, reader->offset,
                           "expected %s (%zu byte%s), but the file ends at offset %zu", what,
                           needed, needed == 1 ? "" : "s", reader->bytes.size);
    }
    return !reader->failed;
}

Bytes read_bytes(Reader *reader, size_t size, const char *what) {
    if (!reader_has(reader, size, 1, what) || size == 0) {
        return bytes_of_string("");
    }
    reader->offset += size;
    return (Bytes){reader->bytes.data + reader->offset - size, size};
}

void read_into(Reader *reader, void *destination, size_t size, const char *what) {
    const Bytes bytes = read_bytes(reader, size, what);
    memset(destination, 0, size);
    memcpy(destination, bytes.data, bytes.size);
}

static uint32_t read_number(Reader *reader, size_t size, const char *what) {
    const Bytes bytes = read_bytes(reader, size, what);
    uint32_t value = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        value = value << 8 | bytes.data[reader->big_endian ? i : size - 1 - i];
    }
    return value;
}

uint8_t read_u8(Reader *reader, const char *what) {
    return (uint8_t)read_number(reader, 1, what);
}

uint16_t read_u16(Reader *reader, const char *what) {
    return (uint16_t)read_number(reader, 2, what);
}

uint32_t read_u32(Reader *reader, const char *what) {
    return read_number(reader, 4, what);
}

float read_f32(Reader *reader, const char *what) {
    const uint32_t bits = read_u32(reader, what);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

bool bytes_equal(Bytes first, Bytes second) {
    return first.size == second.size &&
           (first.size == 0 || memcmp(first.data, second.data, first.size) == 0);
}

bool bytes_start_with(Bytes bytes, const char *prefix) {
    const Bytes wanted = bytes_of_string(prefix);
    return bytes.size >= wanted.size && bytes_equal((Bytes){bytes.data, wanted.size}, wanted);
}

Bytes bytes_before_zero(Bytes bytes) {
    const uint8_t *zero = bytes.size ? memchr(bytes.data, 0, bytes.size) : NULL;
    return zero ? (Bytes){bytes.data, (size_t)(zero - bytes.data)} : bytes;
}
