// Everything that the user can ask of the player, apart from the game's own keys. Keys, buttons,
// the menu and the help are all made from this one table.
#pragma once

#include "render/player/player.h"

typedef enum {
    ACTION_NONE,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_RESTART,
    ACTION_HINT,
    ACTION_NEXT_LEVEL,
    ACTION_PREVIOUS_LEVEL,
    ACTION_LEVELS,
    ACTION_DESCRIPTION,
    ACTION_WATCH_STORED,
    ACTION_WATCH_MINE,
    ACTION_POPUP_BACK,
    ACTION_POPUP_ON,
    ACTION_DEBUG,
    ACTION_MUTE,
    ACTION_QUIETER,
    ACTION_LOUDER,
    ACTION_FULL_SCREEN,
    ACTION_HELP,
    ACTION_QUIT,

    ACTION_PLAY_OR_PAUSE,
    ACTION_STEP_BACK,
    ACTION_STEP_FORWARD,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_TO_START,
    ACTION_TO_END,
    ACTION_TAKE_OVER,
    ACTION_STOP_WATCHING,

    ACTION_MENU,
    ACTION_BACK_TO_GAME,
    ACTION_GO_ON,
    ACTION_CLOSE_POPUP,
    ACTION_COUNT,
} Action;

typedef struct {
    const char *label;
    const char *keys; // as the help shows them
    SDL_Keycode key;
    bool control;
    bool repeats;     // while the key is held
    bool replay_only; // otherwise the key is the game's
    void (*run)(Player *player);
} ActionEntry;

const ActionEntry *action_entry(Action action);
// ACTION_NONE if the key means none just now.
Action action_of_key(const Player *player, const Event *event);
// Whether it would do anything, for dimming its button.
bool action_is_available(const Player *player, Action action);
void run_action(Player *player, Action action);
