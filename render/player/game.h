// The game itself: a level, its moves, and what is saved of them. Nothing here knows the screen.
#pragma once

#include "engine/history.h"
#include "engine/search.h"
#include "render/player/player.h"

typedef struct {
    const MbSet *set;
    Program *program;
    PlayerHost host;
    bool is_winnable; // false for a set that is only to be walked through
    size_t level;

    // What is being shown: the user's own game, or a solution that is being watched.
    World *world;
    History *history;
    const char *watching; // what the solution is called, or NULL

    World *own_world;
    History *own_history; // untouched while watching
    World *replay_world;

    SearchSpace *space; // see game_search_space
    bool has_unsaved_moves;
    bool has_moves_set_aside; // see game_start_afresh
    bool has_saved_win;
    bool win_is_best;
    size_t previous_best; // the length that the win had to beat, or SIZE_MAX
} Game;

void game_open(Game *game, const MbSet *set, PlayerHost host);
void game_close(Game *game);

// Starts a level in own_world, and ends any replay.
void game_start_level(Game *game, size_t level);
// Plays the level's saved moves, and returns whether there were any.
bool game_resume(Game *game);
// Restarts without the user's asking, so the saved moves stay saved until there is a new one.
void game_start_afresh(Game *game);
void game_play(Game *game, uint8_t key);
// Returns false if there is nothing to do.
bool game_restart(Game *game);
// Call it after any change to the moves. A win is saved at once.
void game_note_change(Game *game, Report *report);
// Saves the moves if they have changed.
void game_save(Game *game, Report *report);

void game_watch(Game *game, const char *name, Bytes keys);
void game_stop_watching(Game *game);
// Makes the moves watched so far the user's own, as a new attempt.
void game_take_over(Game *game);

const SearchSpace *game_search_space(Game *game);
// NULL if there is none.
const MbSolution *game_stored_solution(const Game *game);
// `keys` may be NULL.
bool game_best(const Game *game, size_t level, Bytes *keys);

static inline Result game_result(const Game *game) {
    return game->world->status.result;
}

// With those that can be redone.
static inline Bytes game_moves(const Game *game) {
    return history_timeline(game->history);
}

static inline size_t game_position(const Game *game) {
    return history_moves(game->history).size;
}

// A replay has nothing before its start.
static inline bool game_can_undo(const Game *game) {
    return game->watching ? game_position(game) > 0 : history_can_undo(game->history);
}

static inline bool game_can_redo(const Game *game) {
    return history_can_redo(game->history);
}
