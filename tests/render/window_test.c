// The real program in a real window, driven by keys and clicks.
#include "render/theme.h"
#include "tests/render/parlour.h"
#include "tests/support/window.h"

// Clear of the panel.
#define BOARD_AREA ((Rect){0, 0, TEST_SCREEN_WIDTH * 3 / 4, TEST_SCREEN_HEIGHT - 40})
#define FOOTER_AREA ((Rect){0, TEST_SCREEN_HEIGHT - 40, TEST_SCREEN_WIDTH * 3 / 4, 40})

// Every level starts with the hero in the first cell, so call this before moving.
static Rect first_cell(void) {
    return wait_for_colour(BOARD_AREA, HERO_COLOUR);
}

static Rect cell_at(Rect first, int x, int y) {
    return (Rect){first.x + (x - 1) * first.width, first.y + (y - 1) * first.height, first.width,
                  first.height};
}

static Point middle_of(Rect area) {
    return (Point){area.x + area.width / 2, area.y + area.height / 2};
}

Test(window, keys_win_a_level_and_the_win_outlives_a_kill) {
    const char *set = build_parlour();
    open_window("play", set);
    const Rect first = first_cell();
    press_keys("Right a Right");
    wait_for_title("parlour - level 1, 2 moves");
    wait_for_colour(cell_at(first, 3, 1), HERO_COLOUR);
    wait_for_no_colour(first, HERO_COLOUR);
    press_keys("Right");
    wait_for_title("level 1, 3 moves, solved");
    kill_window();
    assert_contains(hmesh("solutions", set).out, "1\tmine\t3\t");
}

Test(window, undo_and_redo_go_through_a_death_an_error_and_a_restart) {
    open_window("play", build_parlour());
    const Rect first = first_cell();
    press_keys("Down");
    wait_for_title("1 move, lost");
    press_keys("ctrl+z Right z");
    wait_for_title("2 moves, script error");
    press_keys("ctrl+z Right ctrl+r");
    wait_for_title("0 moves");
    wait_for_colour(first, HERO_COLOUR);
    press_keys("ctrl+z");
    wait_for_title("2 moves");
    wait_for_colour(cell_at(first, 3, 1), HERO_COLOUR);
    press_keys("ctrl+z ctrl+z ctrl+y");
    wait_for_title("1 move -");
    wait_for_colour(cell_at(first, 2, 1), HERO_COLOUR);
    cr_assert_str_empty(close_window());
}

Test(window, ctrl_alone_and_the_number_pad_reach_the_game) {
    open_window("play", build_parlour());
    const Rect first = first_cell();
    press_keys("Control_L");
    wait_for_title("1 move -");
    press_keys("KP_Right");
    wait_for_colour(cell_at(first, 2, 1), HERO_COLOUR);
    // With Num Lock on it is NUMPAD6, which this set ignores, and the next is NUMPAD7.
    press_keys("Num_Lock 85 79 Num_Lock Down");
    wait_for_title("4 moves -");
    wait_for_colour(cell_at(first, 2, 1), HERO_COLOUR);
    close_window();
}

Test(window, the_number_pad_works_in_replays_and_lists) {
    open_window("play", build_parlour(), "--solution");
    wait_for_title("paused at move 5 of 5");
    press_keys("KP_Home KP_Right KP_Right");
    wait_for_title("paused at move 2 of 5");
    press_keys("F2 KP_End KP_Left KP_Left KP_Enter");
    wait_for_title("level 3, 0 moves");
    press_keys("Escape KP_Down KP_Down KP_Down KP_Down KP_Enter");
    wait_for_title("level 4, 0 moves");
    close_window();
}

Test(window, a_replay_plays_steps_seeks_and_can_be_taken_over) {
    const char *set = build_parlour();
    open_window("play", set, "--solution");
    wait_for_title("replay paused at move 5 of 5, solved");
    cr_assert_null(strstr(hmesh("solutions", set).out, "mine"), "watching is not solving");
    press_keys("Home");
    wait_for_title("paused at move 0 of 5");
    press_keys("Right Right Right Left");
    wait_for_title("paused at move 2 of 5");
    press_keys("Escape");
    wait_for_title("level 1, 0 moves");

    press_keys("F5 space End");
    wait_for_title("paused at move 5 of 5");
    const Rect track = wait_for_colour((Rect){300, FOOTER_AREA.y, 100, 40}, THEME_ACCENT);
    drag_between(middle_of(track), (Point){1, middle_of(track).y});
    wait_for_title("paused at move 0 of 5");
    press_keys("Right Return Right Right");
    wait_for_title("level 1, 3 moves, solved");
    press_keys("F6");
    wait_for_title("paused at move 3 of 3, solved");
    close_window();
}

