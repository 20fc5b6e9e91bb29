#include "render/player/icons.h"

#include <math.h>

#include "data/keys.h"
#include "render/theme.h"

// Shapes are given on a square from -10 to 10, with y downwards.
#define HALF_SQUARE 10.0F
#define STROKE 2.1F

enum {
    ARC_SEGMENTS = 14,
    MOST_CORNERS = 8,
};

typedef struct {
    const Canvas *canvas;
    Spot centre;
    Spot across; // where one unit of x leads
    Spot down;
    Colour colour;
} Brush;

static Brush brush_for(const Canvas *canvas, Rect area, Colour colour) {
    const float unit = (float)least_of(area.width, area.height) / (2 * HALF_SQUARE);
    const Spot centre = {(float)area.x + (float)area.width / 2,
                         (float)area.y + (float)area.height / 2};
    return (Brush){canvas, centre, {unit, 0}, {0, unit}, colour};
}

static Brush mirrored(Brush brush) {
    brush.across.x = -brush.across.x;
    return brush;
}

static Spot placed(const Brush *brush, Spot spot) {
    return (Spot){brush->centre.x + spot.x * brush->across.x + spot.y * brush->down.x,
                  brush->centre.y + spot.x * brush->across.y + spot.y * brush->down.y};
}

static void stroke_through(const Brush *brush, const Spot *spots, size_t count) {
    const float thickness = STROKE * hypotf(brush->down.x, brush->down.y);
    for (size_t i = 1; i < count; i++) {
        canvas_line(brush->canvas, placed(brush, spots[i - 1]), placed(brush, spots[i]), thickness,
                    brush->colour);
    }
}

static void fill_within(const Brush *brush, const Spot *spots, size_t count) {
    Spot corners[MOST_CORNERS];
    for (size_t i = 0; i < count; i++) {
        corners[i] = placed(brush, spots[i]);
    }
    canvas_polygon(brush->canvas, corners, count, brush->colour);
}

#define SPOTS(...) (const Spot[]){__VA_ARGS__}, sizeof((const Spot[]){__VA_ARGS__}) / sizeof(Spot)
#define stroke(brush, ...) stroke_through(brush, SPOTS(__VA_ARGS__))
#define fill(brush, ...) fill_within(brush, SPOTS(__VA_ARGS__))

// Angles are degrees clockwise from east.
static void arc(const Brush *brush, Spot centre, float radius, float from, float to) {
    Spot spots[ARC_SEGMENTS + 1];
    for (int i = 0; i <= ARC_SEGMENTS; i++) {
        const float angle = (from + (to - from) * (float)i / ARC_SEGMENTS) * (float)M_PI / 180;
        spots[i] = (Spot){centre.x + radius * cosf(angle), centre.y + radius * sinf(angle)};
    }
    stroke_through(brush, spots, COUNT_OF(spots));
}

static void draw_undo(const Brush *brush) {
    stroke(brush, {-3.5F, -7.5F}, {-8, -3}, {-3.5F, 1.5F});
    stroke(brush, {-8, -3}, {3, -3});
    arc(brush, (Spot){3, 2}, 5, -90, 90);
    stroke(brush, {3, 7}, {-1, 7});
}

static void draw_step_forward(const Brush *brush) {
    stroke(brush, {-3, -6}, {3, 0}, {-3, 6});
}

static void draw_to_end(const Brush *brush) {
    fill(brush, {-7, -7}, {4, 0}, {-7, 7});
    stroke(brush, {6, -6}, {6, 6});
}

static void draw_speaker(const Brush *brush, bool is_muted) {
    fill(brush, {-9, -3}, {-5, -3}, {0, -8}, {0, 8}, {-5, 3}, {-9, 3});
    if (is_muted) {
        stroke(brush, {3.5F, -3}, {9, 3});
        stroke(brush, {3.5F, 3}, {9, -3});
    } else {
        arc(brush, (Spot){0, 0}, 4.2F, -40, 40);
        arc(brush, (Spot){0, 0}, 8.5F, -45, 45);
    }
}

