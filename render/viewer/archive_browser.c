#include "render/viewer/archive_browser.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "render/viewer/board_drawing.h"
#include "render/viewer/two_panes.h"

// In points.
enum {
    LIST_WIDTH = 430,
    ICON_WIDTH = 26,
    AMOUNT_WIDTH = 76,
};

enum {
    MOST_PREVIEWED_CHILDREN = 200,
};

// The row that leads to the folder above.
#define ROW_UP HVP_NO_ENTRY

typedef struct {
    size_t files;
    uint64_t size;
} Totals;

typedef struct {
    ViewerHost host;
    const Hvp *archive;
    const char *name;
    const ArchiveActions *actions;
    Totals *totals; // for each entry, of all that is under it
    Painter painter;
    Panes panes;
    ListView list;
    Sheet sheet;
    SearchBox search;
    size_t folder;     // HVP_NO_ENTRY at the top
    LIST(size_t) rows; // its entries, or the files anywhere that match the search
    RichText preview;
    Atlas atlas;           // of the previewed file
    bool preview_is_stale; // made only when drawn, so that a held key does not read every file
    Report failure;        // of opening the selected file
} Browser;

static const HvpEntry *entry_at(const Browser *browser, size_t entry) {
    return &browser->archive->entries.items[entry];
}

// Children follow their folder, so a pass from the end has each total ready when it is needed.
static Totals *add_up(const Hvp *archive) {
    Totals *totals = allocate(archive->entries.count, sizeof *totals);
    for (size_t i = archive->entries.count; i-- > 0;) {
        const HvpEntry *entry = &archive->entries.items[i];
        totals[i].files += !entry->is_folder;
        totals[i].size += entry->size;
        if (entry->parent != HVP_NO_ENTRY) {
            totals[entry->parent].files += totals[i].files;
            totals[entry->parent].size += totals[i].size;
        }
    }
    return totals;
}

typedef struct {
    char text[32];
} Quantity;

static Quantity size_in_words(uint64_t size) {
    static const char *const units[] = {"KiB", "MiB", "GiB"};
    Quantity words;
    double amount = (double)size;
    snprintf(words.text, sizeof words.text, "%.0f B", amount);
    for (size_t i = 0; i < COUNT_OF(units) && amount >= 1024; i++) {
        amount /= 1024;
        snprintf(words.text, sizeof words.text, "%.1f %s", amount, units[i]);
    }
    return words;
}

static Quantity files_in_words(size_t count) {
    Quantity words;
    snprintf(words.text, sizeof words.text, "%zu file%s", count, count == 1 ? "" : "s");
    return words;
}

// The whole path or the last name, for free().
static char *entry_label(const Browser *browser, size_t entry, bool whole_path) {
    Buffer raw = {0};
    Buffer label = {0};
    if (whole_path) {
        hvp_entry_path(browser->archive, entry, &raw);
    } else {
        text_decode(&raw, entry_at(browser, entry)->name, ENCODING_WINDOWS_1252);
    }
    text_add_printable(&label, buffer_bytes(&raw), PRINTABLE_LINE);
    buffer_free(&raw);
    return buffer_take_string(&label);
}

static void add_matching_files(Browser *browser) {
    for (size_t i = 0; i < browser->archive->entries.count; i++) {
        char *path = entry_label(browser, i, true);
        if (!entry_at(browser, i)->is_folder &&
            strcasestr(path, buffer_string(&browser->search.text))) {
            LIST_ADD(browser->rows, i);
        }
        free(path);
    }
}

static void add_children(Browser *browser, bool folders) {
    for (size_t i = 0; i < browser->archive->entries.count; i++) {
        const HvpEntry *entry = entry_at(browser, i);
        if (entry->parent == browser->folder && entry->is_folder == folders) {
            LIST_ADD(browser->rows, i);
        }
    }
}

