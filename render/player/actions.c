#include "render/player/actions.h"

#include "render/player/turns.h"

enum {
    VOLUME_STEP = 10,
};

static void next_level(Player *player) {
    if (action_is_available(player, ACTION_NEXT_LEVEL)) {
        player_enter_level(player, player->game.level + 1);
    } else {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "This is the last level");
    }
}

static void previous_level(Player *player) {
    if (action_is_available(player, ACTION_PREVIOUS_LEVEL)) {
        player_enter_level(player, player->game.level - 1);
    } else {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "This is the first level");
    }
}

static void show_volume(Player *player) {
    if (mixer_is_muted(player->mixer)) {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "Sound off");
    } else {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "Volume %d%%", mixer_volume(player->mixer));
    }
    player_damage(player, player->drawn.layout.panel);
}

static void toggle_mute(Player *player) {
    mixer_set_muted(player->mixer, !mixer_is_muted(player->mixer));
    show_volume(player);
}

static void change_volume(Player *player, int change) {
    mixer_set_muted(player->mixer, false);
    mixer_set_volume(player->mixer, mixer_volume(player->mixer) + change);
    show_volume(player);
}

static void quieter(Player *player) {
    change_volume(player, -VOLUME_STEP);
}

static void louder(Player *player) {
    change_volume(player, VOLUME_STEP);
}

static void full_screen(Player *player) {
    window_toggle_full_screen(player->window);
}

static void help(Player *player) {
    player->ui.help_scroll = (Scroll){0};
    show_screen(player, &help_screen);
}

static void quit(Player *player) {
    make_request(player, REQUEST_QUIT, "");
}

static void back_to_game(Player *player) {
    show_screen(player, &play_screen);
}

static void close_popup(Player *player) {
    play_key(player, KEY_ENTER);
}

static void popup_back(Player *player) {
    notice_turn_page(player, SDLK_PAGEUP);
}

static void popup_on(Player *player) {
    notice_turn_page(player, SDLK_PAGEDOWN);
}

static void open_debugger(Player *player) {
    const Game *game = &player->game;
    const DebugVisit visit = {game->set, player->set_name, game->level, game_moves(game),
                              game_position(game)};
    const Event ending = debug_panel_visit(&player->debug_panel, player->window, &visit);
    player_lay_out(player);
    player_damage_all(player);
    if (ending.kind == EVENT_QUIT || ending.kind == EVENT_DROP) {
        player_handle(player, &ending);
    }
}

