#include "vm/debugger/obstruction.h"

#include "engine/movement.h"
#include "engine/stacks.h"
#include "vm/debugger/values.h"

// The topmost of them; NULL if nothing is solid.
static const Object *highest_in(const Cell *cell) {
    const Object *object = cell->top;
    while (object && !(is_solid(object) && object->height == cell->height)) {
        object = object->below;
    }
    return object;
}

static uint32_t volume_of_squeeze(const Object *mover, uint32_t direction) {
    return mover->volume + neighbour(mover->cell, direction + TO_THE_LEFT)->volume +
           neighbour(mover->cell, direction + TO_THE_RIGHT)->volume;
}

static void describe_obstacle(Buffer *out, const Object *mover, const Object *obstacle,
                              uint32_t direction) {
    describe_object(out, obstacle);
    buffer_format(out, " has Height %u, over Climb %u", obstacle->height, mover->climb);
    if (direction & 1) {
        return;
    }
    if (!(obstacle->shovable >> direction & 1)) {
        buffer_add_string(out, ", and is not Shovable that way");
    } else if (obstacle->weight > mover->inertia) {
        buffer_format(out, ", and Weight %u, over Inertia %u", obstacle->weight, mover->inertia);
    }
}

void describe_obstruction(Buffer *out, const Object *mover, uint32_t direction, bool too_heavy) {
    const Object *obstacle = highest_in(neighbour(mover->cell, direction));
    if (too_heavy) {
        buffer_format(out, "it has Weight %u, over the push's %u", mover->weight,
                      mover->inertia + mover->weight);
    } else if (is_destroyed(mover)) {
        buffer_add_string(out, "it is destroyed");
    } else if (!is_on_board(mover->x + (Value)step_x(direction),
                            mover->y + (Value)step_y(direction))) {
        buffer_add_string(out, "the board ends there");
    } else if (!obstacle) {
        buffer_add_string(out, "that cell has nothing to stand on");
    } else if (direction & 1 && volume_of_squeeze(mover, direction) > MAX_SQUEEZE_VOLUME) {
        buffer_format(out, "its Volume and that on each side come to %u, over %d",
                      volume_of_squeeze(mover, direction), MAX_SQUEEZE_VOLUME);
    } else if (obstacle->height > mover->climb) {
        describe_obstacle(out, mover, obstacle, direction);
    } else {
        buffer_add_string(out, "class code refused it, or the way was cleared too late");
    }
}
