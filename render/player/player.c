#include "render/player/player.h"

#include <stdio.h>
#include <stdlib.h>

#include "render/player/turns.h"

enum {
    // Past this many separate areas, it is quicker to draw the one that holds them all.
    MOST_DAMAGED_AREAS = 200,
    TOAST_HEIGHT = 34,
};

Player *player_create(Window *window, Mixer *mixer, const MbSet *set, const char *set_name,
                      PlayerHost host) {
    Player *player = allocate(1, sizeof *player);
    player->window = window;
    player->mixer = mixer;
    player->set_name = set_name;
    player->stage = stage_create(set);
    player->ui.screen = &play_screen;
    player->ui.hovered_cell = player->ui.located_cell = player->drawn.hinted_cell = -1;
    player->drawn.pointer = NO_POINTER;
    game_open(&player->game, set, host);
    return player;
}

void player_free(Player *player) {
    Interface *ui = &player->ui;
    Drawn *drawn = &player->drawn;
    game_save(&player->game, &player->report);
    player->game.host.warn(player->game.host.context, &player->report);
    mixer_forget_user_sounds(player->mixer);
    debug_panel_free(player->debug_panel);
    hint_free(&ui->hint);
    dialog_close(&ui->notice);
    dialog_close(&ui->sheet);
    buffer_free(&ui->walk.keys);
    rich_text_free(&ui->about_level);
    thumbnails_free(&drawn->thumbnails);
    text_layout_free(&drawn->about_level);
    tiles_free(&drawn->tiles);
    tiles_free(&drawn->icons);
    free(drawn->damage.items);
    buffer_free(&player->request_name);
    stage_free(player->stage);
    game_close(&player->game);
    free(player);
}

void show_screen(Player *player, const Screen *screen) {
    player->ui.screen = screen;
    player->ui.control_alone = false;
    player->ui.hovered_cell = -1;
    player_damage_all(player);
}

static bool holds(Rect outer, Rect inner) {
    const Rect both = rect_union(outer, inner);
    return both.width == outer.width && both.height == outer.height;
}

void player_damage(Player *player, Rect area) {
    __typeof__(player->drawn.damage) *areas = &player->drawn.damage;
    if (rect_is_empty(area)) {
        return;
    }
    for (size_t i = areas->count; i-- > 0;) {
        if (holds(areas->items[i], area)) {
            return;
        }
        if (holds(area, areas->items[i])) {
            areas->items[i] = areas->items[--areas->count];
        }
    }
    if (areas->count == MOST_DAMAGED_AREAS) {
        while (areas->count) {
            area = rect_union(area, areas->items[--areas->count]);
        }
    }
    LIST_ADD(*areas, area);
}

void player_damage_all(Player *player) {
    const Painter painter = window_painter(player->window);
    player_damage(player, painter_bounds(&painter));
}

void make_request(Player *player, RequestKind kind, const char *name) {
    player->request = kind;
    buffer_truncate(&player->request_name, 0);
    buffer_add_string(&player->request_name, name);
}

Rect toast_area(const Player *player, const Painter *painter) {
    if (!player->ui.toast.text[0]) {
        return (Rect){0};
    }
    const int padding = px(painter, THEME_PADDING);
    Rect room = rect_inset(player->drawn.layout.surround, padding / 2, 2 * padding);
    const Rect strip = player->ui.toast.is_low ? rect_cut_bottom(&room, px(painter, TOAST_HEIGHT))
                                               : rect_cut_top(&room, px(painter, TOAST_HEIGHT));
    const int width = label_width(painter, FACE_BODY, player->ui.toast.text) + 5 * padding / 2;
    return rect_centred(strip, least_of(width, strip.width), strip.height);
}

void hide_toast(Player *player) {
    const Painter painter = window_painter(player->window);
    player_damage(player, toast_area(player, &painter));
    player->ui.toast = (Toast){0};
}

void show_toast(Player *player, Colour colour, int duration, const char *format, ...) {
    const Painter painter = window_painter(player->window);
    const Object *hero = world_player(player->game.world);
    Toast *toast = &player->ui.toast;
    hide_toast(player);
    va_list values;
    va_start(values, format);
    vsnprintf(toast->text, sizeof toast->text, format, values);
    va_end(values);
    toast->colour = colour;
    toast->until = duration ? clock_now() + duration : NEVER;
    toast->is_low = !hero || hero->y <= BOARD_HEIGHT * 3 / 4;
    player_damage(player, toast_area(player, &painter));
}

