// Allocation that never returns NULL, growing arrays, and arenas.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_index, first_value) \
    __attribute__((format(printf, format_index, first_value)))

// A view of bytes that something else owns.
typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

Bytes bytes_of_string(const char *text);

// Parsers bound every allocation by their input, so running out is the machine's state and not the
// file's. The default aborts; a program defines its own to say so and leave.
_Noreturn void out_of_memory(void);

// Zeroed. Release with free().
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *memory, size_t count, size_t size);
// Not zeroed. For memory that will all be written at once: it gets large pages where the system has
// them, since page faults are most of the cost of loading a file.
__attribute__((returns_nonnull)) void *allocate_to_fill(size_t size);
__attribute__((returns_nonnull)) char *copy_string(const char *text);
__attribute__((returns_nonnull)) char *format_string(const char *format, ...) PRINTF_LIKE(1, 2);

// Returns `items`, moved if need be, with room for `needed` of them. New room is not zeroed.
__attribute__((returns_nonnull)) void *grow_array(void *items, size_t *capacity, size_t needed,
                                                  size_t size);

// A growing array. Start it as {0}, and free its `items`.
#define LIST(Type)       \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

// The item is computed first, so it may read the list.
#define LIST_ADD(list, ...)                                                                   \
    do {                                                                                      \
        __typeof__(*(list).items) added_item_ = __VA_ARGS__;                                  \
        (list).items =                                                                        \
            grow_array((list).items, &(list).capacity, (list).count + 1, sizeof added_item_); \
        (list).items[(list).count++] = added_item_;                                           \
    } while (0)

// Many allocations that are released together. Start it as {0}.
typedef struct {
    struct ArenaBlock *newest;
} Arena;

// A hint that about this many bytes are about to be allocated and filled.
void arena_expect(Arena *arena, size_t size);
// Zeroed, and aligned for any type.
__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t size);
// The copy is followed by a zero byte, so text becomes a C string.
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *data, size_t size);
__attribute__((returns_nonnull)) char *arena_format(Arena *arena, const char *format, ...)
    PRINTF_LIKE(2, 3);
void arena_free(Arena *arena);
