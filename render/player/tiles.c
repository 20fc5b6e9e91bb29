#include "render/player/tiles.h"

#include <stdlib.h>

#include "data/mb/palette.h"

enum {
    MOST_PIXELS_KEPT = 16 << 20,
    // A crisp size is worth giving up this fraction of the room.
    CRISP_SLACK = 10,
};

static size_t picture_count(const MbSet *set) {
    return set->picture_rows * MB_PICTURES_PER_ROW;
}

int largest_stored_side(const MbSet *set) {
    int largest = 1;
    for (size_t i = 0; i < set->size_count; i++) {
        largest = most_of(largest, set->sizes[i]);
    }
    return largest;
}

// Whether stored size `index` scales exactly to `side` without giving up too much detail.
static bool scales_exactly(const MbSet *set, size_t index, int side) {
    const int stored = set->sizes[index];
    return stored == side ||
           (stored && side % stored == 0 && stored * 3 >= largest_stored_side(set) * 2);
}

int crisp_side(const MbSet *set, int side) {
    for (int smaller = side; smaller > 0 && smaller >= side - side / CRISP_SLACK; smaller--) {
        for (size_t i = 0; i < set->size_count; i++) {
            if (scales_exactly(set, i, smaller)) {
                return smaller;
            }
        }
    }
    return side;
}

// Best is the largest that scales exactly, then the nearest above, then the nearest below.
static int merit(const MbSet *set, size_t index, int side) {
    const int stored = set->sizes[index];
    const int rank = UINT16_MAX + 1;
    return scales_exactly(set, index, side) ? 3 * rank + stored
           : stored > side                  ? 2 * rank - stored
                                            : stored;
}

static void forget_pictures(Tiles *tiles) {
    for (size_t i = 0; tiles->tiles && i < picture_count(tiles->set); i++) {
        image_free(&tiles->tiles[i].image);
    }
    tiles->pixels_kept = 0;
}

void tiles_free(Tiles *tiles) {
    forget_pictures(tiles);
    free(tiles->tiles);
    *tiles = (Tiles){0};
}

void tiles_prepare(Tiles *tiles, const MbSet *set, int side) {
    if (tiles->set == set && tiles->side == side) {
        return;
    }
    tiles_free(tiles);
    *tiles = (Tiles){set, side, .tiles = allocate(picture_count(set), sizeof(ScaledPicture))};
    for (size_t i = 1; i < set->size_count; i++) {
        if (merit(set, i, side) > merit(set, tiles->size_index, side)) {
            tiles->size_index = i;
        }
    }
}

uint32_t class_picture(const MbSet *set, const MbClass *class, uint32_t image) {
    return class && image < class->picture_count && class->pictures[image] < picture_count(set)
               ? class->pictures[image]
               : NO_PICTURE;
}

static ScaledPicture make_tile(const Tiles *tiles, uint32_t picture) {
    const int side = tiles->set->sizes[tiles->size_index];
    const uint8_t *row = mb_picture(tiles->set, tiles->size_index, picture);
    Image stored = image_create(side, side);
    bool is_opaque = side > 0;
    for (int y = 0; y < side; y++, row += mb_picture_stride(tiles->set, tiles->size_index)) {
        for (int x = 0; x < side; x++) {
            image_row(&stored, y)[x] = row[x] == MB_TRANSPARENT ? 0 : mb_palette[row[x]];
            is_opaque = is_opaque && row[x] != MB_TRANSPARENT;
        }
    }
    const ScaledPicture tile = {image_scaled(&stored, tiles->side, tiles->side), is_opaque};
    image_free(&stored);
    return tile;
}

// Valid until the next call.
static const ScaledPicture *find_tile(Tiles *tiles, uint32_t picture) {
    ScaledPicture *tile = &tiles->tiles[picture];
    if (!tile->image.pixels) {
        if (tiles->pixels_kept > MOST_PIXELS_KEPT) {
            forget_pictures(tiles);
        }
        *tile = make_tile(tiles, picture);
        tiles->pixels_kept += (size_t)tiles->side * (size_t)tiles->side;
    }
    return tile;
}

void tiles_draw(Tiles *tiles, const Canvas *canvas, Point at, Colour background,
                const uint32_t *pictures, size_t count) {
    size_t seen = 0;
    bool is_covered = false;
    while (seen < count && !is_covered) {
        is_covered = pictures[seen] != NO_PICTURE && find_tile(tiles, pictures[seen])->is_opaque;
        seen++;
    }
    if (!is_covered && background) {
        canvas_fill(canvas, (Rect){at.x, at.y, tiles->side, tiles->side}, background);
    }
    while (seen-- > 0) {
        if (pictures[seen] != NO_PICTURE) {
            const ScaledPicture *tile = find_tile(tiles, pictures[seen]);
            (tile->is_opaque ? canvas_copy : canvas_image)(canvas, at, &tile->image);
        }
    }
}

void tiles_draw_inline(void *context, const Canvas *canvas, Rect box, const Run *run) {
    Tiles *tiles = context;
    const MbClass *class = mb_find_class(tiles->set, run->picture.class_id);
    const uint32_t picture = class_picture(tiles->set, class, run->picture.image);
    tiles_draw(tiles, canvas, (Point){box.x, box.y}, 0, &picture, 1);
}

void draw_level_border(const Canvas *canvas, Rect board, int thickness, const MbLevel *level) {
    for (int ring = 0; ring < thickness; ring++) {
        const int index = (2 * ring + 1) * MB_BORDER_COLOURS / (2 * thickness);
        canvas_outline(canvas, rect_inset(board, ring - thickness, ring - thickness), 1,
                       mb_palette[level->border[index]]);
    }
}