static const ActionEntry entries[ACTION_COUNT] = {
    [ACTION_UNDO] = {"Undo", "Ctrl+Z", SDLK_z, true, .repeats = true, .run = player_undo},
    [ACTION_REDO] = {"Redo", "Ctrl+Y", SDLK_y, true, .repeats = true, .run = player_redo},
    [ACTION_RESTART] = {"Restart the level", "Ctrl+R", SDLK_r, true, .run = player_restart},
    [ACTION_HINT] = {"Hint", "F4", SDLK_F4, .run = ask_for_hint},
    [ACTION_NEXT_LEVEL] = {"Next level", "Ctrl+N", SDLK_n, true, .run = next_level},
    [ACTION_PREVIOUS_LEVEL] = {"Previous level", "Ctrl+P", SDLK_p, true, .run = previous_level},
    [ACTION_LEVELS] = {"All levels", "F2", SDLK_F2, .run = browser_open},
    [ACTION_DESCRIPTION] = {"Level description", "F3", SDLK_F3, .run = show_description},
    [ACTION_WATCH_STORED] = {"Watch the stored solution", "F5", SDLK_F5,
                             .run = player_watch_stored_solution},
    [ACTION_WATCH_MINE] = {"Watch your best solution", "F6", SDLK_F6, .run = watch_own_solution},
    [ACTION_POPUP_BACK] = {"Scroll a popup back", "Ctrl+PgUp", SDLK_PAGEUP, true, .repeats = true,
                           .run = popup_back},
    [ACTION_POPUP_ON] = {"Scroll a popup on", "Ctrl+PgDn", SDLK_PAGEDOWN, true, .repeats = true,
                         .run = popup_on},
    [ACTION_DEBUG] = {"Debugger", "F8", SDLK_F8, .run = open_debugger},
    [ACTION_MUTE] = {"Sound on or off", "Ctrl+M", SDLK_m, true, .run = toggle_mute},
    [ACTION_QUIETER] = {"Quieter", "Ctrl+↓", SDLK_DOWN, true, .repeats = true, .run = quieter},
    [ACTION_LOUDER] = {"Louder", "Ctrl+↑", SDLK_UP, true, .repeats = true, .run = louder},
    [ACTION_FULL_SCREEN] = {"Full screen", "F7", SDLK_F7, .run = full_screen},
    [ACTION_HELP] = {"Help", "F1", SDLK_F1, .run = help},
    [ACTION_QUIT] = {"Quit", "Ctrl+Q", SDLK_q, true, .run = quit},

    [ACTION_PLAY_OR_PAUSE] = {"Play or pause", "Space", SDLK_SPACE, .replay_only = true,
                              .run = replay_play_or_pause},
    [ACTION_STEP_BACK] = {"Step back", "←", SDLK_LEFT, .repeats = true, .replay_only = true,
                          .run = player_undo},
    [ACTION_STEP_FORWARD] = {"Step forward", "→", SDLK_RIGHT, .repeats = true, .replay_only = true,
                             .run = player_redo},
    [ACTION_SLOWER] = {"Slower", "↓", SDLK_DOWN, .replay_only = true, .run = replay_slower},
    [ACTION_FASTER] = {"Faster", "↑", SDLK_UP, .replay_only = true, .run = replay_faster},
    [ACTION_TO_START] = {"To the start", "Home", SDLK_HOME, .replay_only = true,
                         .run = player_restart},
    [ACTION_TO_END] = {"To the end", "End", SDLK_END, .replay_only = true, .run = replay_to_end},
    [ACTION_TAKE_OVER] = {"Take over from here", "Enter", SDLK_RETURN, .replay_only = true,
                          .run = replay_take_over},
    [ACTION_STOP_WATCHING] = {"Back to your game", "Esc", SDLK_ESCAPE, .replay_only = true,
                              .run = replay_stop},

    [ACTION_MENU] = {"Menu", "Esc", SDLK_ESCAPE, .run = menu_open},
    [ACTION_BACK_TO_GAME] = {"Back to the game", "Esc", .run = back_to_game},
    [ACTION_GO_ON] = {"Go on", "Enter", .run = player_go_on},
    [ACTION_CLOSE_POPUP] = {"OK", "Any key", .run = close_popup},
};

const ActionEntry *action_entry(Action action) {
    return &entries[action];
}

// What the table calls a key that has other forms.
static SDL_Keycode plain_key(const Event *event) {
    // Chords go by a letter's place on layouts that have no Latin letters.
    const SDL_Keycode key = event->key > SDLK_DELETE && event->scancode >= SDL_SCANCODE_A &&
                                    event->scancode <= SDL_SCANCODE_Z
                                ? SDLK_a + (SDL_Keycode)(event->scancode - SDL_SCANCODE_A)
                                : event->key;
    return key == SDLK_z && event->shift ? SDLK_y : key;
}

Action action_of_key(const Player *player, const Event *event) {
    for (Action action = 1; event->kind == EVENT_KEY && action < ACTION_COUNT; action++) {
        const ActionEntry *entry = &entries[action];
        if (entry->key && entry->key == plain_key(event) && entry->control == event->control &&
            (player->game.watching || !entry->replay_only)) {
            return event->repeat && !entry->repeats ? ACTION_NONE : action;
        }
    }
    return ACTION_NONE;
}

bool action_is_available(const Player *player, Action action) {
    const Game *game = &player->game;
    switch (action) {
    case ACTION_UNDO:
    case ACTION_STEP_BACK:
        return game_can_undo(game);
    case ACTION_REDO:
    case ACTION_STEP_FORWARD:
    case ACTION_TO_END:
        return game_can_redo(game);
    case ACTION_RESTART:
    case ACTION_TO_START:
        return game_position(game) > 0;
    case ACTION_HINT:
        return !game->watching && game_result(game) == RESULT_PLAYING;
    case ACTION_NEXT_LEVEL:
        return game->level + 1 < game->set->level_count;
    case ACTION_PREVIOUS_LEVEL:
        return game->level > 0;
    case ACTION_WATCH_STORED:
        return game_stored_solution(game) != NULL;
    case ACTION_WATCH_MINE:
        return game_best(game, game->level, NULL);
    default:
        return true;
    }
}

void run_action(Player *player, Action action) {
    if (action != ACTION_NONE) {
        stop_walking(player);
        entries[action].run(player);
    }
}
