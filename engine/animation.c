#include "engine/animation.h"

#include "engine/messages.h"

static void stop_animation(Object *object) {
    object->animation = (Animation){0};
    object->timer = 0;
    object->flags &= ~(uint32_t)FLAG_TICKING;
}

void animate(World *world, Object *object, Value mode, Value first, Value last, Value delay) {
    spend_work(world, WORK_PER_MOVE);
    object->image = first & UINT16_MAX;
    stop_animation(object);
    if (mode & (ANIMATE_ONCE | ANIMATE_LOOP) &&
        object->animations_started < MAX_ANIMATIONS_PER_TURN) {
        object->animations_started++;
        object->animation =
            (Animation){(uint8_t)mode, (uint8_t)first, (uint8_t)last, (uint8_t)delay};
        if (mode & ANIMATE_ONCE) {
            object->flags |= FLAG_TICKING;
            wake(world, object);
        }
    }
    if (world->observer.animation) {
        world->observer.animation(world->observer.context, object);
    }
}

void step_animation(World *world, Object *object) {
    const Animation animation = object->animation;
    object->timer = 0;
    if (object->image == animation.last) {
        stop_animation(object);
        world->turn.lastimage_depth++;
        tell(world, object, MSG_LASTIMAGE, NULL, 0, 0);
        world->turn.lastimage_depth--;
    } else {
        object->image =
            (object->image + (animation.first > animation.last ? -1U : 1U)) & UINT16_MAX;
    }
}
