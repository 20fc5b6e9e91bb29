#include "data/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint8_t *buffer_extend(Buffer *buffer, size_t size) {
    buffer->data = grow_array(buffer->data, &buffer->capacity, buffer->size + size + 1, 1);
    buffer->size += size;
    buffer->data[buffer->size] = 0;
    return buffer->data + buffer->size - size;
}

void buffer_expect(Buffer *buffer, size_t size) {
    if (buffer->size == 0 && size >= buffer->capacity) {
        free(buffer->data);
        *buffer = (Buffer){.data = allocate_to_fill(size + 1), .capacity = size + 1};
        buffer->data[0] = 0;
    }
}

void buffer_add(Buffer *buffer, const void *data, size_t size) {
    if (size) {
        memcpy(buffer_extend(buffer, size), data, size);
    }
}

void buffer_add_bytes(Buffer *buffer, Bytes bytes) {
    buffer_add(buffer, bytes.data, bytes.size);
}

void buffer_add_string(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_u8(Buffer *buffer, uint8_t value) {
    *buffer_extend(buffer, 1) = value;
}

void buffer_add_u16(Buffer *buffer, uint16_t value) {
    buffer_add_u8(buffer, (uint8_t)value);
    buffer_add_u8(buffer, (uint8_t)(value >> 8));
}

void buffer_add_u32(Buffer *buffer, uint32_t value) {
    buffer_add_u16(buffer, (uint16_t)value);
    buffer_add_u16(buffer, (uint16_t)(value >> 16));
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list values;
    va_start(values, format);
    buffer_format_list(buffer, format, values);
    va_end(values);
}

void buffer_format_list(Buffer *buffer, const char *format, va_list values) {
    char usual[256];
    va_list again;
    va_copy(again, values);
    const int length = vsnprintf(usual, sizeof usual, format, values);
    if (length >= (int)sizeof usual) {
        vsnprintf((char *)buffer_extend(buffer, (size_t)length), (size_t)length + 1, format, again);
    } else if (length > 0) {
        buffer_add(buffer, usual, (size_t)length);
    }
    va_end(again);
}

const char *buffer_string(const Buffer *buffer) {
    return buffer->data ? (const char *)buffer->data : "";
}

Bytes buffer_bytes(const Buffer *buffer) {
    return (Bytes){(const uint8_t *)buffer_string(buffer), buffer->size};
}

void buffer_truncate(Buffer *buffer, size_t size) {
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = 0;
    }
}

char *buffer_take_string(Buffer *buffer) {
    char *text = buffer->data ? (char *)buffer->data : copy_string("");
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
