#include "data/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// Under AddressSanitizer each allocation gets a block of its own size, so that overruns are caught.
#if defined(__SANITIZE_ADDRESS__)
#define EXACT_BLOCKS 1
#elif defined(__has_feature)
#define EXACT_BLOCKS __has_feature(address_sanitizer)
#else
#define EXACT_BLOCKS 0
#endif

enum {
    ARENA_BLOCK_UNITS = EXACT_BLOCKS ? 0 : 512,
    LARGE_PAGE_SIZE = 2 << 20,
    // Clearing one large page takes as long as faulting in this much, a small page at a time.
    LEAST_FOR_LARGE_PAGES = 128 << 10,
};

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

void *allocate_to_fill(size_t size) {
#if defined(MADV_HUGEPAGE) && !EXACT_BLOCKS
    if (size >= LEAST_FOR_LARGE_PAGES) {
        const size_t rounded = total_size((size - 1) / LARGE_PAGE_SIZE + 1, LARGE_PAGE_SIZE);
        void *memory = checked(aligned_alloc(LARGE_PAGE_SIZE, rounded));
        madvise(memory, rounded, MADV_HUGEPAGE); // only advice, so failing does no harm
        return memory;
    }
#endif
    return reallocate(NULL, size, 1);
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

static size_t block_size(size_t units) {
    return sizeof(ArenaBlock) + units * sizeof(max_align_t);
}

static ArenaBlock *add_block(Arena *arena, ArenaBlock *zeroed, size_t capacity) {
    zeroed->older = arena->newest;
    zeroed->capacity = capacity;
    return arena->newest = zeroed;
}

void arena_expect(Arena *arena, size_t size) {
    const size_t units = size / sizeof(max_align_t);
    if (!EXACT_BLOCKS && units > ARENA_BLOCK_UNITS) {
        add_block(arena, memset(allocate_to_fill(block_size(units)), 0, block_size(units)), units);
    }
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    const size_t units = (total_size(count, size) - 1) / sizeof(max_align_t) + 1;
    ArenaBlock *block = arena->newest;
    if (!block || block->capacity - block->used < units) {
        const size_t capacity = units > ARENA_BLOCK_UNITS ? units : ARENA_BLOCK_UNITS;
        block = add_block(arena, allocate(1, block_size(capacity)), capacity);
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
