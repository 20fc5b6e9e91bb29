#include "render/viewer/shapes.h"

#include <math.h>

Easel easel_for(const Image *image, Colour main) {
    Canvas canvas = canvas_of(image);
    return (Easel){canvas, canvas.clip, {UNITS_PER_SQUARE, UNITS_PER_SQUARE}, TURN_NONE, main};
}

Colour ink_colour(Colour ink, Colour main) {
    switch (ink) {
    case MAIN:
        return main;
    case DARK:
        return colour_mixed(main, 0, 36);
    case DEEP:
        return colour_mixed(main, 0, 115);
    case LIGHT:
        return colour_mixed(main, WHITE, 36);
    case PALE:
        return colour_mixed(main, WHITE, 125);
    default:
        return ink;
    }
}

static Spot locate(const Easel *easel, float x, float y) {
    float across = easel->turn & TURN_MIRROR_X ? 1 - x / easel->units.x : x / easel->units.x;
    float down = easel->turn & TURN_MIRROR_Y ? 1 - y / easel->units.y : y / easel->units.y;
    bool transposed = easel->turn & TURN_TRANSPOSE;
    return (Spot){(float)easel->area.x + (transposed ? down : across) * (float)easel->area.width,
                  (float)easel->area.y + (transposed ? across : down) * (float)easel->area.height};
}

static float pixels_per_unit(const Easel *easel) {
    float longer = (float)most_of(easel->area.width, easel->area.height);
    float shorter = (float)least_of(easel->area.width, easel->area.height);
    return fminf(longer / easel->units.x, shorter / easel->units.y);
}

// Boxes keep to whole pixels, and never vanish.
static Rect locate_box(const Easel *easel, const float *numbers) {
    Spot a = locate(easel, numbers[0], numbers[1]);
    Spot b = locate(easel, numbers[0] + numbers[2], numbers[1] + numbers[3]);
    int left = (int)lroundf(fminf(a.x, b.x));
    int top = (int)lroundf(fminf(a.y, b.y));
    return (Rect){left, top, most_of((int)lroundf(fmaxf(a.x, b.x)) - left, 1),
                  most_of((int)lroundf(fmaxf(a.y, b.y)) - top, 1)};
}

static void draw_shape(const Easel *easel, const Shape *shape) {
    const Canvas *canvas = &easel->canvas;
    Colour colour = ink_colour(shape->ink, easel->main);
    float scale = pixels_per_unit(easel);
    Spot spots[MAX_SHAPE_NUMBERS / 2] = {{0, 0}};
    size_t count = 0;
    for (; count < shape->count / 2 && count < COUNT_OF(spots); count++) {
        spots[count] = locate(easel, shape->numbers[2 * count], shape->numbers[2 * count + 1]);
    }
    switch (shape->kind) {
    case SHAPE_BOX:
        canvas_fill_rounded(canvas, locate_box(easel, shape->numbers),
                            (int)lroundf(shape->size * scale), colour);
        break;
    case SHAPE_DISC:
        canvas_disc(canvas, spots[0], shape->numbers[2] * scale, colour);
        break;
    case SHAPE_RING:
        canvas_ring(canvas, spots[0], shape->numbers[2] * scale, shape->size * scale, colour);
        break;
    case SHAPE_LINE:
        for (size_t i = 1; i < count; i++) {
            canvas_line(canvas, spots[i - 1], spots[i], shape->size * scale, colour);
        }
        break;
    default:
        canvas_polygon(canvas, spots, count, colour);
    }
}

void draw_shapes(const Easel *easel, const Shape *shapes) {
    for (; shapes && shapes->kind != SHAPE_END; shapes++) {
        draw_shape(easel, shapes);
    }
}