Test(window, a_quiz_takes_a_key_or_a_click) {
    open_window("play", build_parlour(), "--level", "2");
    press_keys("Right");
    wait_for_title("1 move, question");
    press_keys("n");
    wait_for_title("2 moves -");
    wait_for_no_colour(BOARD_AREA, THEME_ACCENT);
    press_keys("Right");
    const Rect buttons = wait_for_colour(BOARD_AREA, THEME_ACCENT);
    click_at((Point){middle_of(buttons).x, buttons.y + 5}, 1);
    wait_for_title("4 moves, solved");
    press_keys("Return");
    wait_for_title("level 3, 0 moves");
    close_window();
}

Test(window, it_resumes_where_it_was_left_even_under_another_name) {
    const char *set = build_parlour();
    open_window("play", set);
    const Rect first = first_cell();
    press_keys("F2");
    wait_for_title("Levels - ");
    press_keys("End Return Right Down");
    wait_for_title("level 5, 2 moves");
    close_window();

    open_window("play", scratch_file("renamed.mb", file_contents(set)));
    wait_for_title("renamed - level 5, 2 moves");
    wait_for_colour(cell_at(first, 2, 2), HERO_COLOUR);
    press_keys("ctrl+z");
    wait_for_title("level 5, 1 move");
    close_window();
}

Test(window, the_volume_is_remembered_but_the_mute_option_is_not) {
    const char *set = build_parlour();
    const char *saved = "cat $SCRATCH/data/hmesh/sound.txt";
    open_window("play", set, "--mute");
    close_window();
    cr_assert_str_empty(shell(saved).out);
    open_window("play", set);
    press_keys("ctrl+Down ctrl+Down");
    close_window();
    open_window("play", set);
    press_keys("ctrl+Down ctrl+m");
    cr_assert_str_empty(close_window());
    cr_assert_str_eq(shell(saved).out, "hmesh sound 1\nvolume 70\nmuted 1\n");
}

Test(window, a_click_walks_and_a_link_opens_the_next_set) {
    open_window("play", build_parlour(), "--level", "5");
    const Rect first = first_cell();
    click_at(middle_of(first), 3);
    wait_for_title("Column 1, row 1 - ");
    press_keys("Escape");
    click_at(middle_of(cell_at(first, 3, 3)), 1);
    wait_for_title("level 5, 4 moves, solved");
    press_keys("Return");
    wait_for_title("Cannot open the next set");
    scratch_file("Next.mb", file_contents(RULES "endings.MB"));
    press_keys("Escape Return");
    wait_for_title("Next - level 1, 0 moves");
    close_window();
}

Test(window, hints_lead_to_a_win) {
    open_window("play", build_parlour(), "--level", "5");
    press_keys("F4");
    wait_for_title("0 moves, hint");
    press_keys("F4 F4 F4 F4");
    wait_for_title("4 moves, solved");
    close_window();
}

Test(window, every_screen_survives_the_smallest_window) {
    open_window("play", build_parlour());
    const Rect large = first_cell();
    resize_window(600, 420);
    wait_for_no_colour((Rect){rect_right(large) - 1, rect_bottom(large) - 1, 1, 1}, HERO_COLOUR);
    const char *const screens[][2] = {
        {"F1", "Keys - "}, {"F3", "Level 1 - "}, {"F2", "Levels - "}, {"Escape Escape", "Menu - "}};
    for (size_t i = 0; i < COUNT_OF(screens); i++) {
        press_keys(screens[i][0]);
        wait_for_title(screens[i][1]);
    }
    press_keys("Down Down Down Down Return");
    wait_for_title("level 2, 0 moves");
    cr_assert_str_empty(close_window());
}
