// The push: one function for each step of the rules.
#include "engine/lifecycle.h"
#include "engine/movement.h"
#include "engine/stacks.h"

// What HIT and HITBY may return.
enum {
    HIT_NO_HITBY = 1 << 0,
    HIT_NO_SHARPNESS = 1 << 1,
    HIT_NO_SHOVE = 1 << 2,
    HIT_ABORT = 1 << 3,
    HIT_NO_MORE_HITBY = 1 << 4,
    HIT_NO_MORE_SHARPNESS = 1 << 5,
    HIT_NO_MORE_SHOVES = 1 << 6,
    HIT_ABORT_AFTER_HITBY = 1 << 8,
    HIT_FAIL_BEFORE_SHOVE = 1 << 9,
    HIT_FAIL_AFTER_SHOVE = 1 << 10,
    HIT_RESTART = 1 << 15,

    HIT_PER_OBSTACLE = HIT_NO_HITBY | HIT_NO_SHARPNESS | HIT_NO_SHOVE,
};

typedef enum {
    ATTEMPT_FAILED,
    ATTEMPT_MOVED,
    ATTEMPT_AGAIN,
} Attempt;

// Only ever passed to inlined functions, so that it can live in registers.
typedef struct {
    World *world;
    Object *mover;
    uint32_t direction;
    uint32_t hit;
} Pushing;

// There is a copy of the push for each straight direction, in which all that follows from the
// direction is constant. The diagonals share one.
typedef bool PushFunction(World *world, const Object *cause, Object *mover, uint32_t inertia);
static PushFunction push_east, push_north, push_west, push_south, push_diagonally;
static PushFunction *const pushes[DIRECTION_COUNT] = {
    push_east, push_diagonally, push_north, push_diagonally,
    push_west, push_diagonally, push_south, push_diagonally,
};

// A cell that the mover might enter, as it was when the attempt began.
typedef struct {
    Object *top; // NULL if there is nothing solid, or if the mover may not slide there
    bool can_climb;
} Landing;

static ALWAYS_INLINE Landing look_at(const Pushing *push, const Cell *cell) {
    return (Landing){solid_at_or_below(push->world, cell->top), cell->height <= push->mover->climb};
}

static ALWAYS_INLINE Object *next_obstacle(const Pushing *push, const Object *obstacle) {
    count_work(push->world, WORK_PER_VISIT);
    return solid_at_or_below(push->world, obstacle->below);
}

static ALWAYS_INLINE uint32_t tell_mover(const Pushing *push, const Object *obstacle) {
    return tell(push->world, push->mover, MSG_HIT, obstacle, obstacle->x, obstacle->y);
}

static ALWAYS_INLINE uint32_t tell_obstacle(const Pushing *push, Object *obstacle) {
    return tell(push->world, obstacle, MSG_HITBY, push->mover, push->mover->x, push->mover->y);
}

static ALWAYS_INLINE bool climb_onto(const Pushing *push, Landing landing) {
    return landing.can_climb && relocate(push->world, push->world->turn.push->cause, push->mover,
                                         landing.top->x, landing.top->y);
}

// Returns false if either object aborts the push.
static ALWAYS_INLINE bool hit_diagonally(Pushing *push, Object *obstacle) {
    push->hit = tell_mover(push, obstacle);
    if (!(push->hit & (HIT_ABORT | HIT_NO_HITBY | HIT_NO_MORE_HITBY))) {
        push->hit |= tell_obstacle(push, obstacle);
    }
    return !(push->hit & HIT_ABORT);
}

static ALWAYS_INLINE bool squeeze_through(Pushing *push, Landing ahead) {
    for (Object *obstacle = ahead.top; obstacle && is_solid(push->mover);
         obstacle = next_obstacle(push, obstacle)) {
        if (obstacle->height && !hit_diagonally(push, obstacle)) {
            return false;
        }
    }
    return climb_onto(push, ahead);
}

static ALWAYS_INLINE void bump_side(const Pushing *push, Object *top) {
    if (!is_solid(push->mover)) {
        return;
    }
    for (Object *obstacle = top; obstacle; obstacle = next_obstacle(push, obstacle)) {
        if (obstacle->height && !(tell_mover(push, obstacle) & HIT_NO_HITBY)) {
            tell_obstacle(push, obstacle);
        }
    }
}

