// The parts that screens are made of. They keep no geometry: a screen passes the same area to a
// widget's `handle` as to its `draw`.
#pragma once

#include "render/event.h"
#include "render/painter.h"

typedef enum {
    BUTTON_PLAIN,
    BUTTON_PRIMARY,
    BUTTON_DISABLED,
} ButtonKind;

// Test for a press with event_is_click.
void draw_button(const Painter *painter, Rect area, const char *label, ButtonKind kind);
int button_width(const Painter *painter, const char *label);

// A raised, rounded sheet of THEME_CARD, as for a dialog.
void draw_card(const Painter *painter, Rect area);

// The name of a key on a small cap, at the left of `area`. Both return the width.
int draw_key_cap(const Painter *painter, Rect area, const char *key);
int key_cap_width(const Painter *painter, const char *key);

// With no `keys`, it is a heading in the help.
typedef struct {
    const char *keys; // spaces separate caps: "Ctrl+Z Ctrl+Y"
    const char *action;
} KeyHelp;

// A row of reminders, as many as fit.
void draw_key_hints(const Painter *painter, Rect area, const KeyHelp *hints, size_t count);

// Start it as {0}, and keep `content_height` up to date. Both are in pixels.
typedef struct {
    int offset;
    int content_height;
    bool dragging;
    int grip; // where the bar was taken hold of
} Scroll;

// Takes the wheel over `area`, and drags of the bar at its right. Returns whether it used the
// event.
bool scroll_handle(Scroll *scroll, const Painter *painter, Rect area, const Event *event);
// Takes Up, Down, Page Up, Page Down, Home and End.
bool scroll_handle_keys(Scroll *scroll, const Painter *painter, Rect area, const Event *event);
// Scrolls as little as brings this part of the content into view.
void scroll_reveal(Scroll *scroll, Rect area, int top, int height);
// Call it before drawing, since a resize may have left the offset out of range.
void scroll_clamp(Scroll *scroll, Rect area);
// Draws nothing if everything fits. The bar takes SCROLL_BAR_WIDTH points at the right.
void scroll_draw(const Scroll *scroll, const Painter *painter, Rect area);

enum {
    SCROLL_BAR_WIDTH = 12,
};

// Veils the window and lists the keys, in two columns where there is room.
void draw_help(const Painter *painter, const char *title, const KeyHelp *entries, size_t count);
// The same for a list that may be too long for a small window. It returns the scrolling area.
Rect draw_scrolling_help(const Painter *painter, const char *title, const KeyHelp *entries,
                         size_t count, Scroll *scroll);

// Rows of one height, one of them selected. Start it as {0} and set `count`.
typedef struct {
    size_t count;
    size_t selected;
    int row_points; // 0 for THEME_ROW_HEIGHT
    Scroll scroll;
} ListView;

typedef enum {
    LIST_UNUSED,   // the event was not for the list
    LIST_SCROLLED, // it needs drawing
    LIST_SELECTED, // an arrow key or a click moved the selection
    LIST_CHOSEN,   // Enter or a double click
} ListResult;

// Takes keys as well as the mouse: keep them from a list that does not have the focus.
ListResult list_handle(ListView *list, const Painter *painter, Rect area, const Event *event);
void list_select(ListView *list, const Painter *painter, Rect area, size_t index);

// Draws the contents of a row, whose background is done and whose `area` is inside the padding.
typedef void DrawRow(void *context, const Painter *painter, Rect area, size_t index);
void list_draw(ListView *list, const Painter *painter, Rect area, DrawRow *draw_row, void *context);
