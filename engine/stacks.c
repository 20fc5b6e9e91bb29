#include "engine/stacks.h"

#include <stdlib.h>

static inline uint32_t greater(uint32_t first, uint32_t second) {
    return first > second ? first : second;
}

static inline void add_bulk(Cell *cell, const Object *object) {
    if (is_solid(object)) {
        cell->height = greater(cell->height, object->height);
        cell->volume = greater(cell->volume, object->volume);
    }
}

// For when the greatest Height or Volume may have fallen. It stops on finding that neither has.
static inline void remeasure_bulk(World *world, Cell *cell) {
    uint32_t height = 0;
    uint32_t volume = 0;
    for (const Object *object = cell->bottom;
         object && (height < cell->height || volume < cell->volume); object = object->above) {
        count_work(world, WORK_PER_VISIT);
        if (is_solid(object)) {
            height = greater(height, object->height);
            volume = greater(volume, object->volume);
        }
    }
    cell->height = height;
    cell->volume = volume;
}

// Tells each cell that has gained or lost a watcher here.
static void set_watch(Cell *cell, uint32_t arrivals, uint32_t departures) {
    for (uint32_t bits = (cell->arrivals ^ arrivals) & WATCH_MASK; bits; bits &= bits - 1) {
        (cell - watcher_offset((unsigned)__builtin_ctz(bits)))->arrival_watchers ^= bits & -bits;
    }
    for (uint32_t bits = (cell->departures ^ departures) & WATCH_MASK; bits; bits &= bits - 1) {
        (cell - watcher_offset((unsigned)__builtin_ctz(bits)))->departure_watchers ^= bits & -bits;
    }
    cell->arrivals = arrivals;
    cell->departures = departures;
}

// For when the cell may watch less than it did. It stops on finding that it does not.
static void remeasure_watch(World *world, Cell *cell) {
    uint32_t arrivals = 0;
    uint32_t departures = 0;
    for (const Object *object = cell->bottom;
         object && (arrivals != cell->arrivals || departures != cell->departures);
         object = object->above) {
        count_work(world, WORK_PER_VISIT);
        arrivals |= object->arrivals;
        departures |= object->departures;
    }
    set_watch(cell, arrivals, departures);
}

static inline void add_watch(Cell *cell, const Object *object) {
    set_watch(cell, cell->arrivals | object->arrivals, cell->departures | object->departures);
}

// NULL stands for the top of the stack.
static inline Object *first_less_dense(World *world, Cell *cell, uint32_t density) {
    Object *object = density <= cell->least_density ? NULL : cell->bottom;
    while (object && object->density >= density) {
        count_work(world, WORK_PER_VISIT);
        object = object->above;
    }
    if (!object) {
        cell->least_density = density;
    }
    return object;
}

ALWAYS_INLINE void stack_enter(World *world, Cell *cell, Object *object) {
    Object *above = first_less_dense(world, cell, object->density);
    Object *below = above ? above->below : cell->top;
    object->cell = cell;
    object->above = above;
    object->below = below;
    *(above ? &above->below : &cell->top) = object;
    *(below ? &below->above : &cell->bottom) = object;
    add_bulk(cell, object);
    if (object->arrivals | object->departures) {
        add_watch(cell, object);
    }
}

ALWAYS_INLINE void stack_leave(World *world, Object *object) {
    Cell *cell = object->cell;
    *(object->above ? &object->above->below : &cell->top) = object->below;
    *(object->below ? &object->below->above : &cell->bottom) = object->above;
    remeasure_bulk(world, cell);
    if (object->arrivals | object->departures) {
        remeasure_watch(world, cell);
    }
}

void stack_swap_upward(Object *lower) {
    Object *upper = lower->above;
    Cell *cell = lower->cell;
    *(upper->above ? &upper->above->below : &cell->top) = lower;
    *(lower->below ? &lower->below->above : &cell->bottom) = upper;
    lower->above = upper->above;
    upper->below = lower->below;
    lower->below = upper;
    upper->above = lower;
}

void stack_bulk_changed(World *world, const Object *object) {
    add_bulk(object->cell, object);
    remeasure_bulk(world, object->cell);
}

void stack_watch_changed(World *world, const Object *object) {
    add_watch(object->cell, object);
    remeasure_watch(world, object->cell);
}

void stack_summarise(Cell *cell) {
    uint32_t arrivals = 0;
    uint32_t departures = 0;
    cell->height = 0;
    cell->volume = 0;
    cell->least_density = UINT32_MAX;
    for (const Object *object = cell->bottom; object; object = object->above) {
        add_bulk(cell, object);
        arrivals |= object->arrivals;
        departures |= object->departures;
        if (object->density < cell->least_density) {
            cell->least_density = object->density;
        }
    }
    set_watch(cell, arrivals, departures);
}

static int compare_depths(const void *first, const void *second) {
    const Object *one = *(Object *const *)first;
    const Object *other = *(Object *const *)second;
    const bool is_lower = one->density != other->density ? one->density > other->density
                                                         : one->serial < other->serial;
    return is_lower ? -1 : one != other;
}

void stack_sort(Cell *cell) {
    LIST(Object *) stack = {0};
    for (Object *object = cell->bottom; object; object = object->above) {
        LIST_ADD(stack, object);
    }
    if (stack.count) {
        qsort(stack.items, stack.count, sizeof *stack.items, compare_depths);
        cell->bottom = stack.items[0];
        cell->top = stack.items[stack.count - 1];
        for (size_t i = 0; i < stack.count; i++) {
            stack.items[i]->below = i ? stack.items[i - 1] : NULL;
            stack.items[i]->above = i + 1 < stack.count ? stack.items[i + 1] : NULL;
        }
        cell->least_density = cell->top->density;
    }
    free(stack.items);
}

Object *stack_find_class(World *world, const Cell *cell, const Class *class) {
    Object *object = cell->bottom;
    while (object && (object->class != class || is_destroyed(object))) {
        count_work(world, WORK_PER_VISIT);
        object = object->above;
    }
    return object;
}

void loop_start(World *world, Loop *loop, Cell *cell, bool upward) {
    *loop = (Loop){cell, upward};
    for (Object *object = cell->bottom; object; object = object->above) {
        count_work(world, WORK_PER_VISIT);
        object->marks &= ~(uint32_t)MARK_DONE;
    }
}

Object *loop_next(World *world, const Loop *loop) {
    // With no cell, code has jumped into a loop that has not been started in this turn.
    Object *object = !loop->cell ? NULL : loop->upward ? loop->cell->bottom : loop->cell->top;
    while (object && (object->marks & MARK_DONE || !is_solid(object))) {
        count_work(world, WORK_PER_VISIT);
        object = loop->upward ? object->above : object->below;
    }
    if (object) {
        object->marks |= MARK_DONE;
    }
    return object;
}
