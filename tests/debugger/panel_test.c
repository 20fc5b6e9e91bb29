// The debugger's panel, opened from the player in a real window.
#include "render/debugger/colouring.h"
#include "render/theme.h"
#include "tests/debugger/sets.h"
#include "tests/support/window.h"

// Where things are in a window that fills the test screen.
#define TOOLBAR ((Rect){0, 0, TEST_SCREEN_WIDTH, 48})
#define BOARD ((Rect){8, 80, 452, 320})
#define INSPECTOR ((Rect){8, 436, 452, 290})
#define SOURCE ((Rect){468, 74, 480, 312})
#define BYTECODE ((Rect){969, 74, 280, 312})
#define BACKTRACE ((Rect){468, 423, 480, 105})
#define RUN_BACKWARDS ((Point){22, 24})
#define RUN_FORWARDS ((Point){70, 24})

#define IN_THE_BOX "Box#13.HITBY (from Hero#11, 2, 2) at Box:9"

static void open_panel(const char *path) {
    open_window("play", path);
    press_keys("F8");
    wait_for_title("Debugger");
}

static void command(const char *text) {
    type_text(text);
    press_keys("Return");
}

// The bar at the left of a pane's current row.
static Rect current_row(Rect pane) {
    return wait_for_colour(((Rect){pane.x, pane.y, 3, pane.height}), THEME_ACCENT);
}

static Rect dots_of(Rect pane) {
    return (Rect){pane.x, pane.y, 18, pane.height};
}

static Point row_below(Rect row, int rows) {
    return (Point){row.x + 100, row.y + row.height * rows + row.height / 2};
}

Test(debug_panel, it_opens_where_the_game_is_and_leaves_the_game_as_it_was) {
    open_window("play", quarry_path());
    press_keys("Right Down F8");
    wait_for_title("the end, after move 2");
    press_keys("Left Left");
    wait_for_title("the end, after move 4");
    press_keys("F8");
    wait_for_title("level 1, 2 moves");
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, the_keys_and_buttons_step_in_both_directions) {
    static const char *const steps[][2] = {
        {"F11", "KEY (39, 0) at Hero:22"},
        {"F10 F10", "KEY (39, 0) at Hero:24"},
        {"F9 F9 F9", IN_THE_BOX},
        {"F12", "Box#13.HITBY has returned 0"},
        {"shift+F11", "at Box:11"},
        {"shift+F12", "at Hero:24"},
        {"F6 F6", "move 3 (RIGHT), about to begin"},
        {"shift+F6", "move 2 (RIGHT), about to begin"},
    };
    open_panel(quarry_path());
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        press_keys(steps[i][0]);
        wait_for_title(steps[i][1]);
    }
    click_at(RUN_FORWARDS, 1);
    wait_for_title("the end, after move 6");
    click_at(RUN_BACKWARDS, 1);
    wait_for_title("the level's start, about to begin");
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, a_click_on_source_or_bytecode_sets_a_breakpoint_and_another_clears_it) {
    open_panel(quarry_path());
    command("tbreak Box.HITBY");
    press_keys("F5");
    wait_for_title(IN_THE_BOX);
    const Point next_line = row_below(current_row(SOURCE), 1);
    click_at(next_line, 1);
    wait_for_colour(dots_of(SOURCE), THEME_BAD);
    click_at(next_line, 1);
    wait_for_no_colour(dots_of(SOURCE), THEME_BAD);
    click_at(row_below(current_row(BYTECODE), 11), 1);
    wait_for_colour(dots_of(BYTECODE), THEME_BAD);
    click_at(next_line, 1);
    press_keys("F5");
    wait_for_title("at Box:10");
    press_keys("F5");
    wait_for_title("at Box:11");

    // They are still there on the next visit.
    press_keys("Escape");
    wait_for_title("level 1, 0 moves");
    press_keys("F8 Right");
    wait_for_title("at Box:10");
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, self_is_marked_where_it_is_in_mid_turn_and_follows_the_selected_frame) {
    open_panel(quarry_path());
    const Rect hero = wait_for_colour(BOARD, THEME_ACCENT);
    command("tbreak Box.HITBY");
    press_keys("Right");
    wait_for_title(IN_THE_BOX);
    cr_assert_eq(wait_for_colour(BOARD, THEME_INFO).x, hero.x);
    const Rect box = wait_for_colour(BOARD, THEME_ACCENT);
    cr_assert_eq(box.y, hero.y);
    cr_assert_gt(box.x, hero.x + hero.width / 2);

    click_at(row_below(current_row(BACKTRACE), 2), 1);
    wait_for_title("at Hero:24");
    wait_for_no_colour(BOARD, THEME_INFO);
    cr_assert_eq(wait_for_colour(BOARD, THEME_ACCENT).x, hero.x);

    // The hero has taken the box's place, and the move is not over.
    press_keys("F10");
    wait_for_title("at Box:10");
    command("tbreak Hero:25");
    press_keys("F5");
    wait_for_title("at Hero:25");
    cr_assert_eq(wait_for_colour(BOARD, THEME_ACCENT).x, box.x);
    cr_assert_str_eq(close_window(), "");
}

