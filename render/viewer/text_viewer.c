#include "render/viewer/text_viewer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "render/viewer/two_panes.h"

#define BOOK_INK 0xFF2A2118U

// In points.
enum {
    LIST_WIDTH = 300,
    ROW_HEIGHT = 46,
};

enum {
    EXCERPT_SIZE = 160,
    EXCERPT_LEAD = 16, // bytes before a match
};

typedef struct {
    size_t row;
    size_t offset; // TEXT_NOT_FOUND if only the record's title matches
} Match;

typedef struct {
    ViewerHost host;
    const Document *document;
    const char *name;
    RichText *texts; // the records', made searchable
    Painter painter;
    Panes panes;
    ListView list;
    Sheet sheet;
    SearchBox search;
    LIST(size_t) rows; // the records that the search leaves
    LIST(Match) matches;
    size_t match;  // the current one
    size_t record; // the one on the sheet, which stays there while nothing matches
} TextViewer;

// A copy with a space, which does not show, wherever only a break or a column parts two words. A
// search then finds a phrase that runs on to the next line.
static RichText with_gaps_spaced(const RichText *text) {
    RichText copy = {0};
    for (size_t i = 0, next = 0; i < text->runs.count; i++) {
        const Run *run = &text->runs.items[i];
        if (run->kind == RUN_TEXT) {
            copy.pen = run->style;
            rich_text_add(&copy, rich_text_characters(text, run), ENCODING_UTF8);
            next = run->text.start + run->text.size;
            continue;
        }
        if (i && run[-1].kind == RUN_TEXT && next < text->characters.size &&
            text->characters.data[next - 1] != ' ' && text->characters.data[next] != ' ') {
            rich_text_add_string(&copy, " ");
        }
        LIST_ADD(copy.runs, *run);
    }
    return copy;
}

static void lay_out(TextViewer *viewer) {
    static const RichText nothing;
    const Document *document = viewer->document;
    const RichText *text = document->records.count ? &viewer->texts[viewer->record] : &nothing;
    const bool is_table = !document->paged && text->runs.count &&
                          text->runs.items[text->runs.count - 1].style.face == FACE_FIXED;
    viewer->panes = panes_arrange(&viewer->painter, document->records.count > 1 ? LIST_WIDTH : 0);
    sheet_set_text(&viewer->sheet, &viewer->painter, viewer->panes.sheet, text,
                   is_table ? SHEET_TABLE : SHEET_PROSE);
}

static void select_row(TextViewer *viewer, size_t row) {
    list_select(&viewer->list, &viewer->painter, viewer->panes.list, row);
    if (viewer->rows.items[row] != viewer->record) {
        viewer->record = viewer->rows.items[row];
        sheet_rewind(&viewer->sheet);
        lay_out(viewer);
    }
}

static void show_match(TextViewer *viewer, size_t index) {
    const Match match = viewer->matches.items[index];
    viewer->match = index;
    select_row(viewer, match.row);
    if (match.offset != TEXT_NOT_FOUND) {
        sheet_reveal(&viewer->sheet, &viewer->painter, match.offset);
    }
}

// At its first match, during a search.
static void show_row(TextViewer *viewer, size_t row) {
    for (size_t i = 0; i < viewer->matches.count; i++) {
        if (viewer->matches.items[i].row == row) {
            show_match(viewer, i);
            return;
        }
    }
    if (row < viewer->rows.count) {
        select_row(viewer, row);
    }
}

// Returns whether the record, which would be the next row, has any.
static bool add_matches(TextViewer *viewer, size_t record) {
    const RichText *text = &viewer->texts[record];
    const char *title = viewer->document->records.items[record].title;
    const char *wanted = buffer_string(&viewer->search.text);
    const size_t before = viewer->matches.count;
    for (size_t offset = rich_text_find(text, wanted, 0); offset != TEXT_NOT_FOUND;
         offset = rich_text_find(text, wanted, offset + strlen(wanted))) {
        LIST_ADD(viewer->matches, (Match){viewer->rows.count, offset});
    }
    if (viewer->matches.count == before && strcasestr(title, wanted)) {
        LIST_ADD(viewer->matches, (Match){viewer->rows.count, TEXT_NOT_FOUND});
    }
    return viewer->matches.count > before;
}

// Goes to the first row at or after the record on show, wrapping round.
static void apply_search(TextViewer *viewer) {
    viewer->rows.count = 0;
    viewer->matches.count = 0;
    size_t rows_before = 0;
    for (size_t i = 0; i < viewer->document->records.count; i++) {
        if (!viewer->search.text.size || add_matches(viewer, i)) {
            LIST_ADD(viewer->rows, i);
            rows_before += i < viewer->record;
        }
    }
    viewer->list.count = viewer->rows.count;
    show_row(viewer, rows_before < viewer->rows.count ? rows_before : 0);
}

