#include "data/keys.h"
#include "render/player/key_map.h"
#include "render/text_layout.h"
#include "render/widgets.h"
#include "tests/support/support.h"

#define RED 0xFFFF0000U
#define BLUE 0xFF0000FFU

static Image image;
static Painter painter;
static RichText text;
static TextLayout layout;

static void set_up(void) {
    Report report = {0};
    image = image_create(400, 300);
    painter = (Painter){canvas_of(&image), fonts_open(&report), 1, NO_POINTER};
    cr_assert_not_null(painter.fonts, "%s", report.error);
}

static void tear_down(void) {
    text_layout_free(&layout);
    rich_text_free(&text);
    fonts_close(painter.fonts);
    image_free(&image);
}

TestSuite(toolkit, .init = set_up, .fini = tear_down);

// The rectangle around whatever has been drawn.
static Rect inked(void) {
    Rect found = {0};
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            found = image_row(&image, y)[x] ? rect_union(found, (Rect){x, y, 1, 1}) : found;
        }
    }
    return found;
}

static const char *words_of(size_t piece) {
    return formatted("%.*s", (int)layout.pieces.items[piece].size,
                     text.characters.data + layout.pieces.items[piece].start);
}

Test(toolkit, every_shape_keeps_within_the_clip) {
    const Rect clip = {30, 40, 50, 20};
    const Rect huge = {-900, -900, 2000, 2000};
    const Canvas canvas = canvas_clipped(&painter.canvas, clip);
    canvas_fill_rounded(&canvas, huge, 500, RED);
    canvas_outline_rounded(&canvas, (Rect){20, 30, 40, 40}, 9, 15, RED);
    canvas_disc(&canvas, (Spot){0, 0}, 1e6F, RED);
    canvas_line(&canvas, (Spot){-1e4F, -1e4F}, (Spot){1e4F, 1e4F}, 80, RED);
    canvas_polygon(&canvas, (Spot[]){{-50, -50}, {900, 0}, {0, 900}}, 3, RED);
    font_draw(painter_font(&painter, FACE_HEADING), &canvas, (Point){-5, 35},
              bytes_of_string("MMMMMMMMMM\xFF"), RED);
    const Rect drawn = inked();
    cr_assert_arr_eq(&drawn, &clip, sizeof clip);
}

Test(toolkit, scaling_is_exact_at_whole_multiples_and_averages_otherwise) {
    const Image pair = {2, 1, (Colour[]){RED, BLUE}};
    Image doubled = image_scaled(&pair, 4, 1);
    Image uneven = image_scaled(&pair, 3, 1);
    Image faded = image_scaled(&(Image){2, 1, (Colour[]){RED, 0}}, 1, 1);
    cr_assert_arr_eq(doubled.pixels, ((Colour[]){RED, RED, BLUE, BLUE}), 4 * sizeof(Colour));
    cr_assert_arr_eq(uneven.pixels, ((Colour[]){RED, 0xFF800080U, BLUE}), 3 * sizeof(Colour));
    cr_assert_eq(faded.pixels[0], 0x7FFF0000U, "transparent pixels must not darken an edge");
    image_free(&doubled);
    image_free(&uneven);
    image_free(&faded);
}

Test(toolkit, text_is_legible_on_any_paper) {
    cr_assert_eq(colour_legible_on(0xFFFFFFFFU, THEME_CARD), 0xFFFFFFFFU);
    cr_assert_lt(colour_legible_on(0xFFFFFFFFU, 0xFFFFFFFFU) & 0xFF, 0x80);
    const Colour blue = colour_legible_on(0xFF000080U, THEME_CARD);
    cr_assert_gt(blue >> 8 & 0xFF, 0x70, "it is lighter");
    cr_assert_gt(blue & 0xFF, (blue >> 8 & 0xFF) + 0x30, "and still blue");
}

Test(toolkit, text_wraps_between_words) {
    rich_text_add_string(&text, "alpha beta gamma\n\ndelta");
    text_layout_build(&layout, &painter, &text, label_width(&painter, FACE_BODY, "alpha beta g"),
                      0);
    cr_assert_eq(layout.pieces.count, 3);
    cr_assert_str_eq(words_of(0), "alpha beta");
    cr_assert_str_eq(words_of(1), "gamma");
    const int line = layout.pieces.items[1].box.y - layout.pieces.items[0].box.y;
    cr_assert_eq(layout.pieces.items[1].box.x, 0);
    cr_assert_eq(layout.height, 4 * line);
}

Test(toolkit, a_word_is_not_broken_where_its_colour_changes) {
    rich_text_add_string(&text, "alpha be");
    text.pen.colour = RED;
    rich_text_add_string(&text, "tamax");
    text_layout_build(&layout, &painter, &text, label_width(&painter, FACE_BODY, "alpha beta"), 0);
    cr_assert_eq(layout.pieces.count, 3);
    cr_assert_str_eq(words_of(0), "alpha");
    cr_assert_eq(layout.pieces.items[1].box.y, layout.pieces.items[2].box.y);
}

