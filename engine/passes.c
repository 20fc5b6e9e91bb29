#include "engine/passes.h"

#include "engine/animation.h"
#include "engine/lifecycle.h"
#include "engine/rosters.h"

enum {
    // With more awake objects than this, it is quicker to look at a run of listeners than at them.
    FEW_AWAKE = 16,
};

static inline bool has_news(const Object *object) {
    return object->flags & FLAG_MOVED || object->arrived || object->departed;
}

static inline bool is_restless(const Object *object) {
    return has_news(object) || object->flags & FLAGS_KEEP_BUSY;
}

// Returns whether it makes the pass busy.
static inline bool deal_with(World *world, Object *object) {
    bool busy = false;
    if ((object->flags & (FLAG_MOVED | FLAG_TOLD_MOVED)) == FLAG_MOVED) {
        object->flags ^= FLAG_MOVED | FLAG_TOLD_MOVED;
        tell(world, object, MSG_MOVED, NULL, 0, 0);
        busy = true;
    }
    if (object->departed && !(object->flags & FLAG_TOLD_DEPARTED)) {
        object->flags |= FLAG_TOLD_DEPARTED;
        tell(world, object, MSG_DEPARTED, NULL, 0, 0);
        object->departed = 0;
        busy = true;
    }
    if (object->arrived && !(object->flags & FLAG_TOLD_ARRIVED)) {
        object->flags |= FLAG_TOLD_ARRIVED;
        tell(world, object, MSG_ARRIVED, NULL, 0, 0);
        object->arrived = 0;
        busy = true;
    }
    if (animation_is_due(object)) {
        step_animation(world, object);
    }
    return busy || object->flags & FLAGS_KEEP_BUSY;
}

// The walk follows whatever was above each object, even into another cell.
static inline bool scan_stack(World *world, const Cell *cell) {
    bool busy = false;
    for (Object *object = cell->bottom, *next; object; object = next) {
        next = object->above;
        count_work(world, WORK_PER_VISIT);
        if (!(object->marks & MARK_AWAKE)) {
            continue;
        }
        if (is_destroyed(object)) {
            remove_object(world, object);
            spend_work(world, WORK_PER_VISIT);
        } else {
            busy |= deal_with(world, object);
        }
    }
    return busy;
}

// Only cells with an awake object are visited, since nothing would happen in the others. The set is
// read afresh after each cell: one added ahead of the scan is reached in this pass.
static bool scan_board(World *world) {
    CellSet *cells = &world->cells_to_scan;
    bool busy = false;
    for (uint32_t rows_ahead = ~0U; cells->rows & rows_ahead;) {
        const uint32_t row = (uint32_t)__builtin_ctz(cells->rows & rows_ahead);
        rows_ahead = ~1U << row;
        for (uint32_t ahead = ~0U; cells->columns[row] & ahead;) {
            const uint32_t x = (uint32_t)__builtin_ctz(cells->columns[row] & ahead);
            const Cell *cell = &world->cells[row * GRID_STRIDE + x];
            ahead = ~1U << x;
            cells->columns[row] ^= cell->column_bit;
            busy |= scan_stack(world, cell);
        }
        if (!cells->columns[row]) {
            cells->rows &= ~(1U << row);
        }
    }
    return busy;
}

static bool restless_among_awake(const World *world, uint32_t above, uint32_t up_to) {
    for (size_t i = 0; i < world->awake_count; i++) {
        const Object *object = world->awake[i];
        if (object->serial > above && object->serial <= up_to && is_listener(object) &&
            is_restless(object)) {
            return true;
        }
    }
    return false;
}

// Moves `listeners` on past those whose serials are above `above`.
static bool restless_among_listeners(Walk *listeners, uint32_t above, uint32_t up_to) {
    const RosterEntry *entries = listeners->roster->entries.items;
    for (; listeners->remaining && entries[listeners->remaining - 1].serial > above;
         listeners->remaining--) {
        const RosterEntry entry = entries[listeners->remaining - 1];
        if (entry.serial <= up_to && entry_listener(entry) && is_restless(entry.object)) {
            return true;
        }
    }
    return false;
}

// Whether a listener with a serial in this range is restless. Ranges come newest first.
static inline bool restless_between(World *world, Walk *listeners, uint32_t above, uint32_t up_to) {
    if (world->awake_count <= FEW_AWAKE) {
        return restless_among_awake(world, above, up_to);
    }
    const size_t before = listeners->remaining;
    const bool found = restless_among_listeners(listeners, above, up_to);
    count_work(world, (before - listeners->remaining) * WORK_PER_VISIT);
    return found;
}

