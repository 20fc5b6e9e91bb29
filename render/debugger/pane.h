// A titled, scrolling list of rows in the fixed font, which most of the panel is made of.
#pragma once

#include "render/debugger/colouring.h"
#include "render/widgets.h"

#define NO_ITEM SIZE_MAX

typedef enum {
    DOT_NONE,
    DOT_DISABLED,
    DOT_ENABLED,
} Dot;

typedef struct {
    const char *margin; // a number for the left; may be NULL
    Bytes text;
    Colour colour; // 0 to colour it as class source
    size_t item;   // what a click on it means, or NO_ITEM
    Dot dot;
    bool is_current;
    Within starts; // set by pane_add
} PaneRow;

typedef struct {
    Rect area;
    int margin_columns; // 0 for no margin
    bool has_dots;
    char title[128];
    LIST(PaneRow) rows;
    Within ends; // the last row
    Arena arena;
    Scroll scroll;
} Pane;

// Draws the sheet and its title, and returns the room inside.
Rect draw_pane_frame(const Painter *painter, Rect area, const char *title);
Rect pane_inside(const Painter *painter, Rect area);
int pane_row_height(const Painter *painter);
int pane_column_width(const Painter *painter);

// Empties it, but keeps its scrolling.
void pane_start(Pane *pane, const char *format, ...) PRINTF_LIKE(2, 3);
// Copies the row's text, which takes as many rows as it needs.
void pane_add(Pane *pane, const Painter *painter, PaneRow row);
void pane_add_note(Pane *pane, const Painter *painter, const char *text);
void pane_free(Pane *pane);

// Scrolls so that the current row is in view, with some of those around it.
void pane_reveal_current(Pane *pane, const Painter *painter);
void pane_reveal_item(Pane *pane, const Painter *painter, size_t item);
void pane_reveal_end(Pane *pane, const Painter *painter);
// The item of the first row in view that has one, or NO_ITEM.
size_t pane_top_item(const Pane *pane, const Painter *painter);
size_t pane_item_at(const Pane *pane, const Painter *painter, Point point);

// Returns whether it used the event for scrolling.
bool pane_handle(Pane *pane, const Painter *painter, const Event *event);
void pane_draw(Pane *pane, const Painter *painter);