static ALWAYS_INLINE bool go_diagonally(Pushing *push, Landing ahead) {
    const Cell *left = neighbour(push->mover->cell, push->direction + TO_THE_LEFT);
    const Cell *right = neighbour(push->mover->cell, push->direction + TO_THE_RIGHT);
    if (push->mover->volume + left->volume + right->volume <= MAX_SQUEEZE_VOLUME) {
        return squeeze_through(push, ahead);
    }
    Object *right_top = solid_at_or_below(push->world, right->top);
    bump_side(push, solid_at_or_below(push->world, left->top));
    bump_side(push, right_top);
    return false;
}

static ALWAYS_INLINE void compare_sharpness(Pushing *push, Object *obstacle) {
    Object *mover = push->mover;
    const uint32_t front = push->direction / 2;
    const uint32_t back = (push->direction ^ OPPOSITE) / 2;
    if (mover->sharp[front] > obstacle->hard[back] &&
        destroy_object(push->world, mover, obstacle) == 0) {
        push->hit |= HIT_NO_SHOVE | HIT_RESTART;
    }
    if (obstacle->sharp[back] > mover->hard[front] &&
        destroy_object(push->world, obstacle, mover) == 0) {
        push->hit |= HIT_NO_SHOVE | HIT_ABORT | HIT_NO_MORE_SHOVES;
    }
}

// Returns false if the collision aborts the push.
static ALWAYS_INLINE bool collide(Pushing *push, Object *obstacle) {
    push->hit &= ~(uint32_t)HIT_PER_OBSTACLE;
    push->hit |= tell_mover(push, obstacle);
    if (push->hit & HIT_ABORT) {
        return false;
    }
    if (!(push->hit & (HIT_NO_HITBY | HIT_NO_MORE_HITBY))) {
        push->hit |= tell_obstacle(push, obstacle);
    }
    if (push->hit & (HIT_ABORT | HIT_ABORT_AFTER_HITBY)) {
        return false;
    }
    if (!(push->hit & (HIT_NO_SHARPNESS | HIT_NO_MORE_SHARPNESS))) {
        compare_sharpness(push, obstacle);
    }
    return true;
}

static ALWAYS_INLINE void shove(Pushing *push, Object *obstacle) {
    Object *mover = push->mover;
    if (!(obstacle->shovable >> push->direction & 1) ||
        push->hit & (HIT_NO_SHOVE | HIT_NO_MORE_SHOVES) || mover->inertia < obstacle->weight ||
        obstacle->flags & FLAG_VISUAL_ONLY) {
        return;
    }
    if (pushes[push->direction](push->world, mover, obstacle, mover->inertia)) {
        push->hit |= HIT_RESTART;
        if (!is_destroyed(obstacle)) {
            mover->inertia = obstacle->inertia;
        }
    }
}

// Returns false if the push fails.
static ALWAYS_INLINE bool meet_obstacles(Pushing *push, Object *top) {
    for (Object *obstacle = top; obstacle && is_solid(push->mover);
         obstacle = next_obstacle(push, obstacle)) {
        if (obstacle->height && (!collide(push, obstacle) || push->hit & HIT_FAIL_BEFORE_SHOVE)) {
            return false;
        }
        shove(push, obstacle);
        if (push->hit & HIT_FAIL_AFTER_SHOVE) {
            return false;
        }
    }
    return !(push->hit & HIT_ABORT);
}

// Bit 0 is set if the two shapes let the mover slide off to the left, and bit 1 to the right.
static ALWAYS_INLINE uint32_t rounded_sides(const Pushing *push, const Object *ahead) {
    return push->mover->shape >> push->direction & ahead->shape >> (push->direction ^ OPPOSITE) & 3;
}

static ALWAYS_INLINE Landing look_to_slide(const Pushing *push, uint32_t turn) {
    const Object *mover = push->mover;
    const uint32_t sideways = (push->direction + 2 * turn) & DIRECTION_MASK;
    const Cell *beside = neighbour(mover->cell, sideways);
    const Cell *ahead = neighbour(mover->cell, push->direction);
    const bool has_room = beside->height <= mover->climb ||
                          beside->volume + mover->volume + ahead->volume <= MAX_SQUEEZE_VOLUME;
    if (!(mover->shovable >> sideways & 1) || !has_room) {
        return (Landing){0};
    }
    return look_at(push, neighbour(mover->cell, push->direction + turn));
}