// Every listener is checked for restlessness at its place in the round, with the block or without.
// Nothing runs between two that have it, so those in between are checked together.
static bool round_of_end_turn(World *world, uint32_t round) {
    const Roster *everyone = &world->rosters[ROSTER_LISTENERS];
    Walk listeners = {everyone, everyone->entries.count};
    uint32_t up_to = world->status.last_serial;
    bool busy = false;
    FOR_EACH_LISTENER (listener, world, &world->rosters[ROSTER_END_TURN]) {
        busy = busy || restless_between(world, &listeners, listener->serial, up_to);
        busy |= tell(world, listener, MSG_END_TURN, NULL, round, 0) != 0;
        busy |= is_restless(listener);
        up_to = listener->serial - 1;
    }
    return busy || restless_between(world, &listeners, 0, up_to);
}

// What the listeners still want after a pass.
typedef struct {
    bool pass_now;
    bool pass_later;
    uint32_t wait; // until the first ticking animation is due; UINT32_MAX if there is none
} Demand;

static inline void add_demand(Demand *demand, const Object *listener) {
    demand->pass_now |= has_news(listener);
    demand->pass_later |= (listener->flags & FLAGS_KEEP_BUSY) != 0;
    if (listener->flags & FLAG_TICKING && animation_wait(listener) < demand->wait) {
        demand->wait = animation_wait(listener);
    }
}

// Clears the listeners' told marks, and lets objects with nothing pending go back to sleep.
static Demand review_awake(World *world) {
    Demand demand = {.wait = UINT32_MAX};
    Object **awake = world->awake;
    const size_t count = world->awake_count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Object *object = awake[i];
        if (is_listener(object)) {
            object->flags &= ~(uint32_t)FLAGS_TOLD;
        }
        if (keep_awake(world, object)) {
            awake[kept++] = object;
            if (is_listener(object)) {
                add_demand(&demand, object);
            }
        }
    }
    world->awake_count = kept;
    count_work(world, count * WORK_PER_VISIT);
    return demand;
}

static void let_time_pass(World *world, uint32_t time) {
    for (size_t i = 0; i < world->awake_count; i++) {
        Object *object = world->awake[i];
        if (is_listener(object) && object->flags & FLAG_TICKING) {
            object->timer += time;
        }
    }
}

static void remove_destroyed(World *world) {
    for (size_t i = 0; i < world->awake_count; i++) {
        Object *object = world->awake[i];
        if (is_destroyed(object)) {
            remove_object(world, object);
            spend_work(world, WORK_PER_VISIT);
        }
    }
    drop_idle_objects(world);
}

static void begin_pass(World *world, uint32_t elapsed) {
    world->turn.phase = PHASE_SCAN;
    spend_work(world, WORK_PER_MOVE);
    if (++world->turn.pass_count > MAX_PASSES) {
        raise_fault(world, FAULT_ENDLESS_TURN, "the board is still busy after %d passes",
                    MAX_PASSES);
    }
    if (world->observer.pass) {
        world->observer.pass(world->observer.context, elapsed);
    }
}

void run_passes(World *world) {
    uint32_t rounds = 0;
    uint32_t elapsed = 0;
    for (bool again = true; again;) {
        begin_pass(world, elapsed);
        bool busy = scan_board(world);
        if (!busy && world->turn.open) {
            world->turn.phase = PHASE_END_TURN;
            busy = round_of_end_turn(world, rounds++);
            world->turn.open = busy;
        }
        const Demand demand = review_awake(world);
        const bool ticking = demand.wait != UINT32_MAX;
        elapsed = ticking && !demand.pass_now ? demand.wait : 0;
        if (elapsed) {
            let_time_pass(world, elapsed);
        }
        again = busy || ticking || demand.pass_now || demand.pass_later;
    }
    remove_destroyed(world);
}

void flush_object(World *world, Object *object) {
    if (is_restless(object) || object->inertia) {
        touch(world, object);
        object->flags &= ~(uint32_t)(FLAG_MOVED | FLAGS_KEEP_BUSY);
        object->arrived = 0;
        object->departed = 0;
        object->inertia = 0;
    }
}

void flush_class(World *world, Value class_value) {
    if (class_value == 0) {
        return;
    }
    const bool all = class_value == ALL_CLASSES;
    const Roster *roster = all ? &world->rosters[ROSTER_LISTENERS]
                               : class_roster(world, class_operand(world, class_value));
    FOR_EACH_LISTENER (listener, world, roster) {
        flush_object(world, listener);
    }
    if (all && world->turn.phase == PHASE_INPUT) {
        world->turn.open = false;
    }
}
