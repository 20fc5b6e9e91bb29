#include "render/viewer/board_drawing.h"

#include <math.h>

#include "render/viewer/shapes.h"

#define PLAN_PAPER 0xFF1D2533U
#define PLAN_GRID 0xFF263143U
#define BARE_BOARD 0xFF2A2D38U
#define NAMED_AREA 0xFFFFF3C4U
#define BOUNDARY 0xFFFF6B5EU
#define SECTION 0xFF10131AU

enum {
    SMALLEST_SIDE_FOR_JOINS = 3,
    SMALLEST_SIDE_FOR_THINGS = 5,
    LANDMARK_POINTS = 13,
    PLAN_GRID_SQUARES = 4,
    DASH_POINTS = 6,
    ROOM_ALPHA = 120,
    SECTION_ALPHA = 110,
    LARGEST_LABEL_SCALE = 4,
};

static int scaled(const BoardScene *scene, int points) {
    return most_of((int)lroundf((float)points * scene->scale), 1);
}

static Point locate(const BoardScene *scene, float x, float y) {
    return (Point){scene->origin.x + (int)lroundf(x * (float)scene->side),
                   scene->origin.y + (int)lroundf(y * (float)scene->side)};
}

Rect scene_board_box(const BoardScene *scene) {
    return (Rect){scene->origin.x, scene->origin.y, scene->board->width * scene->side,
                  scene->board->height * scene->side};
}

Rect scene_area_box(const BoardScene *scene, const Area *area) {
    Point start = locate(scene, area->x, area->y);
    Point end = locate(scene, area->x + area->width, area->y + area->height);
    return (Rect){start.x, start.y, most_of(end.x - start.x, 1), most_of(end.y - start.y, 1)};
}

// The side of a square as this thing is drawn; 0 if it is not.
static int thing_side(const BoardScene *scene, const Thing *thing) {
    if (!scene_shows(scene, icon_layer(thing->icon))) {
        return 0;
    }
    if (thing->icon == ICON_ENTRANCE || thing->icon == ICON_START) {
        return most_of(scene->side, scaled(scene, LANDMARK_POINTS));
    }
    return scene->side < SMALLEST_SIDE_FOR_THINGS ? 0 : scene->side;
}

Rect scene_thing_box(const BoardScene *scene, const Thing *thing) {
    Sprite sprite = sprite_of_thing(thing);
    int side = thing_side(scene, thing);
    Point corner = locate(scene, thing->x, thing->y);
    int overhang = (side - scene->side) / 2;
    return (Rect){corner.x - overhang, corner.y - overhang, sprite.columns * side,
                  sprite.rows * side};
}

// The squares that show in the clip, and one more all round for what overlaps them.
static Rect visible_squares(const Canvas *canvas, const BoardScene *scene) {
    Rect squares = {(canvas->clip.x - scene->origin.x) / scene->side,
                    (canvas->clip.y - scene->origin.y) / scene->side,
                    canvas->clip.width / scene->side + 1, canvas->clip.height / scene->side + 1};
    return rect_intersection(rect_inset(squares, -2, -2),
                             (Rect){0, 0, scene->board->width, scene->board->height});
}

static void draw_terrain(const Canvas *canvas, const BoardScene *scene, SpriteCache *cache) {
    Rect squares = visible_squares(canvas, scene);
    for (int y = squares.y; y < rect_bottom(squares); y++) {
        for (int x = squares.x; x < rect_right(squares); x++) {
            Sprite sprite = scene->side < SMALLEST_SIDE_FOR_JOINS
                                ? sprite_of_terrain(board_terrain(scene->atlas, scene->board, x, y))
                                : sprite_of_square(scene->atlas, scene->board, x, y);
            Point at = {scene->origin.x + x * scene->side, scene->origin.y + y * scene->side};
            canvas_image(canvas, at, sprite_image(cache, &sprite, scene->side));
        }
    }
}

static void draw_paper(const Canvas *canvas, const BoardScene *scene) {
    Rect box = scene_board_box(scene);
    int step = PLAN_GRID_SQUARES * scene->side;
    canvas_fill(canvas, box, PLAN_PAPER);
    for (int x = box.x + step; x < rect_right(box); x += step) {
        canvas_fill(canvas, (Rect){x, box.y, 1, box.height}, PLAN_GRID);
    }
    for (int y = box.y + step; y < rect_bottom(box); y += step) {
        canvas_fill(canvas, (Rect){box.x, y, box.width, 1}, PLAN_GRID);
    }
}

// Walls go first and doors second, so that no wall's end covers a door.
static void draw_edges(const Canvas *canvas, const BoardScene *scene, bool doors) {
    Rect squares = visible_squares(canvas, scene);
    for (int y = squares.y; y < rect_bottom(squares); y++) {
        for (int x = squares.x; x < rect_right(squares); x++) {
            for (Facing side = FACING_NORTH; side <= FACING_WEST; side++) {
                bool is_far = side == FACING_EAST || side == FACING_SOUTH;
                Point corner = {x + (side == FACING_EAST), y + (side == FACING_SOUTH)};
                if (is_far && board_contains(scene->board, corner.x, corner.y)) {
                    continue;
                }
                Edge edge = board_edge(scene->atlas, scene->board, x, y, side);
                if (edge != EDGE_NONE && (edge != EDGE_WALL) == doors) {
                    draw_edge(canvas, edge, locate(scene, (float)corner.x, (float)corner.y),
                              side == FACING_EAST || side == FACING_WEST, scene->side);
                }
            }
        }
    }
}