static ALWAYS_INLINE Attempt slide(Pushing *push, Landing side) {
    push->hit = 0;
    for (Object *obstacle = side.top; obstacle && is_solid(push->mover);
         obstacle = next_obstacle(push, obstacle)) {
        if ((obstacle->height && !collide(push, obstacle)) ||
            push->hit & (HIT_FAIL_BEFORE_SHOVE | HIT_FAIL_AFTER_SHOVE)) {
            return ATTEMPT_FAILED;
        }
    }
    if (push->hit & HIT_RESTART) {
        return ATTEMPT_AGAIN;
    }
    return climb_onto(push, side) ? ATTEMPT_MOVED : ATTEMPT_FAILED;
}

static ALWAYS_INLINE Attempt go_straight(Pushing *push, Landing ahead) {
    const uint32_t rounded = ahead.can_climb ? 0 : rounded_sides(push, ahead.top);
    const Landing left = rounded & 1 ? look_to_slide(push, TO_THE_LEFT) : (Landing){0};
    const Landing right = rounded & 2 ? look_to_slide(push, TO_THE_RIGHT) : (Landing){0};
    if (!meet_obstacles(push, ahead.top)) {
        return ATTEMPT_FAILED;
    }
    if (push->hit & HIT_RESTART) {
        return ATTEMPT_AGAIN;
    }
    if (ahead.can_climb) {
        return climb_onto(push, ahead) ? ATTEMPT_MOVED : ATTEMPT_FAILED;
    }
    const Attempt attempt = right.top ? slide(push, right) : ATTEMPT_FAILED;
    return attempt == ATTEMPT_FAILED && left.top ? slide(push, left) : attempt;
}

static ALWAYS_INLINE Attempt attempt_push(Pushing *push) {
    spend_work(push->world, WORK_PER_MOVE);
    push->hit = 0;
    const Landing ahead = look_at(push, neighbour(push->mover->cell, push->direction));
    if (!ahead.top) {
        return ATTEMPT_FAILED;
    }
    if (push->direction & 1) {
        return go_diagonally(push, ahead) ? ATTEMPT_MOVED : ATTEMPT_FAILED;
    }
    return go_straight(push, ahead);
}

static ALWAYS_INLINE bool run_push(World *world, const Object *cause, Object *mover,
                                   uint32_t direction) {
    const Push record = {world->turn.push, world->turn.activation, mover, cause, direction};
    Pushing push = {world, mover, direction, 0};
    world->turn.push = &record;
    enter_nesting(world);
    Attempt attempt;
    do {
        attempt = attempt_push(&push);
    } while (attempt == ATTEMPT_AGAIN);
    leave_nesting(world);
    world->turn.push = record.outer;
    return attempt == ATTEMPT_MOVED;
}

static ALWAYS_INLINE bool fail_push(World *world, Object *mover, uint32_t direction,
                                    bool too_heavy) {
    if (UNLIKELY(world->observer.failed_push)) {
        world->observer.failed_push(world->observer.context, mover, direction, too_heavy);
    }
    mover->inertia = 0;
    return false;
}

static ALWAYS_INLINE bool push_towards(World *world, const Object *cause, Object *mover,
                                       uint32_t inertia, uint32_t direction) {
    touch(world, mover);
    mover->direction = direction;
    mover->inertia = inertia - mover->weight;
    if (mover->weight > inertia) {
        return fail_push(world, mover, direction, true);
    }
    if (!run_push(world, cause, mover, direction)) {
        return fail_push(world, mover, direction, false);
    }
    mover->flags |= FLAG_MOVED;
    wake(world, mover);
    return true;
}

#define DEFINE_PUSH(name, direction)                                                       \
    static bool name(World *world, const Object *cause, Object *mover, uint32_t inertia) { \
        return push_towards(world, cause, mover, inertia, direction);                      \
    }
DEFINE_PUSH(push_east, 0)
DEFINE_PUSH(push_north, 2)
DEFINE_PUSH(push_west, 4)
DEFINE_PUSH(push_south, 6)
DEFINE_PUSH(push_diagonally, mover->direction | 1)

bool push_object(World *world, const Object *cause, Object *mover, Value direction,
                 uint32_t inertia) {
    mover->direction = resolve_direction(mover->direction, direction);
    return pushes[mover->direction](world, cause, mover, inertia);
}
