// The player inside the test's own process, for input that cannot come through the X server.
#include <stdlib.h>

#include "app/player_host.h"
#include "data/keys.h"
#include "render/player/turns.h"
#include "tests/render/parlour.h"
#include "tests/support/puzzle.h"
#include "tests/support/source.h"
#include "tests/support/window.h"

static Window *window;
static Mixer *mixer;
static Host host;
static Player *player;
static SDL_Joystick *joystick;

static void start(const char *path, size_t level) {
    Report report = {0};
    const MbSet *set = load_set(path);
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
    window = window_open(&report);
    cr_assert_not_null(window, "%s", report.error);
    mixer = mixer_open(&report);
    host = (Host){progress_open(set, &report), path};
    player = player_create(window, mixer, set, "test", player_host(&host));
    player_enter_level(player, level);
}

static void tear_down(void) {
    if (joystick) {
        SDL_JoystickClose(joystick);
    }
    player_free(player);
    progress_close(host.progress, &(Report){0});
    mixer_close(mixer);
    window_close(window);
}

TestSuite(player, .fini = tear_down);

static void settle(void) {
    for (Event event; (event = window_wait(window, 0)).kind != EVENT_NONE;) {
        // On a busy machine a button can be down for long enough to repeat.
        if (!event.repeat) {
            player_handle(player, &event);
        }
    }
    player_update(player);
}

static void plug_in_controller(void) {
    joystick = SDL_JoystickOpen(SDL_JoystickAttachVirtual(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0));
    cr_assert_not_null(joystick, "%s", SDL_GetError());
    settle();
}

static void tap(SDL_GameControllerButton button) {
    SDL_JoystickSetVirtualButton(joystick, button, SDL_PRESSED);
    settle();
    SDL_JoystickSetVirtualButton(joystick, button, SDL_RELEASED);
    settle();
}

static void tilt(int x) {
    SDL_JoystickSetVirtualAxis(joystick, SDL_CONTROLLER_AXIS_LEFTX, (Sint16)x);
    settle();
}

static void press(SDL_Keycode key, bool control) {
    player_handle(player, &(Event){EVENT_KEY, .key = key, .control = control});
    player_update(player);
}

Test(player, a_controller_moves_undoes_and_wins) {
    start(build_parlour(), LEVEL_CORRIDOR);
    plug_in_controller();
    tap(SDL_CONTROLLER_BUTTON_DPAD_DOWN);
    cr_assert_eq(game_result(&player->game), RESULT_LOST);
    tap(SDL_CONTROLLER_BUTTON_B);
    tap(SDL_CONTROLLER_BUTTON_DPAD_RIGHT);
    const int wobble[] = {3000, 30000, 19000, 31000, 0};
    for (size_t i = 0; i < COUNT_OF(wobble); i++) {
        tilt(wobble[i]);
    }
    cr_assert_eq(game_position(&player->game), 2, "one push of the stick is one move");
    tilt(30000);
    tilt(0);
    cr_assert_eq(game_result(&player->game), RESULT_WON);
    tap(SDL_CONTROLLER_BUTTON_A);
    cr_assert_eq(player->game.level, LEVEL_QUIZ);
}

Test(player, a_controller_answers_a_quiz) {
    start(build_parlour(), LEVEL_QUIZ);
    plug_in_controller();
    tap(SDL_CONTROLLER_BUTTON_DPAD_RIGHT);
    tap(SDL_CONTROLLER_BUTTON_DPAD_UP);
    cr_assert_eq(player->ui.notice.focused->key, 'N');
    tap(SDL_CONTROLLER_BUTTON_DPAD_UP);
    tap(SDL_CONTROLLER_BUTTON_A);
    cr_assert_eq(game_result(&player->game), RESULT_WON);
}

Test(player, a_dropped_file_is_handed_back) {
    start(build_parlour(), LEVEL_CORRIDOR);
    static SDL_Event drop = {.type = SDL_DROPFILE};
    drop.drop.file = SDL_strdup("a b.MB");
    SDL_PushEvent(&drop);
    const PlayerRequest request = player_run(player);
    cr_assert_eq(request.kind, REQUEST_OPEN);
    cr_assert_str_eq(request.name, "a b.MB");
}

Test(player, a_held_key_does_not_close_a_popup) {
    start(RULES "popups.MB", 0);
    press(SDLK_a, false);
    player_handle(player, &(Event){EVENT_KEY, .key = SDLK_a, .repeat = true});
    cr_assert(notice_is_shown(player));
    press(SDLK_a, false);
    cr_assert_not(notice_is_shown(player));
}

Test(player, a_long_popup_scrolls_by_keys_that_are_not_moves) {
    const char *lines = "Line\\n";
    for (int i = 0; i < 7; i++) {
        lines = formatted("%s%s", lines, lines);
    }
    const char *hero = formatted("IsPlayer = true\non MSG_INIT { PopUp(\"%s\") }", lines);
    start(small_set_path(.classes = {{"Hero", '@', hero}}, .map = "@"), 0);
    const Scroll *scroll = &player->ui.notice.scroll;
    press(SDLK_PAGEDOWN, true);
    const int page = scroll->offset;
    cr_assert_gt(page, player->ui.notice.text_area.height / 2);
    press(SDLK_PAGEDOWN, true);
    press(SDLK_PAGEUP, true);
    cr_assert_eq(scroll->offset, page);
    cr_assert_eq(game_position(&player->game), 0);
    press(SDLK_PAGEDOWN, false);
    cr_assert_not(notice_is_shown(player));
}

