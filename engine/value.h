// Values as class code sees them, and directions.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ALWAYS_INLINE inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// Untyped. References take ranges that a set's own numbers are unlikely to reach.
typedef uint32_t Value;

#define FIRST_STRING 0x735E0000U         // plus an index into Program.strings
#define FIRST_ARRAY 0x795E0000U          // plus an index into Program.arrays
#define FIRST_BUILT_IN_SOUND 0x7D5E0000U // plus its number
#define FIRST_USER_SOUND 0x7D5E0100U     // plus its id
#define FIRST_OBJECT 0x9E370000U         // plus generation << 16, plus slot
#define ALL_CLASSES 0xFFFFFFFFU          // for FlushClass

enum {
    SOUNDS_OF_A_KIND = 256,
    SLOT_BITS = 16,
    SLOT_MASK = 0xFFFF,
    GENERATIONS = 0x4000, // a slot is retired after holding this many objects
};

// Anticlockwise from east.
enum {
    DIRECTION_COUNT = 8,
    DIRECTION_MASK = 7,
    OPPOSITE = 4, // XOR with a direction
};

static inline int32_t step_x(uint32_t direction) {
    static const int32_t steps[DIRECTION_COUNT] = {1, 1, 0, -1, -1, -1, 0, 1};
    return steps[direction & DIRECTION_MASK];
}

static inline int32_t step_y(uint32_t direction) {
    static const int32_t steps[DIRECTION_COUNT] = {0, -1, -1, -1, 0, 1, 1, 1};
    return steps[direction & DIRECTION_MASK];
}

// 8 and above are relative to `facing`.
static inline uint32_t resolve_direction(uint32_t facing, Value direction) {
    return direction < DIRECTION_COUNT ? direction : (facing + direction) & DIRECTION_MASK;
}
