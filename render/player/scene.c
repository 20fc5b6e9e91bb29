#include "render/player/scene.h"

#include <stdlib.h>
#include <string.h>

enum {
    // So that a pile of thousands of objects costs no more than a real stack.
    MOST_OBJECTS_SEEN = 64,
};

// In milliseconds.
enum {
    SHORTEST_DELAY = 20,
    MIDDLING_DELAY = 100,
    MIDDLING_BEAT = 40,
    SLOW_DELAY = 300,
    SLOW_BEAT = 120,
};

Sprite sprite_of(const Object *object, Moment moment) {
    Sprite sprite = {(uint16_t)object->class->index, (uint16_t)object->image, {0}};
    const bool is_ticking = object->flags & FLAG_TICKING;
    if (is_ticking ? moment == AFTER_TURN : object->animation.mode & ANIMATE_LOOP) {
        sprite.animation = object->animation;
    }
    return sprite;
}

static bool is_shown(const Object *object, Moment moment) {
    if (object->flags & FLAG_INVISIBLE) {
        return false;
    }
    // One that dies in mid-animation stays until the film takes it over as a ghost.
    return !is_destroyed(object) || (moment == DURING_TURN && object->flags & FLAG_TICKING);
}

static bool stack_has(const Stack *stack, Sprite sprite) {
    for (size_t i = 0; i < stack->count; i++) {
        if (memcmp(&stack->sprites[i], &sprite, sizeof sprite) == 0) {
            return true;
        }
    }
    return false;
}

void stack_capture(Stack *stack, const World *world, int cell, Moment moment) {
    const Value x = (Value)(cell % BOARD_WIDTH + 1);
    const Value y = (Value)(cell / BOARD_WIDTH + 1);
    const Object *object = world->cells[cell_index(x, y)].top;
    stack->count = 0;
    for (int seen = 0; object && seen < MOST_OBJECTS_SEEN && stack->count < STACK_DEPTH;
         seen++, object = object->below) {
        const Sprite sprite = sprite_of(object, moment);
        // A picture hides a copy of itself entirely.
        if (is_shown(object, moment) && !stack_has(stack, sprite)) {
            stack->sprites[stack->count++] = sprite;
        }
    }
}

bool stacks_are_equal(const Stack *a, const Stack *b) {
    return a->count == b->count && memcmp(a->sprites, b->sprites, a->count * sizeof(Sprite)) == 0;
}

static int delay_of(Animation animation) {
    const int delay = animation.delay * 10;
    return delay < SHORTEST_DELAY ? SHORTEST_DELAY : delay;
}

static int direction_of(Animation animation) {
    return animation.first > animation.last ? -1 : 1;
}

static int steps_left(Sprite sprite) {
    const int steps = (sprite.animation.last - sprite.image) * direction_of(sprite.animation);
    return steps > 0 ? steps : 0;
}

int sprite_duration(Sprite sprite) {
    return (steps_left(sprite) + 1) * delay_of(sprite.animation);
}

static void expect_change(int64_t *next_change, int64_t time) {
    *next_change = time < *next_change ? time : *next_change;
}

// Slow loops change only on a common beat, too fine for the eye to notice in them. Otherwise a
// board of many different delays would wake the program a hundred times a second.
static int beat_for(int delay) {
    return delay >= SLOW_DELAY ? SLOW_BEAT : delay >= MIDDLING_DELAY ? MIDDLING_BEAT : 1;
}

uint32_t sprite_image_at(Sprite sprite, int64_t start, int64_t now, int64_t *next_change) {
    const Animation animation = sprite.animation;
    const int delay = delay_of(animation);
    if (animation.mode & ANIMATE_ONCE) {
        int64_t step = now > start ? (now - start) / delay : 0;
        if (step < steps_left(sprite)) {
            expect_change(next_change, start + (step + 1) * delay);
        } else {
            step = steps_left(sprite);
        }
        return (uint32_t)(sprite.image + step * direction_of(animation));
    }
    if (!(animation.mode & ANIMATE_LOOP)) {
        return sprite.image;
    }
    const int span = abs(animation.last - animation.first);
    if (span == 0) {
        return animation.first;
    }
    const int beat = beat_for(delay);
    now -= now % beat;
    expect_change(next_change, ((now / delay + 1) * delay + beat - 1) / beat * beat);
    const int phase =
        (int)(now / delay % (animation.mode & ANIMATE_OSCILLATE ? 2 * span : span + 1));
    const int step = phase <= span ? phase : 2 * span - phase;
    return (uint32_t)(animation.first + step * direction_of(animation));
}