// A controller presses keys, so that every screen works with one.
static Event key_of_pad(const Event *event) {
    static const struct {
        SDL_Keycode key;
        bool control;
    } keys[SDL_CONTROLLER_BUTTON_MAX] = {
        [SDL_CONTROLLER_BUTTON_DPAD_UP] = {SDLK_UP, false},
        [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = {SDLK_DOWN, false},
        [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = {SDLK_LEFT, false},
        [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = {SDLK_RIGHT, false},
        [SDL_CONTROLLER_BUTTON_A] = {SDLK_RETURN, false},
        [SDL_CONTROLLER_BUTTON_X] = {SDLK_SPACE, false},
        [SDL_CONTROLLER_BUTTON_B] = {SDLK_z, true},
        [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = {SDLK_z, true},
        [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = {SDLK_y, true},
        [SDL_CONTROLLER_BUTTON_Y] = {SDLK_r, true},
        [SDL_CONTROLLER_BUTTON_BACK] = {SDLK_F2, false},
        [SDL_CONTROLLER_BUTTON_START] = {SDLK_ESCAPE, false},
    };
    if (event->button >= SDL_CONTROLLER_BUTTON_MAX || !keys[event->button].key) {
        return (Event){0};
    }
    return (Event){EVENT_KEY,
                   event->at,
                   .key = keys[event->button].key,
                   .control = keys[event->button].control,
                   .repeat = event->repeat,
                   .from_pad = true};
}

static void handle_pad(Player *player, const Event *event) {
    Event key = key_of_pad(event);
    if (event->button == SDL_CONTROLLER_BUTTON_B && player->ui.screen != &play_screen) {
        key.key = SDLK_ESCAPE;
        key.control = false;
    }
    player->ui.screen->handle(player, &key);
}

void player_handle(Player *player, const Event *event) {
    switch (event->kind) {
    case EVENT_NONE:
    case EVENT_TEXT:
        break;
    case EVENT_QUIT:
        make_request(player, REQUEST_QUIT, "");
        break;
    case EVENT_DROP:
        make_request(player, REQUEST_OPEN, event->text);
        break;
    case EVENT_RESIZE:
        player_lay_out(player);
        break;
    case EVENT_PAD:
        handle_pad(player, event);
        break;
    default:
        player->ui.screen->handle(player, event);
    }
    player->drawn.pointer = event->at;
}

static void repair_damage(Player *player) {
    const Painter painter = window_painter(player->window);
    for (size_t i = 0; i < player->drawn.damage.count; i++) {
        Painter part = painter;
        part.canvas = canvas_clipped(&painter.canvas, player->drawn.damage.items[i]);
        player->ui.screen->draw(player, &part);
    }
    window_present_areas(player->window, player->drawn.damage.items, player->drawn.damage.count);
    player->drawn.damage.count = 0;
}

static const char *state_name(const Player *player) {
    static const char *const endings[] = {
        [RESULT_WON] = ", solved", [RESULT_LOST] = ", lost", [RESULT_ERROR] = ", script error"};
    const Status *status = &player->game.world->status;
    return status->result != RESULT_PLAYING ? endings[status->result]
           : status->quiz_object            ? ", question"
           : status->popup_waiting          ? ", message"
           : player->ui.hint.key            ? ", hint"
                                            : "";
}

static void update_title(const Player *player) {
    const Game *game = &player->game;
    const char *screen =
        player->ui.screen == &sheet_screen ? player->ui.sheet.title : player->ui.screen->name;
    Buffer title = {0};
    if (screen) {
        buffer_format(&title, "%s - ", screen);
    }
    buffer_format(&title, "%s - level %zu, ", player->set_name, game->level + 1);
    if (game->watching) {
        buffer_format(&title, "replay %s at move %zu of %zu",
                      player->ui.replay.playing ? "playing" : "paused", game_position(game),
                      game_moves(game).size);
    } else {
        buffer_format(&title, "%zu move%s", game_position(game),
                      game_position(game) == 1 ? "" : "s");
    }
    window_set_title(player->window, "%s%s", buffer_string(&title), state_name(player));
    buffer_free(&title);
}

static void play_sounds(Player *player) {
    Stage *stage = player->stage;
    for (size_t i = 0; i < stage->sound_count; i++) {
        const Cue *cue = &stage->sounds[i];
        const MbSound *user_sound = world_user_sound(player->game.world, cue->sound);
        if (user_sound) {
            mixer_play_user(player->mixer, user_sound, cue->interrupt, &player->report);
        } else {
            mixer_play_built_in(player->mixer, cue->sound - FIRST_BUILT_IN_SOUND, cue->interrupt);
        }
    }
    stage->sound_count = 0;
}

static void pass_on_warnings(Player *player) {
    if (player->report.warning_count) {
        show_toast(player, THEME_BAD, LONG_TOAST, "%s", player->report.warnings[0]);
        player->game.host.warn(player->game.host.context, &player->report);
    }
}

int player_update(Player *player) {
    const Toast *toast = &player->ui.toast;
    const int64_t now = player->drawn.time = clock_now();
    hint_tick(player);
    if (toast->text[0] && now >= toast->until) {
        hide_toast(player);
    }
    int64_t next = player->ui.screen->tick ? player->ui.screen->tick(player, now) : NEVER;
    repair_damage(player);

    // The frame is on the screen, and the rest can take its time.
    update_title(player);
    play_sounds(player);
    game_save(&player->game, &player->report);
    pass_on_warnings(player);
    next = earlier_of(next, player->drawn.damage.count ? now : NEVER);
    next = earlier_of(next, toast->text[0] ? toast->until : NEVER);
    return next == NEVER ? WAIT_FOREVER : most_of((int)(next - clock_now()), 0);
}

PlayerRequest player_run(Player *player) {
    // Keys that are waiting go first, but not for so long that the picture stands still.
    enum {
        LONGEST_WITHOUT_FRAME = 30
    };
    player->request = REQUEST_NONE;
    player_lay_out(player);
    while (player->request == REQUEST_NONE) {
        Event event = window_wait(player->window, player_update(player));
        const int64_t deadline = clock_now() + LONGEST_WITHOUT_FRAME;
        player_handle(player, &event);
        while (player->request == REQUEST_NONE && clock_now() < deadline &&
               window_has_input(player->window)) {
            event = window_wait(player->window, 0);
            player_handle(player, &event);
        }
    }
    game_save(&player->game, &player->report);
    return (PlayerRequest){player->request, buffer_string(&player->request_name)};
}
