// The stack of objects in a cell, and the summaries that a Cell keeps of it.
#pragma once

#include "engine/fault.h"

enum {
    WATCH_SIDE = 5,
    WATCH_BITS = WATCH_SIDE * WATCH_SIDE,
};

// From a cell to the cell whose objects watch it through this bit.
static inline ptrdiff_t watcher_offset(unsigned bit) {
#define ROW(dy)                                                                           \
    (dy) * GRID_STRIDE - 2, (dy)*GRID_STRIDE - 1, (dy)*GRID_STRIDE, (dy)*GRID_STRIDE + 1, \
        (dy)*GRID_STRIDE + 2
    static const int8_t offsets[WATCH_BITS] = {ROW(2), ROW(1), ROW(0), ROW(-1), ROW(-2)};
#undef ROW
    return offsets[bit];
}

// Cells beyond the edge of the board exist, and are empty.
static inline Cell *neighbour(Cell *cell, uint32_t direction) {
    static const int32_t offsets[DIRECTION_COUNT] = {
        1,  1 - GRID_STRIDE, -GRID_STRIDE, -1 - GRID_STRIDE,
        -1, GRID_STRIDE - 1, GRID_STRIDE,  GRID_STRIDE + 1,
    };
    return cell + offsets[direction & DIRECTION_MASK];
}

// Off the board, an empty cell.
static inline Cell *cell_at(World *world, Value x, Value y) {
    return is_on_board(x, y) ? &world->cells[cell_index(x, y)] : world->cells;
}

// The nearest solid object from this one downwards, itself included. It may be NULL.
static inline Object *solid_at_or_below(World *world, Object *object) {
    while (object && UNLIKELY(!is_solid(object))) {
        count_work(world, WORK_PER_VISIT);
        object = object->below;
    }
    return object;
}

static inline Object *solid_at_or_above(World *world, Object *object) {
    while (object && UNLIKELY(!is_solid(object))) {
        count_work(world, WORK_PER_VISIT);
        object = object->above;
    }
    return object;
}

// Puts the object in its place by Density. The caller sets its x and y.
void stack_enter(World *world, Cell *cell, Object *object);
// Object.cell goes on saying where it was.
void stack_leave(World *world, Object *object);
// Swaps an object with the one directly above it.
void stack_swap_upward(Object *lower);

// After a change to an object's Height, Volume or solidity.
void stack_bulk_changed(World *world, const Object *object);
// After a change to its Arrivals or Departures.
void stack_watch_changed(World *world, const Object *object);
// Works out everything about a cell afresh from its objects.
void stack_summarise(Cell *cell);
// Into the order that entering one by one, oldest first, would have given.
void stack_sort(Cell *cell);

Object *stack_find_class(World *world, const Cell *cell, const Class *class);

// ForEachObjAt. Next gives NULL when the loop is over.
void loop_start(World *world, Loop *loop, Cell *cell, bool upward);
Object *loop_next(World *world, const Loop *loop);