// ROW_UP also stands for no selection.
static size_t selected_entry(const Browser *browser) {
    return browser->rows.count ? browser->rows.items[browser->list.selected] : ROW_UP;
}

static void note_selection(Browser *browser) {
    browser->preview_is_stale = true;
    browser->failure = (Report){0};
}

// Selects `wanted` if it is there, and else the first entry.
static void fill_list(Browser *browser, size_t wanted) {
    browser->rows.count = 0;
    if (browser->search.text.size) {
        add_matching_files(browser);
    } else {
        if (browser->folder != HVP_NO_ENTRY) {
            LIST_ADD(browser->rows, ROW_UP);
        }
        add_children(browser, true);
        add_children(browser, false);
    }
    size_t selected = browser->rows.count && browser->rows.items[0] == ROW_UP;
    for (size_t i = 0; wanted != ROW_UP && i < browser->rows.count; i++) {
        selected = browser->rows.items[i] == wanted ? i : selected;
    }
    browser->list.count = browser->rows.count;
    browser->list.scroll.offset = 0;
    list_select(&browser->list, &browser->painter, browser->panes.list, selected);
    note_selection(browser);
}

static void preview_folder(Browser *browser, size_t folder) {
    size_t shown = 0;
    for (size_t i = folder + 1; i < browser->archive->entries.count; i++) {
        if (entry_at(browser, i)->parent != folder) {
            continue;
        }
        if (shown++ == MOST_PREVIEWED_CHILDREN) {
            rich_text_add_string(&browser->preview, "…");
            break;
        }
        char *name = entry_label(browser, i, false);
        rich_text_add_string(&browser->preview, name);
        rich_text_add_string(&browser->preview, entry_at(browser, i)->is_folder ? "/\n" : "\n");
        free(name);
    }
}

static void preview_entry(Browser *browser, size_t entry) {
    RichText *text = &browser->preview;
    const HvpEntry *self = entry_at(browser, entry);
    const Totals totals = browser->totals[entry];
    char *path = entry_label(browser, entry, true);
    char *facts = self->is_folder
                      ? format_string("\n%s, %s", files_in_words(totals.files).text,
                                      size_in_words(totals.size).text)
                      : format_string("\n%s, stored in %s", size_in_words(self->size).text,
                                      size_in_words(self->size ? self->stored_size : 0).text);
    text->pen = (TextStyle){.face = FACE_HEADING};
    rich_text_add_string(text, path);
    text->pen = (TextStyle){.colour = THEME_MUTED};
    rich_text_add_string(text, facts);
    rich_text_add_run(text, (Run){.kind = RUN_RULE});
    text->pen = (TextStyle){0};
    if (report_failed(&browser->failure)) {
        text->pen.colour = THEME_BAD;
        rich_text_add_string(text, browser->failure.error);
    } else if (self->is_folder) {
        preview_folder(browser, entry);
    } else {
        browser->actions->preview(browser->actions->context, entry, text, &browser->atlas);
    }
    free(facts);
    free(path);
}

static void lay_out(Browser *browser) {
    browser->panes = panes_arrange(&browser->painter, LIST_WIDTH);
    const bool is_table = browser->preview.pen.face == FACE_FIXED;
    sheet_set_text(&browser->sheet, &browser->painter, browser->panes.sheet, &browser->preview,
                   is_table ? SHEET_TABLE : SHEET_WIDE);
}

static void refresh_preview(Browser *browser) {
    rich_text_free(&browser->preview);
    atlas_free(&browser->atlas);
    if (selected_entry(browser) != ROW_UP) {
        preview_entry(browser, selected_entry(browser));
    }
    browser->preview_is_stale = false;
    sheet_rewind(&browser->sheet);
    lay_out(browser);
}

