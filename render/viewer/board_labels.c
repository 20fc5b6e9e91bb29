// Names written on a board. The more important come first, and none covers another.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/text_layout.h"
#include "render/viewer/board_drawing.h"

#define LABEL_PLATE 0xC412141AU
#define AREA_INK 0xFFFFF3C4U

enum {
    MAX_LABELS = 1024, // counting the things that they keep clear of
    SAME_PLACE_SQUARES = 8,
    PLATE_PADDING = 4,
    WIDEST_LABEL = 220,
    SMALLEST_LABELLED_SIDE = 7, // for areas, whose names would otherwise hide the map
};

typedef struct {
    Painter painter;
    Rect bounds; // what labels keep inside
    Rect placed[MAX_LABELS];
    size_t count;
} Labeller;

static Rect plate_for(const Labeller *labeller, const char *name) {
    const Painter *painter = &labeller->painter;
    int width = least_of(label_width(painter, FACE_SMALL, name), px(painter, WIDEST_LABEL));
    return (Rect){0, 0, width + 2 * px(painter, PLATE_PADDING),
                  font_height(painter_font(painter, FACE_SMALL)) + px(painter, 1)};
}

// Draws the plate, moved onto the board if need be, unless it would cover another.
static bool place_plate(Labeller *labeller, Rect *plate) {
    Rect bounds = labeller->bounds;
    plate->x = clamped(plate->x, bounds.x, rect_right(bounds) - plate->width);
    plate->y = clamped(plate->y, bounds.y, rect_bottom(bounds) - plate->height);
    for (size_t i = 0; i < labeller->count; i++) {
        if (!rect_is_empty(rect_intersection(*plate, labeller->placed[i]))) {
            return false;
        }
    }
    labeller->placed[labeller->count++] = *plate;
    canvas_fill_rounded(&labeller->painter.canvas, *plate, px(&labeller->painter, PLATE_PADDING),
                        LABEL_PLATE);
    return true;
}

static bool try_label(Labeller *labeller, Rect plate, const char *name, Colour ink) {
    const Painter *painter = &labeller->painter;
    if (!place_plate(labeller, &plate)) {
        return false;
    }
    draw_label(painter, rect_inset(plate, px(painter, PLATE_PADDING), 0),
               (TextStyle){ink, FACE_SMALL, ALIGN_LEFT}, name);
    return true;
}

static int widest_word(const Painter *painter, const char *name) {
    int widest = 0;
    for (const char *word = name; *word; word += strspn(word, " ")) {
        Bytes letters = {(const uint8_t *)word, strcspn(word, " ")};
        widest = most_of(widest, font_width(painter_font(painter, FACE_SMALL), letters));
        word += letters.size;
    }
    return widest;
}

// Tries the middle of the room, then its sides and corners.
static bool place_in_room(Labeller *labeller, Rect box, Rect *plate) {
    static const Point halves[] = {{1, 1}, {1, 2}, {1, 0}, {0, 1}, {2, 1},
                                   {0, 0}, {2, 0}, {0, 2}, {2, 2}};
    int margin = least_of(plate->height, box.height - plate->height) / 2;
    box = rect_inset(box, 0, margin);
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        plate->x = box.x + (box.width - plate->width) * halves[i].x / 2;
        plate->y = box.y + (box.height - plate->height) * halves[i].y / 2;
        if (place_plate(labeller, plate)) {
            return true;
        }
    }
    return false;
}

// The name is wrapped to fit the room. If it cannot be, its first word stands for it.
static void label_room(Labeller *labeller, Rect box, const char *name) {
    const Painter *painter = &labeller->painter;
    int padding = px(painter, PLATE_PADDING);
    int width = box.width - 2 * padding;
    RichText text = {.pen = {0, FACE_SMALL, ALIGN_CENTRE}};
    TextLayout layout = {0};
    rich_text_add_string(&text, name);
    text_layout_build(&layout, painter, &text, most_of(width, 1), 0);
    Rect plate = rect_centred(box, layout.used_width + 2 * padding, layout.height);
    if (widest_word(painter, name) <= width && layout.height <= box.height &&
        place_in_room(labeller, box, &plate)) {
        Point origin = {plate.x + (plate.width - width) / 2, plate.y};
        text_layout_draw(&layout, painter, origin, &(TextLook){0});
    } else {
        char *word = format_string("%.*s", (int)strcspn(name, " "), name);
        plate = plate_for(labeller, word);
        try_label(labeller, rect_centred(box, plate.width, plate.height), word, THEME_TEXT);
        free(word);
    }
    text_layout_free(&layout);
    rich_text_free(&text);
}

static bool is_worth_labelling(const Labeller *labeller, Rect box, const char *name) {
    Rect near = rect_inset(labeller->painter.canvas.clip, -px(&labeller->painter, WIDEST_LABEL),
                           -px(&labeller->painter, WIDEST_LABEL));
    return *name && labeller->count < MAX_LABELS && !rect_is_empty(rect_intersection(box, near));
}

