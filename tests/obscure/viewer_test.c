// The text viewer and the archive browser in a real window, on constructed files.
#include "render/theme.h"
#include "render/viewer/text_viewer.h"
#include "tests/obscure/constructed.h"
#include "tests/support/window.h"

#define FIRST_ROW ((Point){100, 78})
#define SECOND_RECORD ((Point){100, 132})

Test(text_viewer, turns_the_pages_of_a_book_and_searches_it) {
    open_window("view", scratch_file("BOK1.TXT", constructed_book()));
    wait_for_title("Page 1 - BOK1.TXT");
    wait_for_colour(WHOLE_SCREEN, BOOK_PAPER);
    press_keys("Right");
    wait_for_title("Page 2");
    press_keys("space");
    wait_for_title("Page 3");
    press_keys("Home ctrl+f");
    type_text("VILE");
    wait_for_title("Page 1 - \"VILE\": 1 of 3");
    press_keys("Return Return");
    wait_for_title("Page 3 - \"VILE\": 3 of 3");
    press_keys("shift+Return");
    wait_for_title("Page 1 - \"VILE\": 2 of 3");
    type_text("x");
    wait_for_title("no matches");
    press_keys("Return Down Right ctrl+u");
    type_text("creatures. size small");
    wait_for_title("small\": 1 of 1");
    press_keys("Escape End");
    wait_for_title("Page 3 - BOK1.TXT");
    cr_assert_str_empty(close_window());
}

Test(text_viewer, finds_a_record_by_click_and_by_id) {
    open_window("view", scratch_file("TEXT.RSC", constructed_database()));
    wait_for_title("1000 (1 of 2)");
    click_at(SECOND_RECORD, 1);
    wait_for_title("1000 (2 of 2)");
    type_text("/1201");
    wait_for_title("1201 (1 of 2) - \"1201\": 1 of 2");
    resize_window(400, 300);
    press_keys("Down");
    wait_for_title("1201 (2 of 2) - \"1201\": 2 of 2");
    cr_assert_str_empty(close_window());
}

Test(text_viewer, shows_the_fields_of_a_save) {
    open_window("view", scratch_file("game3.sav", constructed_save()));
    wait_for_title("Summary - game3.sav");
    type_text("/handgun");
    wait_for_title("Inventory - \"handgun\": 1 of 1");
    cr_assert_str_empty(close_window());
}

Test(archive_browser, opens_each_file_in_its_viewer_and_comes_back) {
    open_window("view", scratch_file("game.hvp", constructed_game_archive()));
    wait_for_title("common - game.hvp");
    press_keys("Return");
    wait_for_title("common/hall.map - game.hvp");
    press_keys("Return Escape Down");
    wait_for_title("common/all.it - game.hvp");
    press_keys("Return");
    wait_for_title("Items - all.it");
    press_keys("Escape BackSpace End Return");
    wait_for_title("Text - game.hvp:notes.txt");
    press_keys("Escape");
    click_at(FIRST_ROW, 1);
    wait_for_title("common - game.hvp");
    type_text("/.LNG");
    wait_for_title("texts/en.lng - game.hvp");
    press_keys("Return");
    wait_for_title("7 (0x7) - en.lng");
    cr_assert_str_empty(close_window());
}

Test(archive_browser, a_damaged_file_is_explained_in_place) {
    open_window("view", scratch_file("game.hvp",
                                     ARCHIVE_OF({"good", LITERAL("text")},
                                                {"bad", LITERAL("text"), .checksum_error = 1})));
    wait_for_title("good - game.hvp");
    wait_for_no_colour(WHOLE_SCREEN, THEME_BAD);
    press_keys("Down Return");
    wait_for_colour(WHOLE_SCREEN, THEME_BAD);
    assert_contains(close_window(), "game.hvp:bad: offset 117: the data's checksum");
}

// The right edge of the footer's words, of which the last say what Escape does.
static int end_of_hints(void) {
    return rect_right(wait_for_colour(((Rect){0, TEST_SCREEN_HEIGHT - 34, 600, 34}), THEME_MUTED));
}

Test(text_viewer, escape_is_called_back_only_where_there_is_a_screen_to_go_back_to) {
    const char *archive = scratch_file("a.hvp", ARCHIVE_OF({"BOK1.TXT", constructed_book()}));
    open_window("view", archive);
    press_keys("Return");
    wait_for_title("Page 1");
    const int with_back = end_of_hints();
    close_window();
    open_window("view", formatted("%s:BOK1.TXT", archive));
    wait_for_title("Page 1");
    cr_assert_neq(end_of_hints(), with_back);
    close_window();
}