// Variables are green, and only the hero and the boxes have any.
Test(debug_panel, the_object_under_the_mouse_is_shown_and_can_be_watched) {
    open_panel(quarry_path());
    const Rect hero = wait_for_colour(BOARD, THEME_ACCENT);
    const int side = hero.width - 2;
    const Point wall = {hero.x - side / 2, hero.y + side / 2};
    const Point box = {hero.x + side * 3 / 2, wall.y};
    const Point before_the_saw = {box.x + side, wall.y};
    wait_for_colour(INSPECTOR, THEME_GOOD);
    click_at(wall, 2);
    wait_for_no_colour(INSPECTOR, THEME_GOOD);
    click_at(box, 1);
    const Rect knocks = wait_for_colour(INSPECTOR, THEME_GOOD);
    click_at((Point){knocks.x + 2, knocks.y + 2}, 1);
    press_keys("F5");
    wait_for_title("at Box:10");
    command("delete");
    click_at(before_the_saw, 3);
    press_keys("F5 F5 shift+F5");
    wait_for_title("Saw#16 destroys Box#13 with a sharp edge");
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, it_opens_at_a_script_error) {
    open_window("play", quarry_path());
    press_keys("Down Up Down Up space");
    wait_for_title("script error");
    press_keys("F8");
    wait_for_title("Hero#11.KEY (32, 0) at Hero:22");
    wait_for_colour(TOOLBAR, THEME_BAD);
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, escape_breaks_into_a_long_turn) {
    open_panel(slow_set_path());
    press_keys("F5");
    wait_for_title("running");
    press_keys("Escape");
    wait_for_title("at Hero:");
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, quotations_and_comments_keep_their_colour_from_row_to_row) {
    static const struct {
        const char *row;
        Colour first;
    } rows[] = {
        {"description \"\"\"", 0},
        {"and a \" mark", THEME_GOOD},
        {"and more", THEME_GOOD},
        {"  \"\"\"", THEME_GOOD},
        {"1; PopUp(\"one \\\" ", THEME_ACCENT},
        {"and two\\\\\")", THEME_GOOD},
        {"2 // three ", THEME_ACCENT},
        {"and four", THEME_FAINT},
    };
    Within within = WITHIN_CODE;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Bytes text = bytes_of_string(rows[i].row);
        Colour colour;
        take_coloured_piece(&text, &within, &colour);
        cr_assert(!rows[i].first || colour == rows[i].first, "%s", rows[i].row);
        within = within_after(text, within);
    }
}

Test(debug_panel, every_button_fits_the_smallest_window) {
    const Rect before_close = {500, 0, 20, 48};
    open_panel(quarry_path());
    wait_for_colour(before_close, THEME_CONTROL);
    resize_window(600, 420);
    wait_for_no_colour(before_close, THEME_CONTROL);
    cr_assert_str_eq(close_window(), "");
}

Test(debug_panel, the_game_is_not_left_under_the_notice_of_a_slow_opening) {
    open_window("play", slow_set_path());
    press_keys("Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up Up");
    wait_for_title("20 moves");
    press_keys("F8");
    wait_for_title("running");
    wait_for_no_colour(WHOLE_SCREEN, THEME_PANEL);
    cr_assert_str_eq(close_window(), "");
}
