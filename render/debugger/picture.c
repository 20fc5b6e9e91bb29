#include "render/debugger/picture.h"

#include <stdlib.h>

#include "render/player/stage.h"

enum {
    LARGEST_SIDE = 48, // in points
};

struct BoardPicture {
    const MbSet *set;
    Stage *stage;
    Tiles tiles;
    Rect cells; // those shown
    Rect area;
};

BoardPicture *board_picture_create(const MbSet *set) {
    BoardPicture *picture = allocate(1, sizeof *picture);
    picture->set = set;
    picture->stage = stage_create(set);
    return picture;
}

void board_picture_free(BoardPicture *picture) {
    tiles_free(&picture->tiles);
    stage_free(picture->stage);
    free(picture);
}

void board_picture_reset(BoardPicture *picture) {
    picture->cells = (Rect){0};
    picture->area = (Rect){0};
}

static Rect cells_in_use(const World *world) {
    Rect used = {0};
    for (int y = 1; y <= BOARD_HEIGHT; y++) {
        for (int x = 1; x <= BOARD_WIDTH; x++) {
            if (world_bottom(world, (Value)x, (Value)y)) {
                used = rect_union(used, (Rect){x, y, 1, 1});
            }
        }
    }
    return rect_is_empty(used) ? (Rect){1, 1, BOARD_WIDTH, BOARD_HEIGHT} : used;
}

void board_picture_draw(BoardPicture *picture, const Painter *painter, Rect room,
                        const World *world) {
    const Rect cells = picture->cells = rect_union(picture->cells, cells_in_use(world));
    const int side = clamped(least_of(room.width / cells.width, room.height / cells.height), 1,
                             px(painter, LARGEST_SIDE));
    const Rect area = picture->area = rect_centred(room, cells.width * side, cells.height * side);
    const Canvas canvas = canvas_clipped(&painter->canvas, rect_intersection(area, room));
    tiles_prepare(&picture->tiles, picture->set, side);
    stage_cut_to(picture->stage, world, 0);
    stage_draw(picture->stage, &picture->tiles, &canvas,
               (Point){area.x - (cells.x - 1) * side, area.y - (cells.y - 1) * side}, 0);
}

Rect board_picture_cell_area(const BoardPicture *picture, Point cell) {
    const int side = picture->tiles.side;
    return (Rect){picture->area.x + (cell.x - picture->cells.x) * side,
                  picture->area.y + (cell.y - picture->cells.y) * side, side, side};
}

Point board_picture_cell_at(const BoardPicture *picture, Point point) {
    if (!rect_contains(picture->area, point)) {
        return (Point){0};
    }
    return (Point){picture->cells.x + (point.x - picture->area.x) / picture->tiles.side,
                   picture->cells.y + (point.y - picture->area.y) / picture->tiles.side};
}
