// The player's saved progress in one set: best solutions, moves under way and the current level.
// docs/progress.md describes the store. Levels are indices into set->levels.
//
// Trouble with the store never stops a game: it becomes a warning, and what could not be written
// is kept and tried again. Use a Progress from one thread; it does its slow writing on another.
#pragma once

#include "data/mb/set.h"

typedef struct Progress Progress;

// Never NULL. The set must outlive it. Creates nothing until there is something to save.
Progress *progress_open(const MbSet *set, Report *report);
// Waits until everything is written. Returns false if something could not be.
bool progress_close(Progress *progress, Report *report);

// The level of the last progress_save_moves, or the first.
size_t progress_current_level(const Progress *progress);
// Whether the level is solved. `keys`, if not NULL, gets the shortest solution, which is valid
// until the level's next progress_save_win.
bool progress_best(const Progress *progress, size_t level, Bytes *keys);
// The moves under way, valid until the level's next progress_save_moves.
Bytes progress_moves(const Progress *progress, size_t level);

// Call it on entering a level and whenever its moves change; it also makes that the current level.
// It does not wait for the disk, so a warning is about an earlier call.
void progress_save_moves(Progress *progress, size_t level, Bytes keys, Report *report);
// Keeps keys that win, if they are the level's first solution or shorter than its best, and says
// whether they were. Once it returns, killing the program cannot lose them.
bool progress_save_win(Progress *progress, size_t level, Bytes keys, Report *report);

// $XDG_DATA_HOME/hmesh or ~/.local/share/hmesh, for free(); NULL if neither variable is usable.
char *data_folder(void);
