// PNG files to a set's sheets, and edits to an unpacked folder.
#include <png.h>
#include <stdlib.h>
#include <zlib.h>

#include "data/image.h"
#include "data/mb/palette.h"
#include "data/reader.h"
#include "tests/support/source.h"

enum {
    GREY = 8,
    WHITE = 15,
    RED = 83,
    BLUE = 143,
};

static void put_image(SourceFiles *files, const char *path, Image image) {
    Buffer png = {0};
    cr_assert(image_encode_png(&image, &png, &(Report){0}));
    put_file(files, path, buffer_bytes(&png));
    buffer_free(&png);
}

// Each frame is one colour of the palette.
static void put_strip(SourceFiles *files, const char *path, int side, Bytes frames) {
    Image image = image_create(side * (int)frames.size, side);
    for (int i = 0; i < image.width * side; i++) {
        image.pixels[i] = mb_palette[frames.data[i % image.width / side]];
    }
    put_image(files, path, image);
    image_free(&image);
}

#define FRAMES(...) \
    ((Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})

static SourceFiles *with_box(const char *settings) {
    SourceFiles *files = empty_source();
    put_text(files, "set.txt", settings);
    put_text(files, "classes/Box.hmc", "");
    put_text(files, "levels/1.level", "[map]");
    return files;
}

static const uint8_t *pixels_of(const MbSet *set, size_t class, size_t image, size_t size_index) {
    cr_assert_lt(image, set->classes[class].picture_count);
    return mb_picture(set, size_index, set->classes[class].pictures[image]);
}

Test(source_pictures, a_strip_gives_every_image_at_every_size) {
    SourceFiles *files = with_box("sizes = 4 16 9");
    put_strip(files, "pictures/BOX.PNG", 8, FRAMES(RED, BLUE));
    put_strip(files, "pictures/Box@9.png", 9, FRAMES(WHITE));
    cr_assert_str_eq(build_messages(files), "");
    const MbSet *set = built_set(files);
    cr_assert(*pixels_of(set, 0, 0, 0) == RED && pixels_of(set, 0, 0, 1)[15] == RED);
    cr_assert(*pixels_of(set, 0, 0, 2) == WHITE && *pixels_of(set, 0, 1, 2) == BLUE);
    cr_assert(set->allocation[0] == 3 && set->availability[1] && !set->availability[2]);
}

Test(source_pictures, enlarging_repeats_and_reducing_blends) {
    SourceFiles *files = with_box("sizes = 2 4 1");
    Colour pixels[] = {0xFF010101, 0x90FFFFFE, 0x7FFF0000, 0};
    put_image(files, "pictures/Box.png", (Image){2, 2, pixels});
    const MbSet *set = built_set(files);
    cr_assert_arr_eq(pixels_of(set, 0, 0, 1), ((uint8_t[]){1, 1, WHITE, WHITE}), 4);
    cr_assert_eq(pixels_of(set, 0, 0, 0)[mb_picture_stride(set, 0)], MB_TRANSPARENT);
    cr_assert_eq(*pixels_of(set, 0, 0, 2), mb_nearest_colour(0x7F7F7F));
}

static void add_chunk(Buffer *png, const char *type, Bytes data) {
    buffer_add_u32(png, __builtin_bswap32((uint32_t)data.size));
    buffer_add_string(png, type);
    buffer_add_bytes(png, data);
    const uLong sum = crc32(0, png->data + png->size - data.size - 4, (uInt)data.size + 4);
    buffer_add_u32(png, __builtin_bswap32((uint32_t)sum));
}