static void draw_squares(const Brush *brush) {
    for (int i = 0; i < 4; i++) {
        const float x = i & 1 ? 1.2F : -8;
        const float y = i & 2 ? 1.2F : -8;
        fill(brush, {x, y}, {x + 6.8F, y}, {x + 6.8F, y + 6.8F}, {x, y + 6.8F});
    }
}

void draw_symbol(const Canvas *canvas, Rect area, Symbol symbol, Colour colour) {
    const bool is_mirrored =
        symbol == SYMBOL_REDO || symbol == SYMBOL_STEP_BACK || symbol == SYMBOL_TO_START;
    const Brush upright = brush_for(canvas, area, colour);
    const Brush brush = is_mirrored ? mirrored(upright) : upright;
    switch (symbol) {
    case SYMBOL_UNDO:
    case SYMBOL_REDO:
        draw_undo(&brush);
        break;
    case SYMBOL_RESTART:
        arc(&brush, (Spot){0, 0}, 7.5F, 160, -150);
        stroke(&brush, {-7.5F, -8}, {-7.5F, -2.8F}, {-2.3F, -2.8F});
        break;
    case SYMBOL_HINT:
        arc(&brush, (Spot){0, -3}, 5.8F, 130, 410);
        stroke(&brush, {-3.7F, 1.5F}, {-2.4F, 4.6F}, {2.4F, 4.6F}, {3.7F, 1.5F});
        stroke(&brush, {-1.8F, 8.4F}, {1.8F, 8.4F});
        break;
    case SYMBOL_LEVELS:
        draw_squares(&brush);
        break;
    case SYMBOL_PLAY:
        fill(&brush, {-5.5F, -8}, {8, 0}, {-5.5F, 8});
        break;
    case SYMBOL_PAUSE:
        fill(&brush, {-6, -7}, {-1.7F, -7}, {-1.7F, 7}, {-6, 7});
        fill(&brush, {6, -7}, {1.7F, -7}, {1.7F, 7}, {6, 7});
        break;
    case SYMBOL_STEP_BACK:
    case SYMBOL_STEP_FORWARD:
        draw_step_forward(&brush);
        break;
    case SYMBOL_TO_START:
    case SYMBOL_TO_END:
        draw_to_end(&brush);
        break;
    case SYMBOL_SOUND:
    case SYMBOL_MUTED:
        draw_speaker(&brush, symbol == SYMBOL_MUTED);
        break;
    case SYMBOL_TICK:
        stroke(&brush, {-4.5F, 0.5F}, {-1.3F, 3.7F}, {4.7F, -3.3F});
        break;
    case SYMBOL_CLOSE:
        stroke(&brush, {-6, -6}, {6, 6});
        stroke(&brush, {-6, 6}, {6, -6});
        break;
    }
}

void draw_direction_arrow(const Canvas *canvas, Rect area, unsigned direction, Colour colour) {
    Brush brush = brush_for(canvas, area, colour);
    const float angle = (float)direction * (float)M_PI / 4;
    const float unit = brush.across.x;
    brush.across = (Spot){unit * cosf(angle), -unit * sinf(angle)};
    brush.down = (Spot){-brush.across.y, brush.across.x};
    stroke(&brush, {-7, 0}, {7, 0});
    stroke(&brush, {1.5F, -5.5F}, {7, 0}, {1.5F, 5.5F});
}

int direction_of_key(uint8_t key) {
    static const uint8_t keys[] = {KEY_RIGHT, KEY_PGUP, KEY_UP,   KEY_HOME,
                                   KEY_LEFT,  KEY_END,  KEY_DOWN, KEY_PGDN};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i] == key) {
            return (int)i;
        }
    }
    return -1;
}

void draw_solved_mark(const Canvas *canvas, Rect area) {
    const Brush brush = brush_for(canvas, area, THEME_GOOD);
    canvas_disc(canvas, brush.centre, brush.across.x * HALF_SQUARE, THEME_GOOD);
    draw_symbol(canvas, area, SYMBOL_TICK, THEME_BACKDROP);
}
