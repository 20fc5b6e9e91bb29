// What a board looks like at one moment, apart from the world that it was taken from.
#pragma once

#include "engine/world.h"

enum {
    BOARD_CELLS = BOARD_WIDTH * BOARD_HEIGHT,
    // Only this many different pictures show in one cell.
    STACK_DEPTH = 15,
};

#define NEVER INT64_MAX

typedef struct {
    uint16_t class_index;
    uint16_t image;
    Animation animation; // one that plays on the screen alone, without changing the world
} Sprite;

typedef struct {
    size_t count;
    Sprite sprites[STACK_DEPTH]; // the top one first
} Stack;

// Row by row: x and y count from 0 here, unlike the world's.
typedef struct {
    Stack cells[BOARD_CELLS];
} Scene;

static inline int scene_cell_of(const Object *object) {
    return (int)((object->y - 1) * BOARD_WIDTH + object->x - 1);
}

typedef enum {
    DURING_TURN, // the engine is stepping one-shot animations
    AFTER_TURN,  // any that a loss or an error cut short must play out on the screen
} Moment;

Sprite sprite_of(const Object *object, Moment moment);
void stack_capture(Stack *stack, const World *world, int cell, Moment moment);
bool stacks_are_equal(const Stack *a, const Stack *b);

// The image to show at `now`, in milliseconds. Loops keep in step with the clock, and a one-shot
// runs from `start`. Lowers `next_change` to when the answer will differ.
uint32_t sprite_image_at(Sprite sprite, int64_t start, int64_t now, int64_t *next_change);
// How long a one-shot has left, in milliseconds.
int sprite_duration(Sprite sprite);
