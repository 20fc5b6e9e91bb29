// An object on the board.
#pragma once

#include <stddef.h>

#include "engine/value.h"

typedef struct Cell Cell;
typedef struct Class Class;
typedef struct Object Object;

// Object.flags
enum {
    FLAG_BUSY = 1 << 0,
    FLAG_INVISIBLE = 1 << 1,
    FLAG_USER_SIGNAL = 1 << 2,
    FLAG_USER_STATE = 1 << 3,
    FLAG_KEY_CLEARED = 1 << 4,
    FLAG_PLAYER = 1 << 5,
    FLAG_DESTROYED = 1 << 6,
    FLAG_STEALTHY = 1 << 7,
    FLAG_VISUAL_ONLY = 1 << 8,
    FLAG_MOVED = 1 << 9,
    FLAG_TOLD_MOVED = 1 << 10,
    FLAG_TOLD_DEPARTED = 1 << 11,
    FLAG_TOLD_ARRIVED = 1 << 12,
    FLAG_TICKING = 1 << 13,    // its animation is a ONCE
    FLAG_HAS_BLOCKS = 1 << 14, // a listener until it is destroyed
    FLAG_REMOVED = 1 << 15,

    FLAGS_TOLD = FLAG_TOLD_MOVED | FLAG_TOLD_DEPARTED | FLAG_TOLD_ARRIVED,
    FLAGS_KEEP_BUSY = FLAG_BUSY | FLAG_USER_SIGNAL,
};

// Object.marks: which of the world's lists hold it, and the like. Not part of its state.
enum {
    MARK_TOUCHED = 1 << 0,
    MARK_AWAKE = 1 << 1,
    MARK_CHANGED = 1 << 2,
    MARK_DONE = 1 << 3, // by ForEachObjAt
};

enum {
    ANIMATE_ONCE = 1,
    ANIMATE_LOOP = 2,
    ANIMATE_OSCILLATE = 8,
};

// With neither ONCE nor LOOP in `mode` there is none. `delay` is in hundredths of a second.
typedef struct {
    uint8_t mode;
    uint8_t first;
    uint8_t last;
    uint8_t delay;
} Animation;

enum {
    WATCH_MASK = 0x1FFFFFF, // the 5 by 5 cells of Arrivals and Departures
};

// From `flags` to the last variable is the object's state: all 32-bit words, so that the VM can use
// any of them as an operand, and snapshots and hashes need not know what each one is.
struct Object {
    Object *above;
    Object *below;
    Cell *cell;
    const Class *class;
    uint32_t marks;
    uint32_t slot;

    uint32_t flags;
    Value reference; // 0 once it is removed
    uint32_t serial;
    uint32_t generation; // how many objects its slot has lost
    uint32_t next_free;  // once it is removed, the slot that was freed before
    Value class_value;
    uint32_t x;
    uint32_t y;
    uint32_t arrived;
    uint32_t departed;
    uint32_t distance;
    uint32_t animations_started;
    uint32_t direction;
    uint32_t inertia;
    uint32_t image;
    Animation animation;
    uint32_t timer;
    uint32_t arrivals;
    uint32_t departures;
    uint32_t density;
    uint32_t volume;
    uint32_t height;
    uint32_t climb;
    uint32_t weight;
    uint32_t strength;
    uint32_t shape;
    uint32_t shovable;
    uint32_t temperature;
    uint32_t hard[4]; // E, N, W, S
    uint32_t sharp[4];
    Value misc[7];
    // The class's variables, then room for the VM's operands.
    Value variables[];
};

static inline bool is_destroyed(const Object *object) {
    return object->flags & FLAG_DESTROYED;
}

static inline bool is_solid(const Object *object) {
    return !(object->flags & (FLAG_DESTROYED | FLAG_VISUAL_ONLY));
}

static inline bool is_listener(const Object *object) {
    return (object->flags & (FLAG_HAS_BLOCKS | FLAG_DESTROYED)) == FLAG_HAS_BLOCKS;
}

static inline Value reference_to(const Object *object) {
    return object ? object->reference : 0;
}

// The word at a byte offset into an object.
static inline Value *object_word(Object *object, size_t offset) {
    return (Value *)((char *)object + offset);
}