static void label_thing(Labeller *labeller, Rect box, const char *name) {
    Rect plate = plate_for(labeller, name);
    Rect below = rect_centred(box, plate.width, plate.height);
    Rect above = below;
    below.y = rect_bottom(box) + 1;
    above.y = box.y - plate.height - 1;
    Rect right = {rect_right(box) + 1, box.y + (box.height - plate.height) / 2, plate.width,
                  plate.height};
    Rect left = {box.x - plate.width - 1, right.y, plate.width, plate.height};
    const Rect choices[] = {below, above, right, left};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (try_label(labeller, choices[i], name, THEME_TEXT)) {
            return;
        }
    }
}

static bool covers_a_door(const BoardScene *scene, Rect plate) {
    plate = rect_intersection(plate, scene_board_box(scene));
    for (int y = plate.y; scene->board->squares && y < rect_bottom(plate);
         y += plate.height / 2 + 1) {
        for (int x = plate.x; x < rect_right(plate); x += scene->side / 2 + 1) {
            Tile tile =
                board_terrain(scene->atlas, scene->board, (x - scene->origin.x) / scene->side,
                              (y - scene->origin.y) / scene->side)
                    ->tile;
            if (tile_is_door(tile) || tile == TILE_TOWN) {
                return true;
            }
        }
    }
    return false;
}

// A room's name goes in its middle. Any other goes beside it if it can, clear of what it holds.
static void label_area(Labeller *labeller, const BoardScene *scene, Rect box, const Area *area) {
    Rect plate = plate_for(labeller, area->name);
    plate = rect_centred(box, plate.width, plate.height);
    if (area->kind == AREA_ROOM) {
        label_room(labeller, box, area->name);
        return;
    }
    const int tops[] = {box.y - plate.height, rect_bottom(box), plate.y};
    for (size_t i = 0; i < COUNT_OF(tops) && plate.width <= 3 * box.width; i++) {
        plate.y = tops[i];
        bool is_last_resort = i == COUNT_OF(tops) - 1;
        if ((is_last_resort || !covers_a_door(scene, plate)) &&
            try_label(labeller, plate, area->name, AREA_INK)) {
            return;
        }
    }
}

// A town with several entrances needs only one label.
static bool repeats_last(const Thing *thing, const Thing *last) {
    return last && hypotf(thing->x - last->x, thing->y - last->y) <= SAME_PLACE_SQUARES &&
           strcmp(thing->name, last->name) == 0;
}

static void keep_things_clear(Labeller *labeller, const BoardScene *scene) {
    for (size_t i = 0; i < scene->board->things.count && labeller->count < MAX_LABELS / 2; i++) {
        const Thing *thing = &scene->board->things.items[i];
        if (thing->labelled &&
            is_worth_labelling(labeller, scene_thing_box(scene, thing), thing->name)) {
            labeller->placed[labeller->count++] = scene_thing_box(scene, thing);
        }
    }
}

static void label_things(Labeller *labeller, const BoardScene *scene) {
    const Thing *last = NULL;
    for (size_t i = 0; i < scene->board->things.count; i++) {
        const Thing *thing = &scene->board->things.items[i];
        if (thing->labelled) {
            Rect box = scene_thing_box(scene, thing);
            if (!repeats_last(thing, last) && is_worth_labelling(labeller, box, thing->name)) {
                label_thing(labeller, box, thing->name);
            }
            last = thing;
        }
    }
}

// Small areas go first: a large one that holds them has other places for its name.
static void label_areas(Labeller *labeller, const BoardScene *scene) {
    size_t count = scene->board->areas.count;
    Area *areas = allocate(count + 1, sizeof *areas);
    for (size_t i = 0; i < count; i++) {
        areas[i] = scene->board->areas.items[i];
    }
    qsort(areas, count, sizeof *areas, compare_areas_largest_first);
    for (size_t i = count; i-- > 0;) {
        Rect box = scene_area_box(scene, &areas[i]);
        if ((areas[i].kind == AREA_NAMED || areas[i].kind == AREA_ROOM) &&
            is_worth_labelling(labeller, box, areas[i].name)) {
            label_area(labeller, scene, box, &areas[i]);
        }
    }
    free(areas);
}

void draw_board_labels(const Canvas *canvas, const BoardScene *scene) {
    Labeller labeller = {
        .painter = {*canvas, scene->fonts, scene->scale, NO_POINTER},
        .bounds = scene_board_box(scene),
    };
    keep_things_clear(&labeller, scene);
    label_things(&labeller, scene);
    if (scene_shows(scene, LAYER_AREAS) &&
        scene->side >= px(&labeller.painter, SMALLEST_LABELLED_SIDE)) {
        label_areas(&labeller, scene);
    }
}
