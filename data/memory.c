#include "data/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Under AddressSanitizer each allocation gets its own block, so that overruns are caught.
#ifdef __SANITIZE_ADDRESS__
#define ARENA_BLOCK_UNITS 0
#else
#define ARENA_BLOCK_UNITS 512
#endif

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    size_t used;
    size_t capacity;
    max_align_t units[];
} ArenaBlock;

Bytes bytes_of_string(const char *text) {
    return (Bytes){(const uint8_t *)text, strlen(text)};
}

__attribute__((weak)) _Noreturn void out_of_memory(void) {
    abort();
}

static void *checked(void *memory) {
    if (!memory) {
        out_of_memory();
    }
    return memory;
}

// Never 0, for which malloc may return NULL.
static size_t total_size(size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX) {
        out_of_memory();
    }
    return total ? total : 1;
}

void *allocate(size_t count, size_t size) {
    return checked(calloc(total_size(count, size), 1));
}

void *reallocate(void *memory, size_t count, size_t size) {
    return checked(realloc(memory, total_size(count, size)));
}

char *copy_string(const char *text) {
    return checked(strdup(text));
}

PRINTF_LIKE(1, 0) static char *format_list(const char *format, va_list values) {
    char *text;
    if (vasprintf(&text, format, values) < 0) {
        out_of_memory();
    }
    return text;
}

char *format_string(const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = format_list(format, values);
    va_end(values);
    return text;
}

void *grow_array(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    const size_t doubled = *capacity < 4 ? 8 : *capacity * 2;
    *capacity = needed > doubled ? needed : doubled;
    return reallocate(items, *capacity, size);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    const size_t units = (total_size(count, size) - 1) / sizeof(max_align_t) + 1;
    ArenaBlock *block = arena->newest;
    if (!block || block->capacity - block->used < units) {
        const size_t capacity = units > ARENA_BLOCK_UNITS ? units : ARENA_BLOCK_UNITS;
        block = allocate(1, sizeof *block + capacity * sizeof(max_align_t));
        block->older = arena->newest;
        block->capacity = capacity;
        arena->newest = block;
    }
    block->used += units;
    return block->units + block->used - units;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    void *copy = arena_allocate(arena, size + 1, 1);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = format_list(format, values);
    va_end(values);
    char *copy = arena_copy(arena, text, strlen(text));
    free(text);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