Test(player, a_turn_makes_its_sound_and_its_inventory_is_shown) {
    start(RULES "inventory-sounds.MB", 0);
    const Painter painter = window_painter(window);
    cr_assert_eq(panel_inventory_height(player, &painter, 200), 0);
    press(SDLK_a, false);
    cr_assert_gt(panel_inventory_height(player, &painter, 200), 0);
    cr_assert_not(mixer_is_playing(mixer));
    press(SDLK_s, false);
    cr_assert(mixer_is_playing(mixer));
}

// Drawing only what was damaged must leave the same picture as drawing everything.
static void assert_nothing_stale(const char *after) {
    const Painter painter = window_painter(window);
    Image fresh = image_create(painter.canvas.image.width, painter.canvas.image.height);
    const Painter copier = {canvas_of(&fresh), painter.fonts, painter.scale, painter.pointer};
    player->ui.screen->draw(player, &copier);
    cr_assert(!memcmp(fresh.pixels, painter.canvas.image.pixels,
                      sizeof(Colour) * fresh.width * fresh.height),
              "the picture is stale after %s", after);
    image_free(&fresh);
}

Test(player, no_key_leaves_part_of_the_window_stale) {
    static const struct {
        SDL_Keycode key;
        bool control;
    } keys[] = {
        {SDLK_RIGHT},  {SDLK_z},    {SDLK_z, true}, {SDLK_m, true}, {SDLK_F5},   {SDLK_RIGHT},
        {SDLK_UP},     {SDLK_END},  {SDLK_ESCAPE},  {SDLK_r, true}, {SDLK_DOWN}, {SDLK_n, true},
        {SDLK_RIGHT},  {SDLK_y},    {SDLK_RETURN},  {SDLK_RIGHT},   {SDLK_LEFT}, {SDLK_DOWN},
        {SDLK_ESCAPE}, {SDLK_DOWN}, {SDLK_F1},      {SDLK_F2},      {SDLK_LEFT}, {SDLK_RETURN},
    };
    start(build_parlour(), LEVEL_CORRIDOR);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        press(keys[i].key, keys[i].control);
        assert_nothing_stale(formatted("key %zu", i));
    }
}

Test(player, taking_over_a_replay_can_be_undone_back_to_the_game_it_replaced) {
    start(build_parlour(), LEVEL_CORRIDOR);
    press(SDLK_UP, false);
    press(SDLK_LEFT, false);
    press(SDLK_F5, false);
    press(SDLK_HOME, false);
    press(SDLK_RIGHT, false);
    press(SDLK_RETURN, false);
    cr_assert_eq(game_position(&player->game), 1);
    press(SDLK_z, true);
    press(SDLK_z, true);
    cr_assert_eq(game_position(&player->game), 2);
    cr_assert_arr_eq(game_moves(&player->game).data, ((uint8_t[]){KEY_UP, KEY_LEFT}), 2);
}

Test(player, a_door_to_another_level_needs_no_confirming) {
    start(build_parlour(), LEVEL_BEND);
    press(SDLK_d, false);
    cr_assert_eq(player->game.level, LEVEL_QUIZ);
    cr_assert_not(game_best(&player->game, LEVEL_BEND, NULL));
    player_enter_level(player, LEVEL_BEND);
    cr_assert_eq(game_result(&player->game), RESULT_PLAYING);
}

Test(player, moves_that_ended_a_level_stay_saved_until_a_new_one_is_made) {
    start(build_parlour(), LEVEL_CORRIDOR);
    press(SDLK_UP, false);
    press(SDLK_DOWN, false);
    for (int visit = 0; visit < 2; visit++) {
        press(SDLK_n, true);
        press(SDLK_p, true);
        press(SDLK_a, false); // ignored, so no move
        cr_assert_eq(game_position(&player->game), 0);
        cr_assert_eq(progress_current_level(host.progress), LEVEL_CORRIDOR);
    }
    press(SDLK_z, true);
    cr_assert_eq(game_result(&player->game), RESULT_LOST);
    press(SDLK_y, true);
    cr_assert_eq(progress_moves(host.progress, LEVEL_CORRIDOR).size, 2);
    press(SDLK_RIGHT, false);
    cr_assert_eq(progress_moves(host.progress, LEVEL_CORRIDOR).size, 1);
    press(SDLK_r, true);
    cr_assert_eq(progress_moves(host.progress, LEVEL_CORRIDOR).size, 0);
}

