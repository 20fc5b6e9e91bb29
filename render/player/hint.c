#include "render/player/hint.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "engine/replay.h"
#include "engine/solver.h"
#include "render/player/turns.h"
#include "vm/analysis.h"

#define SEARCH_SECONDS 20.0
#define SEARCH_MEMORY ((size_t)512 << 20)
// Class code nests on the C stack, and a thread's default is small on some systems.
#define SEARCH_STACK ((size_t)16 << 20)

// The thread owns all but the two flags until `is_done`.
struct HintSearch {
    pthread_t thread;
    atomic_bool is_cancelled;
    atomic_bool is_done;
    Window *window;
    const Program *program;
    size_t level;
    Buffer opening;
    Buffer known[2]; // solutions that may lead on from here
    Buffer route;
    SolverOutcome outcome;
};

static bool leads_on_from(Bytes route, Bytes opening) {
    return route.size > opening.size &&
           (!opening.size || memcmp(route.data, opening.data, opening.size) == 0);
}

// A stored solution may be out of date, so it is played before it is trusted.
static bool follow_known_solution(HintSearch *search) {
    World *world = world_create(search->program, WORLD_FORWARD_ONLY);
    for (size_t i = 0; i < COUNT_OF(search->known); i++) {
        Bytes keys = buffer_bytes(&search->known[i]);
        if (!leads_on_from(keys, buffer_bytes(&search->opening))) {
            continue;
        }
        keys.size = replay_level(world, search->level, keys);
        if (world->status.result == RESULT_WON &&
            (!search->route.size || keys.size < search->route.size)) {
            buffer_truncate(&search->route, 0);
            buffer_add_bytes(&search->route, keys);
        }
    }
    world_free(world);
    return search->route.size > 0;
}

static bool keep_going(void *context, const SolverProgress *progress) {
    (void)progress;
    return !((HintSearch *)context)->is_cancelled;
}

static void *run_search(void *context) {
    HintSearch *search = context;
    search->outcome = SOLVER_SOLVED;
    if (!follow_known_solution(search)) {
        SearchSpace *space = analyse_level(search->program->set, search->level);
        const SolverTask task = {
            .program = search->program,
            .level_index = search->level,
            .space = space,
            .opening = buffer_bytes(&search->opening),
            .max_seconds = SEARCH_SECONDS,
            .max_memory = SEARCH_MEMORY,
            .keep_going = keep_going,
            .context = search,
        };
        buffer_add_bytes(&search->route, task.opening);
        search->outcome = solve(&task, &search->route, &(SolverProgress){0});
        search_space_free(space);
    }
    search->is_done = true;
    window_wake(search->window);
    return NULL;
}

static void free_search(Hint *hint) {
    buffer_free(&hint->search->opening);
    buffer_free(&hint->search->known[0]);
    buffer_free(&hint->search->known[1]);
    buffer_free(&hint->search->route);
    free(hint->search);
    hint->search = NULL;
}

static void start_search(Player *player) {
    const Game *game = &player->game;
    HintSearch *search = player->ui.hint.search = allocate(1, sizeof *search);
    search->window = player->window;
    search->program = game->program;
    search->level = game->level;
    buffer_add_bytes(&search->opening, history_moves(game->history));
    Bytes best;
    if (game_best(game, game->level, &best)) {
        buffer_add_bytes(&search->known[0], best);
    }
    if (game_stored_solution(game)) {
        buffer_add_bytes(&search->known[1], game_stored_solution(game)->keys);
    }
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SEARCH_STACK);
    const int error = pthread_create(&search->thread, &attributes, run_search, search);
    pthread_attr_destroy(&attributes);
    if (error) {
        free_search(&player->ui.hint);
        player->ui.hint.is_wanted = false;
        show_toast(player, THEME_BAD, LONG_TOAST, "Cannot look for a hint: %s", strerror(error));
    }
}

// Returns false if the last solution found does not pass through the present position.
static bool show_from_route(Player *player) {
    Hint *hint = &player->ui.hint;
    const Bytes moves = history_moves(player->game.history);
    if (hint->route_level != player->game.level ||
        !leads_on_from(buffer_bytes(&hint->route), moves)) {
        return false;
    }
    const size_t left = hint->route.size - moves.size;
    hint->is_wanted = false;
    hint->key = hint->route.data[moves.size];
    show_toast(player, THEME_ACCENT, 0, "Hint: press %s (%zu move%s to go). F4 plays it",
               key_label(hint->key).text, left, left == 1 ? "" : "s");
    board_damage_hint(player);
    return true;
}

void ask_for_hint(Player *player) {
    Hint *hint = &player->ui.hint;
    if (!action_is_available(player, ACTION_HINT)) {
        return;
    }
    if (hint->key) {
        play_key(player, hint->key);
        if (game_result(&player->game) == RESULT_PLAYING) {
            show_from_route(player);
        }
    } else if (hint->is_wanted) {
        withdraw_hint(player);
    } else if (!show_from_route(player)) {
        hint->is_wanted = true;
        show_toast(player, THEME_TEXT, 0, "Looking for a hint… F4 gives up");
    }
}

void withdraw_hint(Player *player) {
    Hint *hint = &player->ui.hint;
    if (hint->search) {
        hint->search->is_cancelled = true;
    }
    hint->is_wanted = false;
    hint->key = 0;
    board_damage_hint(player);
    if (player->ui.toast.until == NEVER) {
        hide_toast(player);
    }
}

static void take_answer(Player *player, const HintSearch *search) {
    Hint *hint = &player->ui.hint;
    hint->is_wanted = false;
    if (search->outcome == SOLVER_SOLVED) {
        buffer_truncate(&hint->route, 0);
        buffer_add_bytes(&hint->route, buffer_bytes(&search->route));
        hint->route_level = search->level;
        show_from_route(player);
    } else if (search->outcome == SOLVER_NO_SOLUTION) {
        show_toast(player, THEME_BAD, 0, "%s",
                   search->opening.size ? "There is no way to win from here: undo or restart"
                                        : "There is no way to win this level");
    } else {
        show_toast(player, THEME_TEXT, 0, "No hint: there are too many ways to go from here");
    }
}

void hint_tick(Player *player) {
    Hint *hint = &player->ui.hint;
    if (hint->search && hint->search->is_done) {
        pthread_join(hint->search->thread, NULL);
        if (!hint->search->is_cancelled) {
            take_answer(player, hint->search);
        }
        free_search(hint);
    }
    if (hint->is_wanted && !hint->search) {
        start_search(player);
    }
}

void hint_free(Hint *hint) {
    if (hint->search) {
        hint->search->is_cancelled = true;
        pthread_join(hint->search->thread, NULL);
        free_search(hint);
    }
    buffer_free(&hint->route);
}
