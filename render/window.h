// The program's window. A screen's loop is:
//
//     Painter painter = window_painter(window);
//     ...draw...
//     window_present(window, painter_bounds(&painter));
//     Event event = window_wait(window, WAIT_FOREVER);
//
// The window itself sees to full screen (F7 or Alt+Enter) and Ctrl+Q.
#pragma once

#include "render/event.h"
#include "render/painter.h"

typedef struct Window Window;

enum {
    WAIT_FOREVER = -1,
};

// NULL if there is no display or no font. HMESH_SCALE overrides the display's density.
Window *window_open(Report *report);
void window_close(Window *window);

// " - hmesh" is added. Setting the same title again costs nothing.
void window_set_title(Window *window, const char *format, ...) PRINTF_LIKE(2, 3);

// The picture stays from frame to frame, until EVENT_RESIZE. A painter is good until then too.
Painter window_painter(Window *window);
// Puts part of the picture on the screen.
void window_present(Window *window, Rect area);
void window_present_areas(Window *window, const Rect *areas, size_t count);
void window_toggle_full_screen(const Window *window);

// Sleeps until there is input or `milliseconds` have passed. Motion events are merged.
Event window_wait(Window *window, int milliseconds);
// Whether input is waiting, in which case drawing may as well wait for it.
bool window_has_input(Window *window);
// Ends window_wait. Any thread may call it.
void window_wake(Window *window);

// Milliseconds on a clock that never goes back.
int64_t clock_now(void);