static void draw_entry_icon(const Painter *painter, Rect area, bool is_folder) {
    const int radius = px(painter, 2);
    area = rect_cut_left(&area, px(painter, 16));
    if (is_folder) {
        Rect body = rect_centred(area, area.width, px(painter, 13));
        const Rect tab = {body.x, body.y, body.width / 2, body.height / 2};
        rect_cut_top(&body, radius);
        canvas_fill_rounded(&painter->canvas, tab, radius, THEME_INFO);
        canvas_fill_rounded(&painter->canvas, body, radius, THEME_INFO);
    } else {
        canvas_outline_rounded(&painter->canvas,
                               rect_centred(area, px(painter, 11), px(painter, 14)), radius,
                               px(painter, 1), THEME_MUTED);
    }
}

static void draw_row(void *context, const Painter *painter, Rect area, size_t row) {
    const Browser *browser = context;
    const size_t entry = browser->rows.items[row];
    const bool is_folder = entry == ROW_UP || entry_at(browser, entry)->is_folder;
    draw_entry_icon(painter, rect_cut_left(&area, px(painter, ICON_WIDTH)), is_folder);
    if (entry == ROW_UP) {
        draw_label(painter, area, (TextStyle){0}, "..");
        return;
    }
    const Totals totals = browser->totals[entry];
    draw_label(painter, rect_cut_right(&area, px(painter, AMOUNT_WIDTH)),
               (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_RIGHT},
               is_folder ? files_in_words(totals.files).text : size_in_words(totals.size).text);
    char *label = entry_label(browser, entry, browser->search.text.size > 0);
    draw_label(painter, area, (TextStyle){0}, label);
    free(label);
}

// In the room that the text leaves.
static void draw_first_board(const Browser *browser) {
    const Painter *painter = &browser->painter;
    const Board *board = browser->atlas.boards.items[browser->atlas.first_board];
    Rect area =
        rect_inset(browser->sheet.paper, px(painter, THEME_PADDING), px(painter, THEME_PADDING));
    rect_cut_top(&area, browser->sheet.layout.height + px(painter, THEME_PADDING));
    const int side = most_of(least_of(area.width / board->width, area.height / board->height), 1);
    const Rect box = rect_centred(area, side * board->width, side * board->height);
    const BoardScene scene = {
        &browser->atlas,        board, side, {box.x, box.y}, .fonts = painter->fonts,
        .scale = painter->scale};
    const Canvas canvas = canvas_clipped(&painter->canvas, area);
    BoardPictures pictures = {0};
    board_draw(&canvas, &scene, &pictures);
    board_pictures_free(&pictures);
}

static bool can_go_up(const Browser *browser) {
    return browser->folder != HVP_NO_ENTRY && !browser->search.text.size;
}

static void draw_footer(const Browser *browser) {
    const KeyHelp browsing[] = {
        {"Enter", "Open"},
        {"/", "Search"},
        {"Esc", can_go_up(browser) ? "Back" : viewer_escape_label(browser->host)},
        {"Backspace", "Folder above"},
    };
    static const KeyHelp searching[] = {{"Enter", "Open"}, {"Esc", "Stop searching"}};
    if (browser->search.focused || browser->search.text.size) {
        draw_key_hints(&browser->painter, browser->panes.footer, searching, COUNT_OF(searching));
    } else {
        draw_key_hints(&browser->painter, browser->panes.footer, browsing,
                       COUNT_OF(browsing) - !can_go_up(browser));
    }
}

static void draw(Browser *browser) {
    const Painter *painter = &browser->painter;
    if (browser->preview_is_stale) {
        refresh_preview(browser);
    }
    char *place = browser->folder == HVP_NO_ENTRY || browser->search.text.size
                      ? copy_string(files_in_words(browser->archive->file_count).text)
                      : entry_label(browser, browser->folder, true);
    panes_draw_frame(painter, &browser->panes, browser->name, place);
    search_box_draw(&browser->search, painter, browser->panes.search,
                    files_in_words(browser->rows.count).text);
    list_draw(&browser->list, painter, browser->panes.list, draw_row, browser);
    sheet_draw(&browser->sheet, painter, &(TextLook){.paper = THEME_CARD});
    if (browser->atlas.boards.count) {
        draw_first_board(browser);
    }
    draw_footer(browser);
    window_present(browser->host.window, painter_bounds(painter));
    free(place);

    const size_t entry = selected_entry(browser);
    char *path = entry == ROW_UP ? copy_string(browser->rows.count ? ".." : "No files")
                                 : entry_label(browser, entry, true);
    window_set_title(browser->host.window, "%s - %s", path, browser->name);
    free(path);
}

