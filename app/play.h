// The window from opening to closing, as it passes from one file to the next.
#pragma once

#include "data/mb/set.h"
#include "render/viewer/viewer_host.h"

#define LEVEL_LAST_PLAYED SIZE_MAX

typedef struct {
    size_t level; // an index, or LEVEL_LAST_PLAYED
    bool watch_solution;
    bool mute;
} PlayOptions;

// For the first viewer in a window.
ViewerHost viewer_host(Window *window);

// Each prints its own errors and returns an exit status. A NULL path is the bundled set.

// `hmesh [FILE]`: plays a set, and views anything else.
int open_in_window(const char *path);
// Takes the set over, and frees it.
int play_set(MbSet *set, const char *path, PlayOptions options);
// For a file that was dropped on a viewer. Returns when the user quits, leaving the window open.
int go_on_in_window(Window *window, const char *path);
