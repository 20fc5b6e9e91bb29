// What a viewer needs to know of the program around it.
#pragma once

#include "render/window.h"

typedef struct {
    Window *window;
    bool is_outermost; // there is no screen to go back to, so Escape quits
    // Returns the drop if its file can be shown. Otherwise it says why not, and returns what the
    // viewer should get instead.
    Event (*check_drop)(Window *window, Event drop);
} ViewerHost;

// The next event. A drop ends a viewer, so one that is no good never reaches it.
static inline Event viewer_wait(ViewerHost host) {
    const Event event = window_wait(host.window, WAIT_FOREVER);
    return event.kind == EVENT_DROP ? host.check_drop(host.window, event) : event;
}

// For a screen that this one opens.
static inline ViewerHost viewer_inner_host(ViewerHost host) {
    host.is_outermost = false;
    return host;
}

static inline const char *viewer_escape_label(ViewerHost host) {
    return host.is_outermost ? "Quit" : "Back";
}
