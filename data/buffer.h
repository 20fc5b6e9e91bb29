// Growing bytes: the output of every writer, and strings under construction.
#pragma once

#include <stdarg.h>

#include "data/memory.h"

// Start it as {0}. Once anything is added, a zero byte follows the contents.
typedef struct {
    uint8_t *data;
    size_t size;
    size_t capacity;
} Buffer;

// Adds `size` bytes for the caller to fill, and returns them.
uint8_t *buffer_extend(Buffer *buffer, size_t size);
// A hint that this many bytes are about to be added. It may move the contents.
void buffer_expect(Buffer *buffer, size_t size);
void buffer_add(Buffer *buffer, const void *data, size_t size);
void buffer_add_bytes(Buffer *buffer, Bytes bytes);
void buffer_add_string(Buffer *buffer, const char *text);
void buffer_add_u8(Buffer *buffer, uint8_t value);
// Little-endian.
void buffer_add_u16(Buffer *buffer, uint16_t value);
void buffer_add_u32(Buffer *buffer, uint32_t value);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_format_list(Buffer *buffer, const char *format, va_list values) PRINTF_LIKE(2, 0);

// Both are valid until the buffer next changes, and never NULL.
const char *buffer_string(const Buffer *buffer);
Bytes buffer_bytes(const Buffer *buffer);

// Keeps the first `size` bytes, and the memory.
void buffer_truncate(Buffer *buffer, size_t size);
// Hands the contents over as a string for free(), and leaves the buffer empty.
char *buffer_take_string(Buffer *buffer);
void buffer_free(Buffer *buffer);
