#include "render/widgets.h"

#include <stdio.h>
#include <string.h>

// In points.
enum {
    CAP_HEIGHT = 20,
    CAP_PADDING = 6,
    CAP_GAP = 4,
    SHADOW_LAYERS = 4,
    HELP_ROW = 25,
    HELP_COLUMN = 400,
    HELP_KEYS = 150,
    HELP_TITLE = 44,
    HELP_PADDING = 24,
};

void draw_button(const Painter *painter, Rect area, const char *label, ButtonKind kind) {
    const bool lit = kind != BUTTON_DISABLED && painter_hovers(painter, area);
    TextStyle style = {kind == BUTTON_DISABLED ? THEME_FAINT : THEME_TEXT, FACE_BODY, ALIGN_CENTRE};
    Colour fill = lit ? THEME_HOVER : THEME_CONTROL;
    if (kind == BUTTON_PRIMARY) {
        style = (TextStyle){THEME_ON_ACCENT, FACE_BOLD, ALIGN_CENTRE};
        fill = colour_mixed(THEME_ACCENT, 0xFFFFFFFFU, lit ? 80 : 0);
    }
    canvas_fill_rounded(&painter->canvas, area, px(painter, THEME_RADIUS), fill);
    draw_label(painter, area, style, label);
}

int button_width(const Painter *painter, const char *label) {
    return label_width(painter, FACE_BOLD, label) + 2 * px(painter, THEME_PADDING);
}

void draw_card(const Painter *painter, Rect area) {
    const int radius = px(painter, THEME_RADIUS * 3 / 2);
    for (int layer = 1; layer <= SHADOW_LAYERS; layer++) {
        const int spread = px(painter, 2 * layer);
        Rect shadow = rect_inset(area, -spread, -spread);
        shadow.y += spread / 2;
        canvas_outline_rounded(&painter->canvas, shadow, radius + spread, 2 * spread, 0x18000000U);
    }
    canvas_fill_rounded(&painter->canvas, area, radius, THEME_CARD);
    canvas_outline_rounded(&painter->canvas, area, radius, px(painter, 1), THEME_HOVER);
}

int key_cap_width(const Painter *painter, const char *key) {
    return most_of(label_width(painter, FACE_SMALL, key) + 2 * px(painter, CAP_PADDING),
                   px(painter, CAP_HEIGHT));
}

int draw_key_cap(const Painter *painter, Rect area, const char *key) {
    area.width = key_cap_width(painter, key);
    const Rect cap = rect_centred(area, area.width, px(painter, CAP_HEIGHT));
    canvas_fill_rounded(&painter->canvas, cap, px(painter, 4), THEME_CONTROL);
    canvas_outline_rounded(&painter->canvas, cap, px(painter, 4), px(painter, 1), THEME_HOVER);
    draw_label(painter, cap, (TextStyle){THEME_TEXT, FACE_SMALL, ALIGN_CENTRE}, key);
    return cap.width;
}

static int draw_key_caps(const Painter *painter, Rect area, const char *keys) {
    const int left = area.x;
    while (*keys) {
        char key[32];
        const size_t length = strcspn(keys, " ");
        snprintf(key, sizeof key, "%.*s", (int)length, keys);
        area.x += draw_key_cap(painter, area, key) + px(painter, CAP_GAP);
        keys += length + (keys[length] == ' ');
    }
    return area.x - left;
}

void draw_key_hints(const Painter *painter, Rect area, const KeyHelp *hints, size_t count) {
    const Painter measurer = painter_clipped(painter, (Rect){0});
    for (size_t i = 0; i < count; i++) {
        const int caps = draw_key_caps(&measurer, area, hints[i].keys) + px(painter, 2);
        const int words = label_width(painter, FACE_SMALL, hints[i].action);
        if (caps + words > area.width) {
            break;
        }
        draw_key_caps(painter, rect_cut_left(&area, caps), hints[i].keys);
        draw_label(painter, rect_cut_left(&area, words + px(painter, THEME_PADDING)),
                   (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_LEFT}, hints[i].action);
    }
}

// Where the second column starts: at the heading nearest the middle, if there is one.
static size_t help_split(const KeyHelp *entries, size_t count) {
    for (size_t distance = 0; distance < count / 2; distance++) {
        if (!entries[count / 2 + distance].keys) {
            return count / 2 + distance;
        }
        if (!entries[count / 2 - distance].keys) {
            return count / 2 - distance;
        }
    }
    return (count + 1) / 2;
}

// Returns the height.
static int draw_help_column(const Painter *painter, Rect area, const KeyHelp *entries,
                            size_t count) {
    Rect row = {area.x, area.y, area.width, px(painter, HELP_ROW)};
    for (size_t i = 0; i < count; i++, row.y += row.height) {
        if (!entries[i].keys) {
            row.y += i ? px(painter, THEME_GAP) : 0;
            draw_label(painter, row, (TextStyle){THEME_ACCENT, FACE_BOLD, ALIGN_LEFT},
                       entries[i].action);
            continue;
        }
        Rect words = row;
        const int caps = draw_key_caps(painter, row, entries[i].keys);
        rect_cut_left(&words, most_of(caps + px(painter, CAP_GAP), px(painter, HELP_KEYS)));
        draw_label(painter, words, (TextStyle){0}, entries[i].action);
    }
    return row.y - area.y;
}

static int draw_help_columns(const Painter *painter, Rect area, const KeyHelp *entries,
                             size_t count, size_t split) {
    Rect right = area;
    if (split < count) {
        right = rect_cut_right(&area, area.width / 2);
    }
    return most_of(draw_help_column(painter, area, entries, split),
                   draw_help_column(painter, right, entries + split, count - split));
}

Rect draw_scrolling_help(const Painter *painter, const char *title, const KeyHelp *entries,
                         size_t count, Scroll *scroll) {
    const Rect room =
        rect_inset(painter_bounds(painter), px(painter, THEME_PADDING), px(painter, THEME_PADDING));
    const int padding = px(painter, HELP_PADDING);
    const int frame = px(painter, HELP_TITLE) + padding * 3 / 2;
    const Painter measurer = painter_clipped(painter, (Rect){0});
    const bool is_long = draw_help_column(&measurer, room, entries, count) + frame > room.height;
    const bool is_wide = room.width >= 2 * (px(painter, HELP_COLUMN) + padding);
    const size_t split = is_long && is_wide ? help_split(entries, count) : count;
    scroll->content_height = draw_help_columns(&measurer, room, entries, count, split);

    const int width = px(painter, (HELP_COLUMN + 60) * (split < count ? 2 : 1)) + 2 * padding;
    Rect card = rect_centred(room, least_of(width, room.width),
                             least_of(scroll->content_height + frame, room.height));
    canvas_fill(&painter->canvas, painter_bounds(painter), THEME_VEIL);
    draw_card(painter, card);
    rect_cut_top(&card, padding / 2);
    rect_cut_bottom(&card, padding);
    draw_label(painter, rect_inset(rect_cut_top(&card, px(painter, HELP_TITLE)), padding, 0),
               (TextStyle){THEME_TEXT, FACE_HEADING, ALIGN_LEFT}, title);

    scroll_clamp(scroll, card);
    const Painter inside = painter_clipped(painter, card);
    Rect content = rect_inset(card, padding, 0);
    content.y -= scroll->offset;
    draw_help_columns(&inside, content, entries, count, split);
    scroll_draw(scroll, painter, card);
    return card;
}

void draw_help(const Painter *painter, const char *title, const KeyHelp *entries, size_t count) {
    draw_scrolling_help(painter, title, entries, count, &(Scroll){0});
}
