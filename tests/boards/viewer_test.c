// The board viewer, in a real window.
#include <stdlib.h>

#include "app/play.h"
#include "render/theme.h"
#include "tests/boards/constructed.h"
#include "tests/support/window.h"

// The icons' own colours.
#define START_GREEN 0xFF1FA85AU
#define STAIRS_BLUE 0xFF2F7FDBU
#define ORC_GREEN 0xFF35702CU

// Clear of the list and the legend.
#define MAP ((Rect){240, 60, 790, 660})

static Point middle_of(Rect area) {
    return (Point){area.x + area.width / 2, area.y + area.height / 2};
}

Test(viewer, goes_from_board_to_board) {
    open_window("view", scenario_path());
    wait_for_title("(board 3 of 6)");
    press_keys("Next");
    wait_for_title("Middleton (board 4 of 6)");
    click_at((Point){100, 75}, 1);
    wait_for_title("West Moor");
    press_keys("w");
    wait_for_title("World map");
    click_at(middle_of(wait_for_colour(MAP, START_GREEN)), 1);
    wait_for_title("(board 3 of 6)");
    press_keys("BackSpace");
    wait_for_title("World map");
    cr_assert_str_eq(close_window(), "");
}

Test(viewer, finds_a_thing_and_follows_it_by_keys) {
    open_window("view", scenario_path(), "--board", "1");
    wait_for_title("West Moor");
    press_keys("slash");
    type_text("way to deep");
    press_keys("Return");
    wait_for_title("(board 3 of 6)");
    wait_for_colour(MAP, THEME_ACCENT);
    press_keys("Return");
    wait_for_title("Deep Cellar");
    close_window();
}

Test(viewer, results_of_one_name_are_told_apart_by_their_places) {
    const Rect ends_of_rows[] = {{170, 98, 50, 20}, {170, 140, 50, 20}};
    open_window("view", maze_path());
    press_keys("slash");
    type_text("orc");
    wait_for_colour(ends_of_rows[0], THEME_MUTED);
    wait_for_colour(ends_of_rows[1], THEME_MUTED);
    close_window();
}

Test(viewer, pans_zooms_and_switches_layers) {
    open_window("view", maze_path());
    wait_for_title("THE MAZE");
    Rect stairs = wait_for_colour(MAP, STAIRS_BLUE);
    wait_for_colour(MAP, ORC_GREEN);
    press_keys("0");
    wait_for_no_colour(MAP, ORC_GREEN);
    Point from = middle_of(stairs);
    drag_between(from, (Point){from.x + 200, from.y});
    wait_for_no_colour(stairs, STAIRS_BLUE);
    stairs.x += 200;
    wait_for_colour(stairs, STAIRS_BLUE);
    Rect beside = {stairs.x - 12, stairs.y, 8, stairs.height};
    wait_for_no_colour(beside, STAIRS_BLUE);
    for (int i = 0; i < 3; i++) {
        click_at(middle_of(stairs), 4);
    }
    wait_for_colour(beside, STAIRS_BLUE);
    wait_for_colour(MAP, THEME_CARD);
    press_keys("f");
    wait_for_no_colour(beside, STAIRS_BLUE);
    close_window();
}

Test(viewer, the_panels_make_way_in_a_small_window) {
    const Rect sides[] = {{0, 70, 20, 300}, {580, 70, 20, 300}};
    open_window("view", scenario_path());
    wait_for_colour(sides[0], THEME_PANEL);
    resize_window(600, 420);
    wait_for_no_colour(sides[0], THEME_PANEL);
    wait_for_no_colour(sides[1], THEME_PANEL);
    press_keys("k");
    wait_for_colour(sides[1], THEME_PANEL);
    close_window();
}

Test(viewer, shows_the_text_and_comes_back) {
    open_window(maze_path());
    wait_for_colour(MAP, STAIRS_BLUE);
    press_keys("t");
    wait_for_no_colour(MAP, STAIRS_BLUE);
    press_keys("Escape");
    wait_for_colour(MAP, STAIRS_BLUE);
    wait_for_title("THE MAZE");
    close_window();
}

static void push_key(SDL_Keycode key) {
    SDL_PushEvent(&(SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym.sym = key}});
}

static void push_drop(const char *path) {
    static SDL_Event drop = {.type = SDL_DROPFILE};
    drop.drop.file = SDL_strdup(path);
    SDL_PushEvent(&drop);
}

// In the test's own process, since xdotool cannot drop files.
Test(viewer, a_bad_drop_leaves_it_where_it_was) {
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    cr_assert_not_null(freopen(scratch_path("errors"), "w", stderr));
    cr_assert_eq(SDL_InitSubSystem(SDL_INIT_VIDEO), 0);
    const char *path = scenario_path();
    push_key(SDLK_PAGEDOWN);
    push_drop(scratch_path("missing"));
    push_drop(scratch_file("cut.exs", (Bytes){file_contents(path).data, 100}));
    push_key(SDLK_ESCAPE);
    SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
    cr_assert_eq(open_in_window(path), 0);
    assert_contains(SDL_GetWindowTitle(SDL_GetWindowFromID(1)), "(board 4 of 6)");
}

Test(viewer, a_bad_request_is_refused_without_a_display) {
    Outcome viewed = hmesh("view", maze_path(), "--board", "2");
    cr_assert_eq(viewed.status, 2);
    assert_contains(viewed.err, "there is no board 2: the file has 1 board\n");
    const char *puzzle_set = RULES "popups.MB";
    assert_contains(hmesh("view", puzzle_set, "--board", "1").err, "has no boards");
}