// The record's first words, or those around the first match, on one line.
static void add_excerpt(Buffer *excerpt, const RichText *text, const char *search) {
    const size_t match = rich_text_find(text, search, 0);
    size_t from = match != TEXT_NOT_FOUND && match > EXCERPT_LEAD ? match - EXCERPT_LEAD : 0;
    while (from && from < match && text->characters.data[from - 1] != ' ') {
        from++;
    }
    buffer_add_string(excerpt, from ? "…" : "");
    for (size_t i = 0; i < text->runs.count && excerpt->size < EXCERPT_SIZE; i++) {
        const Run *run = &text->runs.items[i];
        Bytes rest = run->kind == RUN_TEXT ? rich_text_characters(text, run) : bytes_of_string(" ");
        if (run->kind == RUN_TEXT && run->text.start < from) {
            const size_t skipped =
                from - run->text.start < rest.size ? from - run->text.start : rest.size;
            rest = (Bytes){rest.data + skipped, rest.size - skipped};
        }
        while (rest.size && excerpt->size < EXCERPT_SIZE) {
            const uint32_t character = utf8_next(&rest);
            if (character != ' ' || (excerpt->size && excerpt->data[excerpt->size - 1] != ' ')) {
                utf8_add(excerpt, character);
            }
        }
    }
}

static void draw_row(void *context, const Painter *painter, Rect area, size_t row) {
    const TextViewer *viewer = context;
    const size_t record = viewer->rows.items[row];
    Buffer excerpt = {0};
    add_excerpt(&excerpt, &viewer->texts[record], buffer_string(&viewer->search.text));
    area = rect_inset(area, 0, px(painter, THEME_GAP / 2));
    draw_label(painter, rect_cut_top(&area, area.height / 2), (TextStyle){.face = FACE_BOLD},
               viewer->document->records.items[record].title);
    draw_label(painter, area, (TextStyle){.colour = THEME_MUTED, .face = FACE_SMALL},
               buffer_string(&excerpt));
    buffer_free(&excerpt);
}

static void draw_footer(const TextViewer *viewer) {
    const Document *document = viewer->document;
    const bool several = document->records.count > 1;
    const KeyHelp reading[] = {
        {"← →", document->paged ? "Turn the page" : "Previous, next"},
        {"Space", "Read on"},
        {"/", "Search"},
        {"Esc", viewer_escape_label(viewer->host)},
    };
    static const KeyHelp searching[] = {
        {"Enter", "Next match"}, {"Shift+Enter", "Previous match"}, {"Esc", "Stop searching"}};
    Rect area = viewer->panes.footer;
    if (several) {
        const int width = draw_formatted(&viewer->painter, area,
                                         (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_RIGHT},
                                         "%s %zu of %zu", document->paged ? "Page" : "Record",
                                         viewer->record + 1, document->records.count);
        rect_cut_right(&area, width + px(&viewer->painter, THEME_PADDING));
    }
    if (viewer->search.focused || viewer->search.text.size) {
        draw_key_hints(&viewer->painter, area, searching, COUNT_OF(searching));
    } else {
        draw_key_hints(&viewer->painter, area, reading + !several, COUNT_OF(reading) - !several);
    }
}

static void draw_sheet(TextViewer *viewer) {
    const bool paged = viewer->document->paged;
    const TextLook look = {
        .ink = paged ? BOOK_INK : THEME_TEXT,
        .paper = paged ? BOOK_PAPER : THEME_CARD,
        .search = viewer->matches.count ? buffer_string(&viewer->search.text) : NULL,
        .found = viewer->matches.count ? &viewer->matches.items[viewer->match].offset : NULL,
    };
    sheet_draw(&viewer->sheet, &viewer->painter, &look);
    if (viewer->sheet.layout.pieces.count == 0) {
        draw_label(&viewer->painter, viewer->sheet.paper,
                   (TextStyle){THEME_FAINT, FACE_BODY, ALIGN_CENTRE}, "No text");
    }
}