Test(toolkit, a_page_too_narrow_for_a_letter_still_shows_them_all) {
    rich_text_add_string(&text, "déjà");
    text_layout_build(&layout, &painter, &text, 0, 0);
    cr_assert_eq(layout.pieces.count, 4);
    cr_assert_str_eq(words_of(1), "é");
}

Test(toolkit, lines_are_centred_and_columns_line_up) {
    text.pen.alignment = ALIGN_CENTRE;
    rich_text_add_string(&text, "HHH\n");
    rich_text_add_run(&text, (Run){RUN_COLUMN, .column = 250});
    rich_text_add_string(&text, "H");
    text_layout_build(&layout, &painter, &text, 400, 0);
    const Rect centred = layout.pieces.items[0].box;
    cr_assert_eq(centred.x, (400 - centred.width) / 2);
    cr_assert_eq(layout.pieces.items[1].box.x, 100);
}

Test(toolkit, a_button_is_hit_where_it_is_drawn) {
    rich_text_add_string(&text, "\n    ");
    rich_text_add_run(&text, (Run){RUN_BUTTON, .key = 'Y'});
    text_layout_build(&layout, &painter, &text, 300, 0);
    text_layout_draw(&layout, &painter, (Point){0, 0}, &(TextLook){0});
    const Rect button = inked();
    const Run *hit = text_layout_button_at(&layout, (Point){button.x + 1, rect_bottom(button) - 1});
    cr_assert(hit && hit->key == 'Y');
    cr_assert_null(text_layout_button_at(&layout, (Point){button.x, button.y - 8}));
}

Test(toolkit, an_answer_counts_as_its_button_unless_two_share_the_row) {
    rich_text_add_string(&text, "Which?\n");
    rich_text_add_run(&text, (Run){RUN_BUTTON, .key = 'A'});
    rich_text_add_string(&text, " An answer that is so long that it wraps\n");
    rich_text_add_run(&text, (Run){RUN_BUTTON, .key = 'B'});
    rich_text_add_string(&text, " or ");
    rich_text_add_run(&text, (Run){RUN_BUTTON, .key = 'C'});
    text_layout_build(&layout, &painter, &text, 250, 0);
    const char *keys = "";
    for (size_t i = 0; i < layout.pieces.count; i++) {
        const Rect middle = rect_centred(layout.pieces.items[i].box, 0, 0);
        const Run *hit = text_layout_button_at(&layout, (Point){middle.x, middle.y});
        keys = formatted("%s%c", keys, hit ? hit->key : '-');
    }
    cr_assert_str_eq(keys, "-AAAB-C");
}

Test(toolkit, a_search_finds_its_line_in_any_case) {
    rich_text_add_string(&text, "one\ntwo\nThree");
    text_layout_build(&layout, &painter, &text, 300, 0);
    const size_t found = rich_text_find(&text, "tHR", 0);
    cr_assert_eq(text_layout_y_of(&layout, found), layout.pieces.items[2].box.y);
    cr_assert_eq(rich_text_find(&text, "tHR", found + 1), TEXT_NOT_FOUND);
}

Test(toolkit, a_long_label_is_cut_to_fit) {
    draw_label(&painter, (Rect){10, 10, 60, 30}, (TextStyle){0}, "far too long for the room");
    cr_assert(inked().width > 30 && rect_right(inked()) <= 70);
}

Test(toolkit, a_list_keeps_its_selection_in_view) {
    const Rect area = {0, 0, 200, 3 * THEME_ROW_HEIGHT};
    ListView list = {.count = 100};
    cr_assert_eq(list_handle(&list, &painter, area, &(Event){EVENT_KEY, .key = SDLK_END}),
                 LIST_SELECTED);
    cr_assert_eq(list.selected, 99);
    list_handle(&list, &painter, area, &(Event){EVENT_PRESS, {5, 5}, .button = SDL_BUTTON_LEFT});
    cr_assert_eq(list.selected, 97);
}

Test(key_map, every_named_key_can_be_typed) {
    bool typed[256] = {0};
    for (SDL_Scancode place = 0; place < SDL_NUM_SCANCODES; place++) {
        const SDL_Keycode symbol = SDL_SCANCODE_TO_KEYCODE(place);
        typed[game_key_of(&(Event){.key = symbol, .scancode = place})] = true;
        typed[game_key_of(&(Event){.key = symbol, .scancode = place, .num_lock = true})] = true;
    }
    for (int code = 1; code < 256; code++) {
        cr_assert_eq(typed[code], key_name((uint8_t)code) != NULL, "code %d", code);
    }
}

Test(key_map, letters_go_by_the_layout_and_digits_by_their_place) {
    cr_assert_eq(game_key_of(&(Event){.key = SDLK_a, .scancode = SDL_SCANCODE_Q}), 'A');
    cr_assert_eq(game_key_of(&(Event){.key = SDLK_QUOTE, .scancode = SDL_SCANCODE_4}), '4');
    cr_assert_eq(game_key_of(&(Event){.key = 0x444, .scancode = SDL_SCANCODE_A}), 'A');
}
