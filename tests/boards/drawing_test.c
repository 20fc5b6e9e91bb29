#include <math.h>
#include <stdlib.h>

#include "render/viewer/camera.h"
#include "render/viewer/inspect.h"
#include "tests/boards/constructed.h"

enum {
    SIDE = 16,
};

static bool same_picture(const Image *a, const Image *b) {
    return a->pixels && b->pixels &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * (size_t)a->height * sizeof(Colour)) == 0;
}

Test(drawing, every_tile_and_icon_has_a_picture_of_its_own) {
    Image images[TILE_COUNT + ICON_COUNT + 1] = {image_create(SIDE, SIDE)};
    for (int i = 0; i < TILE_COUNT + ICON_COUNT; i++) {
        Sprite sprite = i < TILE_COUNT ? sprite_of_terrain(&(Terrain){.tile = i})
                                       : sprite_of_thing(&(Thing){.icon = i - TILE_COUNT});
        images[i + 1] = sprite_draw(&sprite, SIDE);
        for (int other = 0; other <= i; other++) {
            cr_assert_not(same_picture(&images[i + 1], &images[other]), "%d and %d", i, other - 1);
        }
        for (int pixel = 0; i < TILE_COUNT && pixel < SIDE * SIDE; pixel++) {
            cr_assert_eq(images[i + 1].pixels[pixel] >> 24, 0xFF, "%s has a hole", tile_name(i));
        }
    }
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        image_free(&images[i]);
    }
}

static Image drawn(const Atlas *atlas, Rect clip, unsigned hidden_layers) {
    BoardScene scene = {atlas, atlas->boards.items[0], SIDE, {0, 0}, hidden_layers, NULL, 1};
    Image image = image_create(scene.board->width * SIDE, scene.board->height * SIDE);
    Canvas whole = canvas_of(&image);
    Canvas canvas = rect_is_empty(clip) ? whole : canvas_clipped(&whole, clip);
    BoardPictures pictures = {0};
    board_draw(&canvas, &scene, &pictures);
    board_pictures_free(&pictures);
    return image;
}

Test(drawing, a_layer_hides_only_itself) {
    const Atlas *atlas = atlas_of(maze_path());
    Image all = drawn(atlas, (Rect){0}, 0);
    Image empty = drawn(atlas, (Rect){0}, 1U << LAYER_CREATURES);
    Point orc = {7 * SIDE + SIDE / 2, 2 * SIDE + SIDE / 2};
    Point wall = {5 * SIDE, 2 * SIDE + SIDE / 2};
    Colour floor = board_terrain(atlas, atlas->boards.items[0], 7, 2)->colour;
    cr_assert_neq(image_row(&all, orc.y)[orc.x], floor);
    cr_assert_eq(image_row(&empty, orc.y)[orc.x], floor);
    cr_assert_neq(image_row(&empty, wall.y)[wall.x], floor);
    cr_assert_eq(image_row(&empty, wall.y)[wall.x], image_row(&all, wall.y)[wall.x]);
    image_free(&all);
    image_free(&empty);
}

Test(drawing, a_clipped_part_matches_the_whole) {
    const Atlas *atlas = atlas_of(maze_path());
    Rect clip = {9 * SIDE + 1, 3 * SIDE + 5, 77, 99};
    Image whole = drawn(atlas, (Rect){0}, 0);
    Image part = drawn(atlas, clip, 0);
    for (int y = 0; y < whole.height; y++) {
        for (int x = 0; x < whole.width; x++) {
            Colour wanted = rect_contains(clip, (Point){x, y}) ? image_row(&whole, y)[x] : 0;
            if (image_row(&part, y)[x] != wanted) {
                cr_assert_fail("at %d,%d", x, y);
            }
        }
    }
    image_free(&whole);
    image_free(&part);
}

Test(drawing, rendering_gives_the_board_alone_or_refuses_its_size) {
    const Atlas *atlas = atlas_of(scenario_path());
    Report report = {0};
    Image image;
    cr_assert(board_render(&image, atlas, 5, 3, &report));
    cr_assert(image.width == 96 * 3 && image.height == 48 * 3);
    image_free(&image);
    cr_assert_not(board_render(&image, atlas, 5, 1000, &report));
}