static void draw(TextViewer *viewer) {
    const Document *document = viewer->document;
    const Painter *painter = &viewer->painter;
    char outcome[64] = "no matches";
    if (viewer->matches.count) {
        snprintf(outcome, sizeof outcome, "%zu of %zu", viewer->match + 1, viewer->matches.count);
    }
    panes_draw_frame(painter, &viewer->panes, document->title ? document->title : viewer->name,
                     document->title ? viewer->name : "");
    search_box_draw(&viewer->search, painter, viewer->panes.search, outcome);
    if (!rect_is_empty(viewer->panes.list)) {
        list_draw(&viewer->list, painter, viewer->panes.list, draw_row, viewer);
    }
    draw_sheet(viewer);
    draw_footer(viewer);
    window_present(viewer->host.window, painter_bounds(painter));

    const char *title =
        document->records.count ? document->records.items[viewer->record].title : "No text";
    if (viewer->search.text.size) {
        window_set_title(viewer->host.window, "%s - \"%s\": %s - %s", title,
                         buffer_string(&viewer->search.text), outcome, viewer->name);
    } else {
        window_set_title(viewer->host.window, "%s - %s", title, viewer->name);
    }
}

static bool step_row(TextViewer *viewer, int direction) {
    const size_t row = viewer->list.selected + (size_t)direction;
    if (row < viewer->rows.count) {
        show_row(viewer, row);
    }
    return row < viewer->rows.count;
}

// Scrolls by a screen, and from the end of one record goes into the next.
static void read_on(TextViewer *viewer, int direction) {
    Scroll *scroll = &viewer->sheet.scroll;
    const int before = scroll->offset;
    const Event key = {.kind = EVENT_KEY, .key = direction > 0 ? SDLK_PAGEDOWN : SDLK_PAGEUP};
    scroll_handle_keys(scroll, &viewer->painter, viewer->sheet.paper, &key);
    if (scroll->offset == before && step_row(viewer, direction) && direction < 0) {
        scroll->offset = scroll->content_height;
        scroll_clamp(scroll, viewer->sheet.paper);
    }
}

static bool handle_key(TextViewer *viewer, const Event *event) {
    if (event_is_enter(event) || event_is_key(event, SDLK_F3)) {
        const size_t count = viewer->matches.count;
        if (count) {
            show_match(viewer, (viewer->match + (event->shift ? count - 1 : 1)) % count);
        }
    } else if (event_is_key(event, SDLK_LEFT) || event_is_key(event, SDLK_RIGHT)) {
        step_row(viewer, event->key == SDLK_RIGHT ? 1 : -1);
    } else if (event_is_key(event, SDLK_PAGEDOWN) || event_is_key(event, SDLK_PAGEUP) ||
               event_is_key(event, SDLK_SPACE)) {
        read_on(viewer, event->key == SDLK_PAGEUP || event->shift ? -1 : 1);
    } else {
        return false;
    }
    return true;
}

// Returns false if the event ends the screen.
static bool handle(TextViewer *viewer, const Event *event) {
    const Painter *painter = &viewer->painter;
    const SearchResult searched = search_box_handle(&viewer->search, viewer->panes.search, event);
    if (searched == SEARCH_CHANGED) {
        apply_search(viewer);
    }
    if (searched != SEARCH_UNUSED || sheet_handle(&viewer->sheet, painter, event) ||
        handle_key(viewer, event)) {
        return true;
    }
    if (rect_is_empty(viewer->panes.list)) {
        scroll_handle_keys(&viewer->sheet.scroll, painter, viewer->sheet.paper, event);
    } else if (list_handle(&viewer->list, painter, viewer->panes.list, event) >= LIST_SELECTED) {
        show_row(viewer, viewer->list.selected);
    }
    return event->kind != EVENT_QUIT && event->kind != EVENT_DROP &&
           !event_is_key(event, SDLK_ESCAPE);
}

static size_t find_record(const Document *document, int64_t id) {
    for (size_t i = 0; id != NO_RECORD_ID && i < document->records.count; i++) {
        if (document->records.items[i].id == id) {
            return i;
        }
    }
    return 0;
}

Event view_text(ViewerHost host, const Document *document, const char *name, int64_t first_id) {
    Window *window = host.window;
    RichText *texts = allocate(document->records.count, sizeof *texts);
    for (size_t i = 0; i < document->records.count; i++) {
        texts[i] = with_gaps_spaced(&document->records.items[i].text);
    }
    TextViewer viewer = {
        host, document, name, texts, window_painter(window), .list.row_points = ROW_HEIGHT};
    viewer.record = find_record(document, first_id);
    lay_out(&viewer);
    apply_search(&viewer);
    Event event;
    do {
        if (!window_has_input(window)) {
            draw(&viewer);
        }
        event = viewer_wait(host);
        viewer.painter = window_painter(window);
        if (event.kind == EVENT_RESIZE) {
            lay_out(&viewer);
        }
    } while (handle(&viewer, &event));
    for (size_t i = 0; i < document->records.count; i++) {
        rich_text_free(&texts[i]);
    }
    free(texts);
    free(viewer.rows.items);
    free(viewer.matches.items);
    buffer_free(&viewer.search.text);
    sheet_free(&viewer.sheet);
    return event;
}