Test(player, a_modifier_answers_a_quiz_only_if_it_has_a_button) {
    const char *hero = "IsPlayer = true\non MSG_INIT { PopUp(\"\\q{1} One\\n\\q{CTRL} Two\") }";
    start(small_set_path(.classes = {{"Hero", '@', hero}}, .map = "@"), 0);
    press(SDLK_LSHIFT, false);
    press(SDLK_CAPSLOCK, false);
    press(SDLK_NUMLOCKCLEAR, false);
    cr_assert_eq(game_position(&player->game), 0);
    // As a French keyboard gives it.
    player_handle(player, &(Event){EVENT_KEY, .key = SDLK_AMPERSAND, .scancode = SDL_SCANCODE_1,
                                   .shift = true});
    cr_assert_str_eq(names_of(game_moves(&player->game)), "1");
    press(SDLK_z, true);
    press(SDLK_LCTRL, true);
    player_handle(player, &(Event){EVENT_KEY_UP, .key = SDLK_LCTRL, .is_focused = true});
    cr_assert_str_eq(names_of(game_moves(&player->game)), "CTRL");
}

Test(player, keys_and_a_controller_choose_among_an_endings_buttons) {
    start(build_parlour(), LEVEL_CORRIDOR);
    const Dialog *notice = &player->ui.notice;
    plug_in_controller();
    for (int i = 0; i < 3 || !notice_is_shown(player); i++) {
        press(SDLK_RIGHT, false);
    }
    press(SDLK_RIGHT, false);
    cr_assert_eq(notice->buttons[notice->highlighted].action, ACTION_GO_ON);
    press(SDLK_TAB, false);
    cr_assert_eq(notice->buttons[notice->highlighted].action, ACTION_RESTART);
    press(SDLK_RIGHT, false);
    cr_assert_eq(notice->buttons[notice->highlighted].action, ACTION_WATCH_MINE);
    assert_nothing_stale("moving the highlight");
    tap(SDL_CONTROLLER_BUTTON_DPAD_LEFT);
    tap(SDL_CONTROLLER_BUTTON_DPAD_LEFT);
    tap(SDL_CONTROLLER_BUTTON_A);
    cr_assert(player->game.level == LEVEL_CORRIDOR && game_position(&player->game) == 0);
}

Test(player, a_door_leads_to_a_levels_start_and_its_saved_moves_are_kept) {
    start(build_parlour(), LEVEL_QUIZ);
    press(SDLK_DOWN, false);
    player_enter_level(player, LEVEL_BEND);
    press(SDLK_d, false);
    cr_assert(player->game.level == LEVEL_QUIZ && game_position(&player->game) == 0);
    cr_assert_eq(progress_moves(host.progress, LEVEL_QUIZ).size, 1);
    press(SDLK_z, true);
    cr_assert_eq(game_position(&player->game), 1);
}

Test(player, the_level_after_a_win_is_taken_up_where_it_was_left) {
    start(build_parlour(), LEVEL_QUIZ);
    press(SDLK_DOWN, false);
    press(SDLK_p, true);
    for (int i = 0; i < 3; i++) {
        press(SDLK_RIGHT, false);
    }
    press(SDLK_RETURN, false);
    cr_assert(player->game.level == LEVEL_QUIZ && game_position(&player->game) == 1);
}

// The keys that a click on a cell of the first row sets off.
static const char *walk_of(const char *thing, const char *map, int x) {
    start(make_puzzle(WALKER, thing, map), 0);
    walk_to(player, x - 1);
    return names_of(buffer_bytes(&player->ui.walk.keys));
}

#define SIGN "Height = 50\non MSG_HITBY { PopUp(\"Hello\")"

Test(player, a_click_on_a_sign_walks_up_and_reads_it) {
    cr_assert_str_eq(walk_of(SIGN "}", "@##?/....", 4), "DOWN RIGHT*3 UP");
}

Test(player, a_click_on_a_wall_does_not_read_the_sign_beside_it) {
    cr_assert_str_eq(walk_of(SIGN "}", "@.#/#?#", 3), "RIGHT");
}

Test(player, a_click_on_something_deadly_stops_short) {
    cr_assert_str_eq(walk_of(SIGN "; GotoLevel(Level) }", "@..?", 4), "RIGHT*2");
}

Test(player, a_click_on_something_that_takes_a_toll_stops_short) {
    cr_assert_str_eq(walk_of(SIGN "; SetInventory(Gem, 0, 5) }", "@..?", 4), "RIGHT*2");
}

Test(player, a_click_beyond_a_wall_says_that_there_is_no_way) {
    cr_assert_str_empty(walk_of("", "@.#./###.", 4));
    assert_contains(player->ui.toast.text, "No way");
}

Test(player, a_set_whose_code_never_wins_is_not_there_to_be_solved) {
    const char *hero = "IsPlayer = true\non MSG_KEY { LocateMe(); GotoLevel(0) }";
    start(small_set_path(.classes = {{"Hero", '@', hero}}, .map = "@"), 0);
    cr_assert_not(player->game.is_winnable);
    Game puzzle;
    game_open(&puzzle, load_set(build_parlour()), player_host(&host));
    cr_assert(puzzle.is_winnable);
    game_close(&puzzle);
}
