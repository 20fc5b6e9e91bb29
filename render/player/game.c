#include "render/player/game.h"

#include "vm/analysis.h"
#include "vm/load.h"
#include "vm/opcodes.h"

// Any word that reads as WinLevel counts, so it can only err towards yes.
static bool may_win(const MbSection *code) {
    for (size_t i = 0; i < code->word_count; i++) {
        if (opcode_of_word(code->words[i]) == OP_WIN_LEVEL) {
            return true;
        }
    }
    return false;
}

void game_open(Game *game, const MbSet *set, PlayerHost host) {
    *game = (Game){.set = set, .program = program_load(set), .host = host};
    game->world = game->own_world = world_create(game->program, WORLD_WITH_SNAPSHOTS);
    for (size_t i = 0; i < set->class_count && !game->is_winnable; i++) {
        game->is_winnable =
            may_win(&set->classes[i].messages) || may_win(&set->classes[i].subroutines);
    }
}

static void leave_level(Game *game) {
    game_stop_watching(game);
    if (game->own_history) {
        history_free(game->own_history);
    }
    if (game->space) {
        search_space_free(game->space);
    }
    game->history = game->own_history = NULL;
    game->space = NULL;
}

void game_close(Game *game) {
    leave_level(game);
    world_free(game->own_world);
    if (game->replay_world) {
        world_free(game->replay_world);
    }
    program_free(game->program);
}

void game_start_level(Game *game, size_t level) {
    leave_level(game);
    game->level = level;
    game->has_saved_win = game->has_moves_set_aside = false;
    game->history = game->own_history = history_create(game->own_world, level);
}

bool game_resume(Game *game) {
    const Bytes moves = game->host.moves(game->host.context, game->level);
    if (moves.size) {
        history_load(game->history, moves);
        history_seek(game->history, SIZE_MAX);
    }
    return moves.size > 0;
}

void game_start_afresh(Game *game) {
    game->has_moves_set_aside = history_restart(game->history);
}

void game_play(Game *game, uint8_t key) {
    game->has_moves_set_aside &= !history_play(game->history, key);
}

bool game_restart(Game *game) {
    const bool restarted = history_restart(game->history);
    game->has_moves_set_aside &= !restarted;
    return restarted;
}

void game_note_change(Game *game, Report *report) {
    if (game->watching) {
        return;
    }
    game->has_unsaved_moves = true;
    const bool is_won = game_result(game) == RESULT_WON;
    if (is_won && !game->has_saved_win) {
        Bytes best;
        game->previous_best = game_best(game, game->level, &best) ? best.size : SIZE_MAX;
        game->win_is_best = game->host.save_win(game->host.context, game->level,
                                                history_moves(game->history), report);
    }
    game->has_saved_win = is_won;
}

// Those that were set aside are saved again, since that makes this the level to resume at.
static Bytes moves_to_save(const Game *game) {
    const Bytes moves = history_moves(game->own_history);
    return game->has_moves_set_aside && !moves.size && history_can_undo(game->own_history)
               ? game->host.moves(game->host.context, game->level)
               : moves;
}

void game_save(Game *game, Report *report) {
    if (game->has_unsaved_moves) {
        game->has_unsaved_moves = false;
        game->host.save_moves(game->host.context, game->level, moves_to_save(game), report);
    }
}

void game_watch(Game *game, const char *name, Bytes keys) {
    game_stop_watching(game);
    if (!game->replay_world) {
        game->replay_world = world_create(game->program, WORLD_WITH_SNAPSHOTS);
    }
    game->watching = name;
    game->world = game->replay_world;
    game->history = history_create(game->world, game->level);
    history_load(game->history, keys);
}

void game_stop_watching(Game *game) {
    if (game->watching) {
        history_free(game->history);
    }
    game->watching = NULL;
    game->world = game->own_world;
    game->history = game->own_history;
}

void game_take_over(Game *game) {
    history_load(game->own_history, history_moves(game->history));
    history_seek(game->own_history, SIZE_MAX);
    game->has_moves_set_aside = false;
    game_stop_watching(game);
}

const SearchSpace *game_search_space(Game *game) {
    if (!game->space) {
        game->space = analyse_level(game->set, game->level);
    }
    return game->space;
}

const MbSolution *game_stored_solution(const Game *game) {
    return mb_find_solution(game->set, &game->set->levels[game->level]);
}

bool game_best(const Game *game, size_t level, Bytes *keys) {
    return game->host.best(game->host.context, level, keys);
}
