#include "engine/lifecycle.h"
#include "engine/movement.h"
#include "engine/rosters.h"
#include "engine/stacks.h"

static bool player_is_stopped(World *world, const Object *player, Value x, Value y) {
    FOR_EACH_LISTENER (listener, world, &world->rosters[ROSTER_PLAYER_MOVING]) {
        if (tell(world, listener, MSG_PLAYERMOVING, player, x, y)) {
            return true;
        }
    }
    return false;
}

// Sets Arrived, or else Departed, in every object that watches the cell.
static ALWAYS_INLINE void mark_watchers(World *world, const Cell *cell, bool arriving) {
    uint32_t bits = arriving ? cell->arrival_watchers : cell->departure_watchers;
    for (; bits; bits &= bits - 1) {
        const uint32_t bit = bits & -bits;
        for (Object *watcher = cell[watcher_offset((unsigned)__builtin_ctz(bits))].bottom; watcher;
             watcher = watcher->above) {
            count_work(world, WORK_PER_VISIT);
            if ((arriving ? watcher->arrivals : watcher->departures) & bit) {
                touch(world, watcher);
                *(arriving ? &watcher->arrived : &watcher->departed) |= bit;
                wake(world, watcher);
            }
        }
    }
}

static inline uint32_t difference(uint32_t first, uint32_t second) {
    return (uint32_t)__builtin_abs((int32_t)(first - second));
}

bool relocate(World *world, const Object *cause, Object *object, Value x, Value y) {
    if (is_destroyed(object)) {
        return false;
    }
    if (UNLIKELY(world->turn.lastimage_depth)) {
        raise_fault(world, FAULT_MOVE_IN_LASTIMAGE, "nothing may move while LASTIMAGE is running");
    }
    if (!is_on_board(x, y) || tell(world, object, MSG_MOVING, cause, x, y) ||
        (object->flags & FLAG_PLAYER && player_is_stopped(world, object, x, y))) {
        return false;
    }
    Cell *cell = &world->cells[cell_index(x, y)];
    stack_leave(world, object);
    if (!(object->flags & (FLAG_VISUAL_ONLY | FLAG_STEALTHY))) {
        mark_watchers(world, object->cell, false);
        mark_watchers(world, cell, true);
    }
    object->distance =
        (object->distance + difference(x, object->x) + difference(y, object->y)) & UINT16_MAX;
    object->x = x;
    object->y = y;
    stack_enter(world, cell, object);
    if (object->marks & MARK_AWAKE) {
        cell_set_add(&world->cells_to_scan, cell);
    }
    if (!(object->flags & FLAG_VISUAL_ONLY)) {
        settle(world, object);
    }
    object->marks &= ~(uint32_t)MARK_DONE;
    return true;
}

bool jump_object(World *world, const Object *cause, Object *object, Value x, Value y) {
    const Value old_x = object->x;
    const Value old_y = object->y;
    spend_work(world, WORK_PER_MOVE);
    touch(world, object);
    if (!relocate(world, cause, object, x, y)) {
        return false;
    }
    object->flags &= ~(uint32_t)FLAGS_TOLD;
    if (needs_scan(object)) {
        wake(world, object);
    }
    tell(world, object, MSG_JUMPED, NULL, old_x, old_y);
    return true;
}
