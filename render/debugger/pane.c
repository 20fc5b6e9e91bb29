#include "render/debugger/pane.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TITLE_HEIGHT = 26,
    DOT_WIDTH = 22,
    CONTINUATION_INDENT = 4,
    FEWEST_COLUMNS = 12,
    ROWS_OF_CONTEXT = 3,
};

Rect pane_inside(const Painter *painter, Rect area) {
    rect_cut_top(&area, px(painter, TITLE_HEIGHT));
    rect_cut_bottom(&area, px(painter, 2));
    area.height -= area.height % pane_row_height(painter);
    return area;
}

Rect draw_pane_frame(const Painter *painter, Rect area, const char *title) {
    Rect rest = area;
    const Rect heading = rect_cut_top(&rest, px(painter, TITLE_HEIGHT));
    canvas_fill_rounded(&painter->canvas, area, px(painter, THEME_RADIUS), THEME_PANEL);
    draw_label(painter, rect_inset(heading, px(painter, THEME_GAP + 2), 0),
               (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_LEFT}, title);
    return pane_inside(painter, area);
}

int pane_row_height(const Painter *painter) {
    return font_height(painter_font(painter, FACE_FIXED)) + px(painter, 2);
}

int pane_column_width(const Painter *painter) {
    return most_of(label_width(painter, FACE_FIXED, "0"), 1);
}

// From the pane's left edge.
static int text_offset(const Pane *pane, const Painter *painter) {
    const int columns = pane->margin_columns ? pane->margin_columns + 1 : 0;
    return px(painter, pane->has_dots ? DOT_WIDTH : THEME_GAP + 2) +
           columns * pane_column_width(painter);
}

void pane_start(Pane *pane, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(pane->title, sizeof pane->title, format, values);
    va_end(values);
    pane->rows.count = 0;
    pane->ends = WITHIN_CODE;
    pane->scroll.content_height = 0;
    arena_free(&pane->arena);
}

// Breaks after a space if there is one in the second half.
static size_t fitting_size(Bytes text, size_t columns) {
    Bytes rest = text;
    size_t after_space = 0;
    for (size_t column = 0; rest.size && column < columns; column++) {
        if (utf8_next(&rest) == ' ' && column > columns / 2) {
            after_space = text.size - rest.size;
        }
    }
    return rest.size && after_space ? after_space : text.size - rest.size;
}

void pane_add(Pane *pane, const Painter *painter, PaneRow row) {
    const int room = pane->area.width - text_offset(pane, painter) - px(painter, SCROLL_BAR_WIDTH);
    const size_t columns = (size_t)most_of(room / pane_column_width(painter), FEWEST_COLUMNS);
    Bytes rest = row.text;
    size_t indent = 0;
    size_t own_indent = 0;
    while (own_indent < rest.size && own_indent < columns / 3 && rest.data[own_indent] == ' ') {
        own_indent++;
    }
    row.margin = row.margin ? arena_format(&pane->arena, "%s", row.margin) : NULL;
    do {
        const size_t size = fitting_size(rest, columns - indent);
        row.text = bytes_of_string(arena_format(&pane->arena, "%*s%.*s", (int)indent, "", (int)size,
                                                size ? (const char *)rest.data : ""));
        row.starts = pane->ends;
        pane->ends = row.colour ? WITHIN_CODE : within_after(row.text, row.starts);
        LIST_ADD(pane->rows, row);
        rest = size ? (Bytes){rest.data + size, rest.size - size} : rest;
        indent = own_indent + CONTINUATION_INDENT;
        row.margin = NULL;
        row.dot = DOT_NONE;
    } while (rest.size);
    pane->ends = pane->ends == WITHIN_DESCRIPTION ? WITHIN_DESCRIPTION : WITHIN_CODE;
    pane->scroll.content_height = (int)pane->rows.count * pane_row_height(painter);
}

void pane_add_note(Pane *pane, const Painter *painter, const char *text) {
    pane_add(pane, painter,
             (PaneRow){.text = bytes_of_string(text), .colour = THEME_FAINT, .item = NO_ITEM});
}

void pane_free(Pane *pane) {
    free(pane->rows.items);
    arena_free(&pane->arena);
}

static void reveal_row(Pane *pane, const Painter *painter, size_t row) {
    const Rect inside = pane_inside(painter, pane->area);
    const int height = pane_row_height(painter);
    const int context = clamped((inside.height / height - 1) / 2, 0, ROWS_OF_CONTEXT);
    scroll_reveal(&pane->scroll, inside, ((int)row - context) * height, (2 * context + 1) * height);
    scroll_clamp(&pane->scroll, inside);
}

void pane_reveal_current(Pane *pane, const Painter *painter) {
    for (size_t i = 0; i < pane->rows.count; i++) {
        if (pane->rows.items[i].is_current) {
            reveal_row(pane, painter, i);
            return;
        }
    }
}