Colour area_colour(const Board *board, const Area *area) {
    if (area->colour) {
        return area->colour;
    }
    switch (area->kind) {
    case AREA_ROOM:
        return distinct_colour((size_t)(area - board->areas.items));
    case AREA_BOUNDARY:
        return BOUNDARY;
    case AREA_SECTION:
        return SECTION;
    default:
        return NAMED_AREA;
    }
}

static void draw_dashed_outline(const Canvas *canvas, Rect box, int thickness, int dash,
                                Colour colour) {
    Canvas inside = canvas_clipped(canvas, box);
    for (int x = box.x; x < rect_right(box); x += 2 * dash) {
        canvas_fill(&inside, (Rect){x, box.y, dash, thickness}, colour);
        canvas_fill(&inside, (Rect){x, rect_bottom(box) - thickness, dash, thickness}, colour);
    }
    for (int y = box.y; y < rect_bottom(box); y += 2 * dash) {
        canvas_fill(&inside, (Rect){box.x, y, thickness, dash}, colour);
        canvas_fill(&inside, (Rect){rect_right(box) - thickness, y, thickness, dash}, colour);
    }
}

static void draw_area(const Canvas *canvas, const BoardScene *scene, const Area *area) {
    Rect box = scene_area_box(scene, area);
    Colour colour = area_colour(scene->board, area);
    int line = scaled(scene, 1);
    if (area->kind == AREA_ROOM) {
        canvas_fill(canvas, box, colour_with_alpha(colour, ROOM_ALPHA));
        canvas_outline(canvas, box, 2 * line, ink_colour(PALE, colour));
    } else if (area->kind == AREA_BOUNDARY) {
        box = rect_inset(box, scene->side / 2 - line, scene->side / 2 - line);
        draw_dashed_outline(canvas, box, 2 * line, scaled(scene, DASH_POINTS), colour);
    } else if (area->kind == AREA_SECTION) {
        canvas_outline(canvas, box, 1, colour_with_alpha(colour, SECTION_ALPHA));
    } else if (scene->side >= SMALLEST_SIDE_FOR_THINGS) {
        canvas_outline(canvas, box, line, colour_with_alpha(colour, UINT8_MAX - SECTION_ALPHA));
    }
}

static void draw_things(const Canvas *canvas, const BoardScene *scene, BoardPictures *pictures,
                        BoardLayer layer) {
    for (size_t i = 0; i < scene->board->things.count; i++) {
        const Thing *thing = &scene->board->things.items[i];
        if (icon_layer(thing->icon) != layer) {
            continue;
        }
        Rect box = scene_thing_box(scene, thing);
        if (!rect_is_empty(rect_intersection(box, canvas->clip))) {
            Sprite sprite = sprite_of_thing(thing);
            int side = thing_side(scene, thing);
            SpriteCache *cache = side == scene->side ? &pictures->squares : &pictures->landmarks;
            canvas_image(canvas, (Point){box.x, box.y}, sprite_image(cache, &sprite, side));
        }
    }
}

void board_draw(const Canvas *canvas, const BoardScene *scene, BoardPictures *pictures) {
    const Board *board = scene->board;
    if (!scene_shows(scene, LAYER_TERRAIN)) {
        canvas_fill(canvas, scene_board_box(scene), BARE_BOARD);
    } else if (board->squares) {
        draw_terrain(canvas, scene, &pictures->squares);
    } else {
        draw_paper(canvas, scene);
    }
    for (size_t i = 0; scene_shows(scene, LAYER_AREAS) && i < board->areas.count; i++) {
        draw_area(canvas, scene, &board->areas.items[i]);
    }
    for (BoardLayer layer = 0; layer < LAYER_COUNT; layer++) {
        draw_things(canvas, scene, pictures, layer);
        if (layer == LAYER_FURNITURE && board->walled && scene_shows(scene, LAYER_WALLS)) {
            draw_edges(canvas, scene, false);
            draw_edges(canvas, scene, true);
        }
    }
    if (scene->fonts && scene_shows(scene, LAYER_LABELS)) {
        draw_board_labels(canvas, scene);
    }
}

void board_pictures_free(BoardPictures *pictures) {
    sprite_cache_free(&pictures->squares);
    sprite_cache_free(&pictures->landmarks);
}

bool board_render(Image *image, const Atlas *atlas, size_t board, int side, Report *report) {
    BoardScene scene = {
        .atlas = atlas,
        .board = atlas->boards.items[board],
        .side = side,
        .scale = fminf(fmaxf((float)side / DEFAULT_SQUARE_SIDE, 1), LARGEST_LABEL_SCALE),
    };
    if (!image_size_is_allowed((int64_t)scene.board->width * side,
                               (int64_t)scene.board->height * side, report)) {
        return false;
    }
    Report font_report = {0};
    scene.fonts =
        scene.board->areas.count || scene.board->things.count ? fonts_open(&font_report) : NULL;
    if (report_failed(&font_report)) {
        report_warning(report, "the labels are left out: %s", font_report.error);
    }
    *image = image_create(scene.board->width * side, scene.board->height * side);
    Canvas canvas = canvas_of(image);
    BoardPictures pictures = {0};
    board_draw(&canvas, &scene, &pictures);
    board_pictures_free(&pictures);
    if (scene.fonts) {
        fonts_close(scene.fonts);
    }
    return true;
}
