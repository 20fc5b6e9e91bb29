// Watching a solution. It has a world of its own, so the user's game is there to go back to.
#include "render/player/turns.h"

// In milliseconds, at normal speed.
enum {
    MOVE_TIME = 170,
    OPENING_PAUSE = 500,
    READING_TIME = 1400,
};

static const struct {
    const char *name;
    int percent;
} speeds[] = {{"¼×", 25},  {"½×", 50},  {"1×", 100},   {"2×", 200},
              {"4×", 400}, {"8×", 800}, {"16×", 1600}, {"64×", 6400}};

enum {
    NORMAL_STEP = 2,
    SLOWEST_STEP = -NORMAL_STEP,
    FASTEST_STEP = COUNT_OF(speeds) - 1 - NORMAL_STEP,
};

const char *replay_speed_name(const Player *player) {
    return speeds[NORMAL_STEP + player->ui.replay.speed_step].name;
}

static void set_speed(Player *player, int step) {
    player->ui.replay.speed_step = clamped(step, SLOWEST_STEP, FASTEST_STEP);
    player->stage->speed = speeds[NORMAL_STEP + player->ui.replay.speed_step].percent;
    player_damage(player, player->drawn.layout.footer);
}

void replay_slower(Player *player) {
    set_speed(player, player->ui.replay.speed_step - 1);
}

void replay_faster(Player *player) {
    set_speed(player, player->ui.replay.speed_step + 1);
}

void replay_next_speed(Player *player) {
    const int step = player->ui.replay.speed_step;
    set_speed(player, step == FASTEST_STEP ? SLOWEST_STEP : step + 1);
}

static void watch(Player *player, const char *name, Bytes keys) {
    game_watch(&player->game, name, keys);
    show_position(player);
    set_speed(player, player->ui.replay.speed_step);
    player->ui.replay.playing = true;
    player->ui.replay.next_step_at = clock_now() + OPENING_PAUSE;
}

void player_watch_stored_solution(Player *player) {
    const MbSolution *solution = game_stored_solution(&player->game);
    if (solution) {
        watch(player, "Stored solution", solution->keys);
    } else {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "The set has no solution for this level");
    }
}

void watch_own_solution(Player *player) {
    Bytes keys;
    if (game_best(&player->game, player->game.level, &keys)) {
        watch(player, "Your best solution", keys);
    } else {
        show_toast(player, THEME_TEXT, BRIEF_TOAST, "You have not solved this level yet");
    }
}

void replay_play_or_pause(Player *player) {
    ReplayControls *replay = &player->ui.replay;
    const bool was_playing = replay->playing;
    replay->next_step_at = clock_now();
    if (!was_playing && !game_can_redo(&player->game)) {
        player_seek(player, 0);
        replay->next_step_at += OPENING_PAUSE;
    }
    replay->playing = !was_playing;
    player_damage(player, player->drawn.layout.footer);
}

void replay_to_end(Player *player) {
    player_seek(player, SIZE_MAX);
}

static void leave(Player *player) {
    player->stage->speed = NORMAL_SPEED;
    player->ui.replay.dragging = false;
    show_position(player);
    player_damage(player, player->drawn.layout.footer);
}

void replay_stop(Player *player) {
    game_stop_watching(&player->game);
    leave(player);
}

void replay_take_over(Player *player) {
    // There is nothing to take over at the end, and someone else's win is not the user's.
    if (game_result(&player->game) != RESULT_PLAYING) {
        replay_stop(player);
        return;
    }
    game_take_over(&player->game);
    leave(player);
    show_toast(player, THEME_TEXT, BRIEF_TOAST, "Your turn");
}

int64_t replay_tick(Player *player, int64_t now) {
    enum {
        LONGEST_LAG = 50
    };
    ReplayControls *replay = &player->ui.replay;
    const Stage *stage = player->stage;
    if (!player->game.watching || !replay->playing) {
        return NEVER;
    }
    stage_advance(player->stage, now);
    if (stage_has_frames_left(stage)) {
        return stage->next_frame_at;
    }
    if (now < replay->next_step_at) {
        return replay->next_step_at;
    }
    step_forward(player);
    const int wait = player->game.world->status.popup_waiting ? READING_TIME : MOVE_TIME;
    // Counting from when the step was due keeps the pace even.
    const int64_t due = now - replay->next_step_at < LONGEST_LAG ? replay->next_step_at : now;
    replay->next_step_at = due + wait * NORMAL_SPEED / stage->speed;
    replay->playing = game_can_redo(&player->game);
    return replay->next_step_at;
}
