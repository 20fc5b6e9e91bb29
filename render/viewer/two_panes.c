#include "render/viewer/two_panes.h"

#include <string.h>

// In points.
enum {
    HEADING_HEIGHT = 56,
    FOOTER_HEIGHT = 36,
    SEARCH_WIDTH = 300,
    SHEET_MARGIN = 24,
    LEAST_TEXT_WIDTH = 40,
    PROSE_WIDTH = 660,
    TABLE_WIDTH = 100000,
    PAN_STEP = 160,
};

enum {
    MAX_SEARCH_SIZE = 200,
    UTF8_CONTINUATION_MASK = 0xC0,
    UTF8_CONTINUATION = 0x80,
};

Panes panes_arrange(const Painter *painter, int list_points) {
    const int gap = px(painter, THEME_GAP);
    const int padding = px(painter, THEME_PADDING);
    Rect rest = painter_bounds(painter);
    Panes panes = {0};
    panes.heading = rect_inset(rect_cut_top(&rest, px(painter, HEADING_HEIGHT)), padding, 0);
    panes.footer = rect_inset(rect_cut_bottom(&rest, px(painter, FOOTER_HEIGHT)), padding, 0);
    const Rect corner =
        rect_cut_right(&panes.heading, least_of(px(painter, SEARCH_WIDTH), rest.width * 2 / 5));
    panes.search = rect_centred(corner, corner.width, px(painter, THEME_BUTTON_HEIGHT));
    rect_cut_right(&panes.heading, padding);
    if (list_points) {
        const int width = least_of(px(painter, list_points), rest.width * 2 / 5);
        panes.list = rect_inset(rect_cut_left(&rest, width), gap, gap);
    }
    panes.sheet = rect_inset(rest, padding, padding);
    return panes;
}

void panes_draw_frame(const Painter *painter, const Panes *panes, const char *title,
                      const char *subtitle) {
    const Canvas *canvas = &painter->canvas;
    const int gap = px(painter, THEME_GAP);
    const int line = px(painter, 1);
    Rect middle = painter_bounds(painter);
    canvas_fill(canvas, middle, THEME_PANEL);
    rect_cut_top(&middle, panes->heading.height);
    rect_cut_bottom(&middle, panes->footer.height);
    canvas_fill(canvas, rect_inset(middle, 0, -line), THEME_LINE);
    canvas_fill(canvas, middle, THEME_BACKDROP);
    if (!rect_is_empty(panes->list)) {
        canvas_fill(canvas, rect_cut_left(&middle, rect_right(panes->list) + gap), THEME_PANEL);
        canvas_fill(canvas, rect_cut_left(&middle, line), THEME_LINE);
    }
    Rect words = panes->heading;
    const int width = draw_label(painter, words, (TextStyle){.face = FACE_HEADING}, title);
    rect_cut_left(&words, width + 2 * gap);
    draw_label(painter, words, (TextStyle){.colour = THEME_MUTED}, subtitle);
}

static void remove_last_character(Buffer *text) {
    size_t size = text->size - 1;
    while (size && (text->data[size] & UTF8_CONTINUATION_MASK) == UTF8_CONTINUATION) {
        size--;
    }
    buffer_truncate(text, size);
}

static SearchResult empty_box(SearchBox *box) {
    const bool had_text = box->text.size > 0;
    buffer_truncate(&box->text, 0);
    return had_text ? SEARCH_CHANGED : SEARCH_USED;
}

SearchResult search_box_handle(SearchBox *box, Rect area, const Event *event) {
    const bool typed = event->kind == EVENT_TEXT;
    if (event_is_chord(event, SDLK_f) || event_is_click(event, area) ||
        (typed && !box->focused && strcmp(event->text, "/") == 0)) {
        box->focused = true;
        return SEARCH_USED;
    }
    if (event_is_key(event, SDLK_ESCAPE) && (box->focused || box->text.size)) {
        box->focused = false;
        return empty_box(box);
    }
    box->focused = box->focused && event->kind != EVENT_PRESS;
    if (!box->focused) {
        return SEARCH_UNUSED;
    }
    if (typed && box->text.size < MAX_SEARCH_SIZE) {
        buffer_add_string(&box->text, event->text);
        return SEARCH_CHANGED;
    }
    if (event_is_chord(event, SDLK_BACKSPACE) || event_is_chord(event, SDLK_u)) {
        return empty_box(box);
    }
    if (event_is_key(event, SDLK_BACKSPACE) && box->text.size) {
        remove_last_character(&box->text);
        return SEARCH_CHANGED;
    }
    return event_is_key(event, SDLK_BACKSPACE) || event_is_key(event, SDLK_SPACE) ? SEARCH_USED
                                                                                  : SEARCH_UNUSED;
}

