// Keeping track of what a turn has to look at, so that idle objects cost nothing.
#pragma once

#include "engine/world.h"

static inline void cell_set_add(CellSet *set, const Cell *cell) {
    set->rows |= cell->row_bit;
    set->columns[cell->row] |= cell->column_bit;
}

// Takes the first cell out of the set; NULL if it is empty.
static inline Cell *cell_set_take(CellSet *set, World *world) {
    if (!set->rows) {
        return NULL;
    }
    const uint32_t row = (uint32_t)__builtin_ctz(set->rows);
    Cell *cell = &world->cells[row * GRID_STRIDE + (uint32_t)__builtin_ctz(set->columns[row])];
    set->columns[row] &= ~cell->column_bit;
    if (!set->columns[row]) {
        set->rows &= ~cell->row_bit;
    }
    return cell;
}

// Call before changing an object in any way. The end of the turn resets the per-turn attributes of
// touched objects only, and snapshots look at no others.
static inline void touch(World *world, Object *object) {
    if (!(object->marks & MARK_TOUCHED)) {
        object->marks |= MARK_TOUCHED;
        world->touched[world->touched_count++] = (Touch){object, object->cell};
    }
}

// Call when a touched object gets something for a pass to deal with.
static inline void wake(World *world, Object *object) {
    if (!(object->marks & MARK_AWAKE)) {
        object->marks |= MARK_AWAKE;
        world->awake[world->awake_count++] = object;
        cell_set_add(&world->cells_to_scan, object->cell);
    }
}

// Whether a scan that reached the object would do anything, now or once its animation is due.
static inline bool needs_scan(const Object *object) {
    const uint32_t flags = object->flags;
    if (flags & (FLAG_DESTROYED | FLAGS_KEEP_BUSY | FLAG_TICKING)) {
        return !(flags & FLAG_REMOVED);
    }
    return (flags & (FLAG_MOVED | FLAG_TOLD_MOVED)) == FLAG_MOVED ||
           (object->departed && !(flags & FLAG_TOLD_DEPARTED)) ||
           (object->arrived && !(flags & FLAG_TOLD_ARRIVED));
}

// For an object in the awake list. Returns whether it should stay there, ready for the next scan.
static inline bool keep_awake(World *world, Object *object) {
    const bool needed = needs_scan(object);
    if (needed) {
        cell_set_add(&world->cells_to_scan, object->cell);
    } else {
        object->marks &= ~(uint32_t)MARK_AWAKE;
    }
    return needed;
}

static inline void drop_idle_objects(World *world) {
    size_t kept = 0;
    for (size_t i = 0; i < world->awake_count; i++) {
        if (keep_awake(world, world->awake[i])) {
            world->awake[kept++] = world->awake[i];
        }
    }
    world->awake_count = kept;
}