static void go_up(Browser *browser) {
    if (can_go_up(browser)) {
        const size_t left = browser->folder;
        browser->folder = entry_at(browser, left)->parent;
        fill_list(browser, left);
    }
}

static bool ends_every_screen(const Event *event) {
    return event->kind == EVENT_QUIT || event->kind == EVENT_DROP;
}

// If what it opens is ended by quitting, `event` becomes that event.
static void open_selection(Browser *browser, Event *event) {
    const size_t entry = selected_entry(browser);
    if (entry == ROW_UP) {
        go_up(browser);
    } else if (entry_at(browser, entry)->is_folder) {
        browser->folder = entry;
        fill_list(browser, ROW_UP);
    } else {
        Event ending = {0};
        note_selection(browser);
        browser->actions->open(browser->actions->context, entry, &ending, &browser->failure);
        browser->painter = window_painter(browser->host.window);
        lay_out(browser);
        *event = ends_every_screen(&ending) ? ending : *event;
    }
}

// When the search is emptied, the file that was found stays selected, in its own folder.
static void apply_search(Browser *browser) {
    const size_t entry = browser->search.text.size ? ROW_UP : selected_entry(browser);
    browser->folder = entry == ROW_UP ? browser->folder : entry_at(browser, entry)->parent;
    fill_list(browser, entry);
}

// Returns false if the event ends the screen.
static bool handle(Browser *browser, Event *event) {
    const Painter *painter = &browser->painter;
    const SearchResult searched = search_box_handle(&browser->search, browser->panes.search, event);
    if (searched == SEARCH_CHANGED) {
        apply_search(browser);
    }
    if (searched != SEARCH_UNUSED || sheet_handle(&browser->sheet, painter, event)) {
        return true;
    }
    if (event_is_key(event, SDLK_ESCAPE) && !can_go_up(browser)) {
        return false;
    }
    const ListResult listed = list_handle(&browser->list, painter, browser->panes.list, event);
    if (listed == LIST_CHOSEN || event_is_key(event, SDLK_RIGHT)) {
        open_selection(browser, event);
    } else if (listed == LIST_SELECTED) {
        note_selection(browser);
    } else if (event_is_key(event, SDLK_ESCAPE) || event_is_key(event, SDLK_BACKSPACE) ||
               event_is_key(event, SDLK_LEFT)) {
        go_up(browser);
    }
    return !ends_every_screen(event);
}

Event browse_archive(ViewerHost host, const Hvp *archive, const char *name,
                     const ArchiveActions *actions) {
    Window *window = host.window;
    Browser browser = {host,
                       archive,
                       name,
                       actions,
                       add_up(archive),
                       window_painter(window),
                       .folder = HVP_NO_ENTRY};
    lay_out(&browser);
    fill_list(&browser, ROW_UP);
    Event event;
    do {
        if (!window_has_input(window)) {
            draw(&browser);
        }
        event = viewer_wait(host);
        browser.painter = window_painter(window);
        if (event.kind == EVENT_RESIZE) {
            lay_out(&browser);
        }
    } while (handle(&browser, &event));
    free(browser.totals);
    free(browser.rows.items);
    buffer_free(&browser.search.text);
    sheet_free(&browser.sheet);
    rich_text_free(&browser.preview);
    atlas_free(&browser.atlas);
    return event;
}
