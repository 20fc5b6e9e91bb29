// The screen that walks through an archive's folders, previews its files and opens them.
#pragma once

#include "data/board.h"
#include "data/obscure/hvp.h"
#include "render/viewer/viewer_host.h"

// What the files mean is the caller's business.
typedef struct {
    // Adds a short account of a file, or its boards, the first of which is drawn.
    void (*preview)(void *context, size_t entry, RichText *text, Atlas *atlas);
    // Shows a file in the same window, and gives the event that ended that screen.
    bool (*open)(void *context, size_t entry, Event *ending, Report *report);
    void *context;
} ArchiveActions;

// Returns the event that ended it: EVENT_QUIT, EVENT_DROP, or EVENT_KEY for Escape.
Event browse_archive(ViewerHost host, const Hvp *archive, const char *name,
                     const ArchiveActions *actions);