// What a PNG of one pixel, with no gamma chunk, comes out as. `row` starts with its filter byte.
static uint8_t colour_of_png(uint8_t type, uint8_t depth, Bytes row) {
    Buffer png = {0};
    uint8_t packed[64];
    uLongf size = sizeof packed;
    cr_assert_eq(compress(packed, &size, row.data, row.size), Z_OK);
    buffer_add_string(&png, "\x89PNG\r\n\x1a\n");
    add_chunk(&png, "IHDR", FRAMES(0, 0, 0, 1, 0, 0, 0, 1, depth, type, 0, 0, 0));
    if (type == PNG_COLOR_TYPE_PALETTE) {
        add_chunk(&png, "PLTE", FRAMES(255, 0, 0, 0, 0, 255, 9, 9, 9));
        add_chunk(&png, "tRNS", FRAMES(255, 255, 0));
    }
    add_chunk(&png, "IDAT", (Bytes){packed, size});
    add_chunk(&png, "IEND", bytes_of_string(""));
    SourceFiles *files = with_box("sizes = 1");
    put_file(files, "pictures/Box.png", buffer_bytes(&png));
    buffer_free(&png);
    return *pixels_of(built_set(files), 0, 0, 0);
}

Test(source_pictures, every_colour_type_works) {
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_GRAY, 1, FRAMES(0, 0x80)), WHITE);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_GRAY, 8, FRAMES(0, 0x88)), GREY);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_GRAY, 16, FRAMES(0, 0x88, 0x88)), GREY);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_GA, 8, FRAMES(0, 0x88, 0)), MB_TRANSPARENT);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_RGB, 16, FRAMES(0, 0xA0, 0, 0, 0, 0, 0)), 80);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_RGBA, 8, FRAMES(0, 0, 0, 255, 200)), BLUE);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_PALETTE, 8, FRAMES(0, 0)), RED);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_PALETTE, 2, FRAMES(0, 0x40)), BLUE);
    cr_assert_eq(colour_of_png(PNG_COLOR_TYPE_PALETTE, 4, FRAMES(0, 0x20)), MB_TRANSPARENT);
}

Test(source_pictures, lists_share_frames) {
    SourceFiles *files = with_box("[pictures]\nBox = Art:1 Art");
    put_strip(files, "pictures/Art.png", 1, FRAMES(RED, BLUE));
    const MbSet *set = built_set(files);
    cr_assert_arr_eq(set->classes[0].pictures, ((uint16_t[]){0, 1, 0}), 6);
    cr_assert_eq(*pixels_of(set, 0, 0, 0), BLUE);
}

Test(source_pictures, mistakes_are_mentioned) {
    SourceFiles *files = with_box("");
    put_strip(files, "pictures/Bxo.png", 1, FRAMES(RED));
    assert_contains(build_messages(files), "classes/Box.hmc: no pictures/Box.png");
    assert_contains(build_messages(files), "pictures/Bxo.png: no class uses this picture");
    put_image(files, "pictures/Box.png", (Image){3, 2, (Colour[6]){0}});
    assert_contains(build_messages(files), "pictures/Box.png: the picture is 3 by 2 pixels");
    put_text(files, "pictures/Box.png", "GIF89a");
    assert_contains(build_messages(files), "pictures/Box.png: not a readable PNG");
    put_image(files, "pictures/Box.png", (Image){513, 1, (Colour[513]){0}});
    assert_contains(build_messages(files), "pictures/Box.png: no room for frame 512");
}

// A small picture whose header claims this size, which is as far as a refusal may read.
static void put_header(SourceFiles *files, const char *path, uint32_t width, uint32_t height) {
    put_strip(files, path, 1, FRAMES(RED));
    uint8_t *chunk = (uint8_t *)source_files_find(files, path)->contents.data + 12;
    png_save_uint_32(chunk + 4, width);
    png_save_uint_32(chunk + 8, height);
    png_save_uint_32(chunk + 17, crc32(0, chunk, 17));
}

