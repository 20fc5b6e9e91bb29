#include "render/player/turns.h"

#include "engine/walk.h"

enum {
    WALK_STEP_TIME = 55,
};

static void note_change(Player *player) {
    game_note_change(&player->game, &player->report);
    withdraw_hint(player);
    notice_refresh(player);
    lay_out_panel(player);
    panel_follow_moves(player);
    player_damage(player, player->drawn.layout.panel);
    if (player->game.watching) {
        player_damage(player, player->drawn.layout.footer);
    }
}

void show_position(Player *player) {
    stop_walking(player);
    player->ui.replay.playing = false;
    stage_cut_to(player->stage, player->game.world, clock_now());
    note_change(player);
}

static void start_filming(Player *player) {
    stage_start_filming(player->stage, player->game.world, clock_now());
}

static void stop_filming(Player *player) {
    stage_stop_filming(player->stage, clock_now());
}

// Some sets use levels as the rooms of one map. A door between them has nothing to announce: no
// popup, and no win of the kind that a puzzle has.
static bool has_gone_through_a_door(const Game *game) {
    const size_t level = level_to_go_to(game);
    const Status *status = &game->world->status;
    if (status->destination.kind != GO_TO_LEVEL || status->popup_waiting || level == SIZE_MAX ||
        level == game->level) {
        return false;
    }
    return status->result == RESULT_LOST ||
           (status->result == RESULT_WON && level != game->level + 1 &&
            !game_stored_solution(game));
}

void play_key(Player *player, uint8_t key) {
    if (game_result(&player->game) != RESULT_PLAYING) {
        stage_skip(player->stage, clock_now());
        return;
    }
    start_filming(player);
    game_play(&player->game, key);
    stop_filming(player);
    note_change(player);
    if (has_gone_through_a_door(&player->game)) {
        player_go_on(player);
    }
}

void player_undo(Player *player) {
    if (game_can_undo(&player->game)) {
        history_undo(player->game.history);
        show_position(player);
    }
}

void step_forward(Player *player) {
    start_filming(player);
    history_redo(player->game.history);
    stop_filming(player);
    note_change(player);
}

void player_redo(Player *player) {
    if (game_can_redo(&player->game)) {
        player->ui.replay.playing = false;
        step_forward(player);
    }
}

void player_seek(Player *player, size_t move_count) {
    history_seek(player->game.history, move_count);
    show_position(player);
}

void player_restart(Player *player) {
    if (player->game.watching) {
        player_seek(player, 0);
    } else if (game_restart(&player->game)) {
        show_position(player);
    }
}

// What becomes of a level's saved moves on entering it.
typedef enum {
    ENTER_AS_LEFT,
    ENTER_UNLESS_ENDED,
    ENTER_AFRESH,
} Entering;

static void enter_level(Player *player, size_t level, Entering entering) {
    Game *game = &player->game;
    game_save(game, &player->report);
    game_stop_watching(game);
    stop_walking(player);
    player->stage->speed = NORMAL_SPEED;
    stage_clear(player->stage);
    mixer_stop(player->mixer);
    start_filming(player);
    game_start_level(game, level);
    stop_filming(player);
    if (game_resume(game)) {
        if (entering == ENTER_AFRESH ||
            (entering == ENTER_UNLESS_ENDED && game_result(game) != RESULT_PLAYING)) {
            game_start_afresh(game);
        }
        stage_cut_to(player->stage, game->world, clock_now());
    }
    hide_toast(player);
    panel_describe_level(player);
    show_screen(player, &play_screen);
    dialog_close(&player->ui.notice);
    player_lay_out(player);
    note_change(player);
}

void player_enter_level(Player *player, size_t level) {
    enter_level(player, level, ENTER_UNLESS_ENDED);
}

void player_resume_level(Player *player, size_t level) {
    enter_level(player, level, ENTER_AS_LEFT);
}

size_t level_to_go_to(const Game *game) {
    const Destination destination = game->world->status.destination;
    const size_t level = destination.kind == GO_TO_LEVEL ? destination.value : game->level + 1;
    return destination.kind != GO_TO_SET && level < game->set->level_count ? level : SIZE_MAX;
}

void player_go_on(Player *player) {
    const Game *game = &player->game;
    const Destination destination = game->world->status.destination;
    const Bytes *link =
        destination.kind == GO_TO_SET ? world_string(game->world, destination.value) : NULL;
    if (link) {
        Buffer name = {0};
        text_decode(&name, *link, ENCODING_WINDOWS_1252);
        make_request(player, REQUEST_LINK, buffer_string(&name));
        buffer_free(&name);
    } else if (level_to_go_to(game) == SIZE_MAX) {
        browser_open(player);
    } else if (level_to_go_to(game) == game->level) {
        player_restart(player);
    } else if (has_gone_through_a_door(game) || game_result(game) == RESULT_LOST) {
        // The way in is where the level starts, wherever it was last left.
        enter_level(player, level_to_go_to(game), ENTER_AFRESH);
    } else {
        player_enter_level(player, level_to_go_to(game));
    }
}

void stop_walking(Player *player) {
    buffer_truncate(&player->ui.walk.keys, 0);
    player->ui.walk.done = 0;
}

void walk_to(Player *player, int cell) {
    Game *game = &player->game;
    stop_walking(player);
    stage_skip(player->stage, clock_now());
    if (game->watching || game_result(game) != RESULT_PLAYING) {
        return;
    }
    player->ui.walk.next_step_at = 0;
    if (!find_walk(game->world, game_search_space(game), (Value)(cell % BOARD_WIDTH + 1),
                   (Value)(cell / BOARD_WIDTH + 1), &player->ui.walk.keys) &&
        !player->ui.walk.keys.size) {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "No way there was found");
    }
}

int64_t walk_tick(Player *player, int64_t now) {
    WalkUnderWay *walk = &player->ui.walk;
    if (walk->done < walk->keys.size && now >= walk->next_step_at) {
        walk->next_step_at = now + WALK_STEP_TIME;
        play_key(player, walk->keys.data[walk->done++]);
        // A sign on the way is there to be read.
        if (player->game.world->status.popup_waiting) {
            stop_walking(player);
        }
    }
    return walk->done < walk->keys.size ? walk->next_step_at : NEVER;
}
