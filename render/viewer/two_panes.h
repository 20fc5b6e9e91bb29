// What the text viewer and the archive browser share: a heading with a search box, a list at the
// left, a sheet of rich text at the right, and a line of key hints.
#pragma once

#include "render/text_layout.h"
#include "render/widgets.h"

typedef struct {
    Rect heading;
    Rect search;
    Rect list;
    Rect sheet;
    Rect footer;
} Panes;

// `list_points` is the list's width if there is room, or 0 for no list.
Panes panes_arrange(const Painter *painter, int list_points);
// Clears the window.
void panes_draw_frame(const Painter *painter, const Panes *panes, const char *title,
                      const char *subtitle);

// Start it as {0}, and free its `text`.
typedef struct {
    Buffer text;
    bool focused;
} SearchBox;

typedef enum {
    SEARCH_UNUSED, // the event was not for the box
    SEARCH_USED,
    SEARCH_CHANGED,
} SearchResult;

// Slash, Ctrl+F or a click gives it the focus. Escape empties it.
SearchResult search_box_handle(SearchBox *box, Rect area, const Event *event);
// `outcome` is shown once there is text: "3 of 17".
void search_box_draw(const SearchBox *box, const Painter *painter, Rect area, const char *outcome);

// Scrolling text. Start it as {0}.
typedef struct {
    TextLayout layout;
    Scroll scroll;
    int pan; // how far a table is moved to the left
    Rect paper;
} Sheet;

typedef enum {
    SHEET_PROSE, // wrapped to a width that is easy to read
    SHEET_WIDE,  // wrapped to the whole area
    SHEET_TABLE, // never wrapped: it pans instead
} SheetKind;

// Lays the text out, and keeps the scroll position.
void sheet_set_text(Sheet *sheet, const Painter *painter, Rect area, const RichText *text,
                    SheetKind kind);
void sheet_rewind(Sheet *sheet);
// Takes the wheel, the scroll bar, and Shift with the wheel, Left or Right to pan. Returns whether
// it used the event.
bool sheet_handle(Sheet *sheet, const Painter *painter, const Event *event);
void sheet_reveal(Sheet *sheet, const Painter *painter, size_t offset);
// `look->paper` must be set.
void sheet_draw(Sheet *sheet, const Painter *painter, const TextLook *look);
void sheet_free(Sheet *sheet);