Test(source_pictures, huge_ones_are_refused_before_any_is_decoded) {
    SourceFiles *files = with_box("");
    put_header(files, "pictures/Box.png", 8192, 8192);
    assert_contains(build_messages(files),
                    "pictures/Box.png: the picture is 8192 pixels high, but the most is 4096");
    put_header(files, "pictures/Box.png", 16384, 4096);
    put_header(files, "pictures/Box@24.png", 16384, 4096);
    put_header(files, "pictures/Cart.png", 1, 1);
    assert_contains(build_messages(files),
                    "pictures/Cart.png: the pictures have more than 134217728 pixels in all");
}

Test(source_edits, a_picture_repainted) {
    SourceFiles *files = with_box("sizes = 4 8");
    put_text(files, "classes/Cart.hmc", "");
    put_strip(files, "pictures/Box.png", 4, FRAMES(RED));
    put_strip(files, "pictures/Cart@4.png", 4, FRAMES(RED));
    put_strip(files, "pictures/Cart@8.png", 8, FRAMES(WHITE));
    files = unpacked(built_set(files));
    cr_assert_null(source_files_find(files, "exact.txt"));
    put_strip(files, "pictures/Box.png", 4, FRAMES(BLUE));
    put_strip(files, "pictures/Cart@4.png", 4, FRAMES(BLUE));
    cr_assert_str_eq(build_messages(files), "");
    const MbSet *set = built_set(files);
    cr_assert(*pixels_of(set, 0, 0, 0) == BLUE && *pixels_of(set, 0, 0, 1) == BLUE);
    cr_assert(*pixels_of(set, 1, 0, 0) == BLUE && *pixels_of(set, 1, 0, 1) == WHITE);
}

Test(source_edits, a_class_and_a_level_added_leave_the_rest_alone) {
    const MbSet *before = load_set(RULES "container.MB");
    SourceFiles *files = unpacked(before);
    put_text(files, "classes/Added.hmc", "ReceivesKeys = true");
    put_strip(files, "pictures/Added.png", 2, FRAMES(RED, BLUE));
    put_text(files, "levels/00.level", "[legend]\nA = Added\n[map]\nA\n[solution]\nF9");
    const MbSet *after = built_set(files);
    cr_assert_str_eq(build_messages(files), build_messages(unpacked(before)));

    cr_assert_eq(after->class_count, before->class_count + 1);
    for (size_t i = 0; i < before->class_count; i++) {
        cr_assert_eq(after->classes[i].id, before->classes[i].id);
        cr_assert_arr_eq(pixels_of(after, i, 0, 0), pixels_of(before, i, 0, 0), before->sizes[0]);
    }
    const MbClass *added = &after->classes[before->class_count];
    const size_t slot = added->pictures[1];
    cr_assert_eq(*mb_picture(after, 0, slot), BLUE);
    cr_assert(after->availability[slot] && after->allocation[slot / 16] >> slot % 16 & 1);
    cr_assert_eq(after->levels[0].objects[0].class_id, added->id);
    cr_assert(bytes_equal(mb_find_solution(after, &after->levels[0])->keys, FRAMES(120)));
    for (size_t i = 0; i < before->level_count; i++) {
        const MbSolution *old = mb_find_solution(before, &before->levels[i]);
        const MbSolution *new = mb_find_solution(after, &after->levels[i + 1]);
        cr_assert(old ? new &&bytes_equal(old->keys, new->keys) : !new);
    }
}

Test(source_edits, junk_gives_way_to_edited_text) {
    SourceFiles *files = small_source();
    put_text(files, "exact.txt",
             "level 1 text ending = 2 \"\"\n"
             "level 1 solution 0 player = \"Al\\x00junk\"\n"
             "level gone number = 3");
    put_text(files, "levels/1.level", "[text]\nLonger\n[map]\n[solution \"Bo\"]");
    const MbSet *set = built_set(files);
    cr_assert_eq(set->levels[0].description.size, sizeof "Longer");
    cr_assert_arr_eq(set->solutions[0].user_name, (char[MB_USER_NAME_SIZE]){"Bo"},
                     MB_USER_NAME_SIZE);
    assert_contains(build_messages(files), "exact.txt:3:1: this line matches nothing");
}
