#include "engine/lifecycle.h"

#include <string.h>

#include "engine/rosters.h"
#include "engine/stacks.h"

static Object *take_slot(World *world) {
    Status *status = &world->status;
    if (status->free_slot) {
        Object *object = object_in_slot(world, status->free_slot);
        status->free_slot = object->next_free;
        return object;
    }
    if (status->slot_count == MAX_OBJECTS) {
        raise_fault(world, FAULT_TOO_MANY_OBJECTS, "more than %d objects", MAX_OBJECTS);
    }
    Object *object = object_in_slot(world, ++status->slot_count);
    object->marks = 0;
    object->slot = status->slot_count;
    object->generation = 0;
    return object;
}

Object *place_object(World *world, const Class *class, Placement placement) {
    Object *object = take_slot(world);
    const uint32_t marks = object->marks & ~(uint32_t)MARK_DONE;
    const uint32_t slot = object->slot;
    const uint32_t generation = object->generation;
    memcpy(object, class->prototype, sizeof *object + class->variable_count * sizeof(Value));
    object->marks = marks;
    object->slot = slot;
    object->generation = generation;
    object->reference = FIRST_OBJECT + (generation << SLOT_BITS) + slot;
    object->serial = ++world->status.last_serial;
    object->x = placement.x;
    object->y = placement.y;
    object->image = placement.image & UINT16_MAX;
    object->direction = placement.direction;
    stack_enter(world, &world->cells[cell_index(placement.x, placement.y)], object);
    // The slot is still in the awake list if this pass removed its last object.
    if (marks & MARK_AWAKE) {
        cell_set_add(&world->cells_to_scan, object->cell);
    }
    class_roster(world, class)->living++;
    rosters_enlist(world, object);
    return object;
}

// Sends CREATED or DESTROYED to those who watch the object's cell, from the north-west on. The
// object may move meanwhile, so its place is read afresh for each offset.
static void tell_watchers(World *world, Object *subject, Value message) {
    const bool created = message == MSG_CREATED;
    if (!(created ? subject->cell->arrival_watchers : subject->cell->departure_watchers)) {
        return;
    }
    for (unsigned step = 0; step < WATCH_BITS; step++) {
        const unsigned bit = (WATCH_SIDE - 1 - step / WATCH_SIDE) * WATCH_SIDE + step % WATCH_SIDE;
        const Cell *cell = subject->cell;
        if (!((created ? cell->arrival_watchers : cell->departure_watchers) >> bit & 1)) {
            continue;
        }
        for (Object *watcher = cell[watcher_offset(bit)].bottom; watcher;
             watcher = watcher->above) {
            spend_work(world, WORK_PER_VISIT);
            if (!created && watcher->departures >> bit & 1) {
                tell(world, watcher, MSG_DESTROYED, subject, 0, 0);
            } else if (created && watcher->arrivals >> bit & 1 && watcher != subject) {
                tell(world, watcher, MSG_CREATED, subject, subject->x, subject->y);
            }
        }
    }
}

void tell_of_sinking(World *world, Object *object) {
    Object *above = object->above;
    tell(world, object, MSG_SUNK, NULL, 0, 0);
    for (; above; above = above->above) {
        spend_work(world, WORK_PER_VISIT);
        tell(world, above, MSG_FLOATED, object, 0, 0);
    }
}

Object *create_object(World *world, const Object *creator, const Class *class,
                      Placement placement) {
    if (!class || !is_on_board(placement.x, placement.y)) {
        return NULL;
    }
    spend_work(world, WORK_PER_CREATION);
    if (placement.direction >= DIRECTION_COUNT) {
        placement.direction = 0;
    }
    Object *object = place_object(world, class, placement);
    touch(world, object);
    tell(world, object, MSG_CREATE, creator, 0, 0);
    if (is_destroyed(object)) {
        return NULL;
    }
    tell_watchers(world, object, MSG_CREATED);
    if (is_destroyed(object)) {
        return NULL;
    }
    settle(world, object);
    return is_destroyed(object) ? NULL : object;
}

Value destroy_object(World *world, const Object *destroyer, Object *target) {
    spend_work(world, WORK_PER_CREATION);
    const Value refusal = tell(world, target, MSG_DESTROY, destroyer, 0, 0);
    if (refusal) {
        return refusal;
    }
    if (!is_destroyed(target)) {
        touch(world, target);
        target->flags |= FLAG_DESTROYED;
        class_roster(world, target->class)->living--;
        stack_bulk_changed(world, target);
        wake(world, target);
    }
    if (!(target->flags & FLAG_VISUAL_ONLY)) {
        tell_watchers(world, target, MSG_DESTROYED);
    }
    return 0;
}

void remove_object(World *world, Object *object) {
    if (world->observer.removal) {
        world->observer.removal(world->observer.context, object);
    }
    stack_leave(world, object);
    rosters_forget(world, object);
    object->flags |= FLAG_REMOVED;
    object->reference = 0;
    if (++object->generation < GENERATIONS) {
        object->next_free = world->status.free_slot;
        world->status.free_slot = object->slot;
    }
}

static void swap_and_tell(World *world, Object *rising, Object *sinking) {
    spend_work(world, WORK_PER_MOVE);
    stack_swap_upward(rising);
    tell(world, rising, MSG_FLOATED, sinking, 0, 0);
    if (is_solid(rising) && is_solid(sinking)) {
        tell(world, sinking, MSG_SUNK, rising, 0, 0);
    }
}

void set_density(World *world, Object *object, uint32_t density) {
    const uint32_t before = object->density;
    object->density = density;
    if (density < object->cell->least_density) {
        object->cell->least_density = density;
    }
    while (density < before && object->above && object->above->density > density) {
        swap_and_tell(world, object, object->above);
    }
    while (density > before && object->below && object->below->density < density) {
        swap_and_tell(world, object->below, object);
    }
}
