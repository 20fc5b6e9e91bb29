// The screen that shows an atlas: pan and zoom, the list of boards, layers, legend and search.
#pragma once

#include "data/board.h"
#include "data/document.h"
#include "render/viewer/viewer_host.h"

typedef struct {
    const Atlas *atlas;       // with at least one board
    const Document *document; // or NULL; its record with id N is about board N, counting from 1
    const char *name;         // of the file
    size_t board;             // to show first
    size_t warning_count;     // from reading the file
} BoardViewing;

// Returns the event that ended it: EVENT_QUIT, EVENT_DROP, or EVENT_KEY for Escape.
Event view_boards(ViewerHost host, const BoardViewing *viewing);
