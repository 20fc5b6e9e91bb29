// The screen that walks through an archive's folders, previews its files and opens them.
#pragma once

#include "data/obscure/hvp.h"
#include "render/window.h"

// What the files mean is the caller's business.
typedef struct {
    // Adds a short account of a file.
    void (*preview)(void *context, size_t entry, RichText *text);
    // Shows a file in the same window, and gives the event that ended that screen.
    bool (*open)(void *context, size_t entry, Event *ending, Report *report);
    void *context;
} ArchiveActions;

// Returns the event that ended it: EVENT_QUIT, EVENT_DROP, or EVENT_KEY for Escape.
Event browse_archive(Window *window, const Hvp *archive, const char *name,
                     const ArchiveActions *actions);