Test(drawing, the_model_keeps_out_what_cannot_be_drawn) {
    Atlas atlas = {0};
    Board *board = atlas_add_plan(&atlas, "Map", "a\tb\x1B\xFF", 10, 10);
    cr_assert_str_eq(board->name, "a b \xEF\xBF\xBD");
    cr_assert_not(board_add_thing(&atlas, board, (Thing){.x = NAN}));
    cr_assert_not(board_add_thing(&atlas, board, (Thing){.y = 10}));
    cr_assert_not(board_add_area(&atlas, board, (Area){.width = INFINITY, .height = 1}));
    cr_assert(board_add_area(&atlas, board, (Area){.x = -5, .width = 1e30F, .height = 1}));
    cr_assert(board->areas.items[0].x == 0 && board->areas.items[0].width == 10);
    for (int i = 0; i < BOARD_MAX_THINGS + 2; i++) {
        board_add_thing(&atlas, board, (Thing){0});
    }
    cr_assert(board->things.count == BOARD_MAX_THINGS && atlas.left_out == 2);
    atlas_free(&atlas);
}

static const char *told_at(const Atlas *atlas, size_t board, Spot spot, unsigned hidden_layers) {
    RichText text = {0};
    Buffer plain = {0};
    inspect_spot(
        &(BoardScene){atlas, atlas->boards.items[board], SIDE, {0, 0}, hidden_layers, NULL, 1},
        spot, &text);
    rich_text_to_plain(&text, &plain);
    const char *told = formatted("%s", buffer_string(&plain));
    rich_text_free(&text);
    buffer_free(&plain);
    return told;
}

Test(drawing, a_spot_is_told_from_the_top_down) {
    const Atlas *atlas = atlas_of(scenario_path());
    cr_assert_str_eq(told_at(atlas, 2, (Spot){6.5F, 6.5F}, 0),
                     "Old Helm\nItem 0, value 0\nGrass\nTerrain 0\nHut");
    cr_assert_str_eq(told_at(atlas, 2, (Spot){6.5F, 6.5F}, 1U << LAYER_ITEMS),
                     "Grass\nTerrain 0\nHut");
    assert_contains(told_at(atlas, 2, (Spot){5.1F, 3.9F}, 0), "Enquire within");
    assert_contains(told_at(atlas_of(maze_path()), 0, (Spot){8.5F, 5.5F}, 0),
                    "Secret door to the east\nRoom 28");
}

Test(drawing, search_and_legend_cover_what_is_there) {
    const Atlas *atlas = atlas_of(scenario_path());
    Matches matches = {0};
    find_in_atlas(atlas, "", &matches);
    cr_assert_eq(matches.count, 6);
    find_in_atlas(atlas, "ENQUIRE", &matches);
    cr_assert(matches.count == 1 && matches.items[0].board == 2 && matches.items[0].spot.x == 5.5F);
    free(matches.items);

    const Atlas *maze = atlas_of(maze_path());
    Legend legend = {0};
    legend_build(maze, maze->boards.items[0], &legend);
    Buffer rows = {0};
    for (size_t i = 0; i < legend.count; i++) {
        buffer_format(&rows, "%s %zu;", legend.items[i].name, legend.items[i].count);
    }
    assert_contains(buffer_string(&rows),
                    "Wizard 1;Orc 6;Stairs 1;Rock 11;Wall 0;Door 0;Secret door 0;");
    buffer_free(&rows);
    free(legend.items);
}

Test(drawing, zooming_keeps_the_spot_under_the_pointer) {
    Rect view = {100, 50, 800, 600};
    Point pointer = {250, 500};
    Camera camera = {.fitted = true};
    camera_settle(&camera, &(Board){.width = 48, .height = 48}, view);
    cr_assert_eq(camera.side, 12);
    Spot before = camera_spot_at(&camera, view, pointer);
    camera_zoom(&camera, view, pointer, 5);
    Spot after = camera_spot_at(&camera, view, pointer);
    cr_assert(camera.side > 24 && fabsf(after.x - before.x) < 0.05F &&
              fabsf(after.y - before.y) < 0.05F);
}