void search_box_draw(const SearchBox *box, const Painter *painter, Rect area, const char *outcome) {
    const int radius = px(painter, THEME_RADIUS);
    const int gap = px(painter, THEME_GAP);
    canvas_fill_rounded(&painter->canvas, area, radius, THEME_BACKDROP);
    canvas_outline_rounded(&painter->canvas, area, radius, px(painter, 1),
                           box->focused ? THEME_ACCENT : THEME_LINE);
    Rect inside = rect_inset(area, gap + gap / 2, 0);
    if (box->text.size) {
        const int width =
            draw_label(painter, inside, (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_RIGHT}, outcome);
        rect_cut_right(&inside, width + gap);
    } else if (!box->focused) {
        draw_label(painter, inside, (TextStyle){.colour = THEME_FAINT}, "Search");
    }
    // The end of a long text is what the user is working on.
    Bytes shown = buffer_bytes(&box->text);
    while (shown.size && font_width(painter_font(painter, FACE_BODY), shown) > inside.width) {
        utf8_next(&shown);
    }
    const int width = draw_label(painter, inside, (TextStyle){0}, (const char *)shown.data);
    if (box->focused) {
        const Rect caret = {inside.x + width + 1, area.y + gap, px(painter, 1),
                            area.height - 2 * gap};
        canvas_fill(&painter->canvas, caret, THEME_ACCENT);
    }
}

static Rect text_area(const Sheet *sheet, const Painter *painter) {
    return rect_inset(sheet->paper, px(painter, SHEET_MARGIN), px(painter, THEME_GAP));
}

static int hidden_width(const Sheet *sheet, const Painter *painter) {
    return most_of(sheet->layout.used_width - text_area(sheet, painter).width, 0);
}

static void pan_to(Sheet *sheet, const Painter *painter, int pan) {
    sheet->pan = clamped(pan, 0, hidden_width(sheet, painter));
}

void sheet_set_text(Sheet *sheet, const Painter *painter, Rect area, const RichText *text,
                    SheetKind kind) {
    const int margins = 2 * px(painter, SHEET_MARGIN);
    const int widest = kind == SHEET_PROSE ? px(painter, PROSE_WIDTH) + margins : area.width;
    sheet->paper = rect_centred(area, least_of(area.width, widest), area.height);
    const int width = kind == SHEET_TABLE
                          ? px(painter, TABLE_WIDTH)
                          : most_of(sheet->paper.width - margins, px(painter, LEAST_TEXT_WIDTH));
    text_layout_build(&sheet->layout, painter, text, width, 0);
    sheet->scroll.content_height = sheet->layout.height + margins + px(painter, THEME_GAP);
    scroll_clamp(&sheet->scroll, sheet->paper);
    pan_to(sheet, painter, sheet->pan);
}

void sheet_rewind(Sheet *sheet) {
    sheet->scroll.offset = 0;
    sheet->pan = 0;
}

bool sheet_handle(Sheet *sheet, const Painter *painter, const Event *event) {
    const int steps = event->kind == EVENT_WHEEL
                          ? -event->wheel
                          : event_is_key(event, SDLK_RIGHT) - event_is_key(event, SDLK_LEFT);
    if (event->shift && steps) {
        pan_to(sheet, painter, sheet->pan + steps * px(painter, PAN_STEP));
        return true;
    }
    return scroll_handle(&sheet->scroll, painter, sheet->paper, event);
}

static int x_of(const TextLayout *layout, const Painter *painter, size_t offset) {
    for (size_t i = 0; i < layout->pieces.count; i++) {
        const TextPiece *piece = &layout->pieces.items[i];
        if (piece->run->kind == RUN_TEXT && offset - piece->start < piece->size) {
            const Bytes before = {layout->text->characters.data + piece->start,
                                  offset - piece->start};
            return piece->box.x + font_width(painter_font(painter, piece->run->style.face), before);
        }
    }
    return 0;
}

void sheet_reveal(Sheet *sheet, const Painter *painter, size_t offset) {
    // With the margin above it, and as much below.
    scroll_reveal(&sheet->scroll, sheet->paper, text_layout_y_of(&sheet->layout, offset),
                  3 * px(painter, SHEET_MARGIN));
    pan_to(sheet, painter,
           x_of(&sheet->layout, painter, offset) - text_area(sheet, painter).width * 2 / 3);
}

static void draw_pan_hint(const Sheet *sheet, const Painter *painter, Colour paper) {
    static const KeyHelp hint = {"Shift ← →", "See the other columns"};
    Rect rest = text_area(sheet, painter);
    Rect strip = rect_cut_bottom(&rest, px(painter, SHEET_MARGIN));
    canvas_fill(&painter->canvas, rect_inset(strip, -px(painter, 2), 0), paper);
    rect_cut_top(&strip, px(painter, 2));
    draw_key_hints(painter, strip, &hint, 1);
}

void sheet_draw(Sheet *sheet, const Painter *painter, const TextLook *look) {
    const Rect area = text_area(sheet, painter);
    canvas_fill_rounded(&painter->canvas, sheet->paper, px(painter, THEME_RADIUS), look->paper);
    // A little wider, for the outline around a match.
    const Painter inside = painter_clipped(painter, rect_inset(area, -px(painter, 2), 0));
    const Point origin = {area.x - sheet->pan,
                          sheet->paper.y + px(painter, SHEET_MARGIN) - sheet->scroll.offset};
    text_layout_draw(&sheet->layout, &inside, origin, look);
    if (hidden_width(sheet, painter)) {
        draw_pan_hint(sheet, painter, look->paper);
    }
    scroll_draw(&sheet->scroll, painter, sheet->paper);
}

void sheet_free(Sheet *sheet) {
    text_layout_free(&sheet->layout);
    *sheet = (Sheet){0};
}
