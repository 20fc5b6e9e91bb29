// The game in a window: one puzzle set, from the first key until the user asks for something that
// needs another file.
#pragma once

#include "data/mb/set.h"
#include "render/sound/mixer.h"
#include "render/window.h"

typedef struct Player Player;

// Where progress is kept and warnings go, which is not this layer's business. Levels are indices.
typedef struct {
    void *context;
    bool (*best)(void *context, size_t level, Bytes *keys);
    Bytes (*moves)(void *context, size_t level);
    void (*save_moves)(void *context, size_t level, Bytes keys, Report *report);
    // Returns whether they are the best so far.
    bool (*save_win)(void *context, size_t level, Bytes keys, Report *report);
    // Passes on the warnings in `report`, and empties it.
    void (*warn)(void *context, Report *report);
} PlayerHost;

typedef enum {
    REQUEST_NONE,
    REQUEST_QUIT,
    REQUEST_OPEN, // `name` is the path of a file that was dropped on the window
    REQUEST_LINK, // `name` is what the set calls the next set, as UTF-8, and is not to be trusted
} RequestKind;

typedef struct {
    RequestKind kind;
    const char *name; // valid until the player next runs
} PlayerRequest;

// The set needs at least one level. Everything given must outlive the player.
Player *player_create(Window *window, Mixer *mixer, const MbSet *set, const char *set_name,
                      PlayerHost host);
void player_free(Player *player);

// Call one of these before running it. Both take up the moves that were under way, but a level that
// they ended is started afresh by the first and shown as it was left by the second.
void player_enter_level(Player *player, size_t level);
void player_resume_level(Player *player, size_t level);
// Starts the replay of the current level's stored solution, or says that there is none.
void player_watch_stored_solution(Player *player);
void player_show_message(Player *player, const char *title, const char *text);

// It can be run again afterwards, and goes on where it was.
PlayerRequest player_run(Player *player);

// The two halves of its loop. `update` does what is due, brings the screen up to date, and returns
// how long it can sleep.
void player_handle(Player *player, const Event *event);
int player_update(Player *player);