void pane_reveal_item(Pane *pane, const Painter *painter, size_t item) {
    for (size_t i = 0; i < pane->rows.count; i++) {
        if (pane->rows.items[i].item != NO_ITEM && pane->rows.items[i].item >= item) {
            pane->scroll.offset = ((int)i - 1) * pane_row_height(painter);
            break;
        }
    }
    scroll_clamp(&pane->scroll, pane_inside(painter, pane->area));
}

void pane_reveal_end(Pane *pane, const Painter *painter) {
    pane->scroll.offset = pane->scroll.content_height;
    scroll_clamp(&pane->scroll, pane_inside(painter, pane->area));
}

size_t pane_top_item(const Pane *pane, const Painter *painter) {
    for (size_t i = (size_t)(pane->scroll.offset / pane_row_height(painter)); i < pane->rows.count;
         i++) {
        if (pane->rows.items[i].item != NO_ITEM) {
            return pane->rows.items[i].item;
        }
    }
    return NO_ITEM;
}

size_t pane_item_at(const Pane *pane, const Painter *painter, Point point) {
    const Rect inside = pane_inside(painter, pane->area);
    if (!rect_contains(inside, point)) {
        return NO_ITEM;
    }
    const size_t row =
        (size_t)((point.y - inside.y + pane->scroll.offset) / pane_row_height(painter));
    return row < pane->rows.count ? pane->rows.items[row].item : NO_ITEM;
}

bool pane_handle(Pane *pane, const Painter *painter, const Event *event) {
    return scroll_handle(&pane->scroll, painter, pane_inside(painter, pane->area), event);
}

static void draw_row_text(const Painter *painter, Point at, const PaneRow *row) {
    Font *font = painter_font(painter, FACE_FIXED);
    if (row->colour) {
        font_draw(font, &painter->canvas, at, row->text, row->colour);
        return;
    }
    Within within = row->starts;
    for (Bytes rest = row->text; rest.size;) {
        Colour colour;
        const Bytes piece = take_coloured_piece(&rest, &within, &colour);
        at.x += font_draw(font, &painter->canvas, at, piece, colour);
    }
}

static void draw_dot(const Painter *painter, Rect area, Dot dot, bool hovered) {
    const Spot centre = {(float)area.x + (float)px(painter, DOT_WIDTH) / 2,
                         (float)area.y + (float)area.height / 2};
    const float radius = 4.5F * painter->scale;
    if (dot == DOT_ENABLED) {
        canvas_disc(&painter->canvas, centre, radius, THEME_BAD);
    } else if (dot == DOT_DISABLED || hovered) {
        canvas_ring(&painter->canvas, centre, radius - 0.5F, 1.2F * painter->scale,
                    colour_with_alpha(THEME_BAD, dot ? 0xFF : 0x90));
    }
}

static void draw_row(const Pane *pane, const Painter *painter, Rect area, const PaneRow *row,
                     bool hovered) {
    const int text_x = area.x + text_offset(pane, painter);
    if (row->is_current) {
        canvas_fill(&painter->canvas, area, colour_with_alpha(THEME_ACCENT, 0x30));
        canvas_fill(&painter->canvas, (Rect){area.x, area.y, px(painter, 3), area.height},
                    THEME_ACCENT);
    } else if (hovered) {
        canvas_fill(&painter->canvas, area, THEME_CARD);
    }
    if (pane->has_dots) {
        draw_dot(painter, area, row->dot, hovered && row->margin);
    }
    if (row->margin) {
        const Rect margin = {area.x, area.y, text_x - pane_column_width(painter) - area.x,
                             area.height};
        draw_label(
            painter, margin,
            (TextStyle){row->is_current ? THEME_ACCENT : THEME_FAINT, FACE_FIXED, ALIGN_RIGHT},
            row->margin);
    }
    draw_row_text(painter, (Point){text_x, area.y + px(painter, 1)}, row);
}

void pane_draw(Pane *pane, const Painter *painter) {
    const Rect inside = draw_pane_frame(painter, pane->area, pane->title);
    const Painter clipped = painter_clipped(painter, inside);
    const int height = pane_row_height(painter);
    scroll_clamp(&pane->scroll, inside);
    const size_t hovered = pane_item_at(pane, painter, painter->pointer);
    for (size_t i = (size_t)(pane->scroll.offset / height); i < pane->rows.count; i++) {
        const Rect area = {inside.x, inside.y + (int)i * height - pane->scroll.offset, inside.width,
                           height};
        if (area.y >= rect_bottom(inside)) {
            break;
        }
        draw_row(pane, &clipped, area, &pane->rows.items[i],
                 hovered != NO_ITEM && pane->rows.items[i].item == hovered);
    }
    scroll_draw(&pane->scroll, &clipped, inside);
}
