// Laying out and drawing the board viewer.
#include "render/viewer/board_screen.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/text_layout.h"

#define SWATCH_PAPER 0xFF8C939BU

enum {
    HEADING_POINTS = 56,
    FOOTER_POINTS = 30,
    LIST_POINTS = 232,
    LEGEND_POINTS = 228,
    SWATCH_POINTS = 20,
    CHECK_POINTS = 14,
    CARD_POINTS = 320,
    CARD_OFFSET = 18,
    POSITION_POINTS = 190,
    MARK_POINTS = 9,
};

static const char *const action_labels[ACTION_COUNT] = {"Back", "World", "Text",
                                                        "Find", "Fit",   "Help"};

static const TextStyle plain = {0, FACE_BODY, ALIGN_LEFT};
static const TextStyle quiet = {THEME_MUTED, FACE_SMALL, ALIGN_LEFT};

char layer_key(BoardLayer layer) {
    static const char keys[] = "1234567890l";
    _Static_assert(sizeof keys == LAYER_COUNT + 1, "every layer has a key");
    return keys[layer];
}

Place board_screen_world(const BoardScreen *screen) {
    const Atlas *atlas = screen->viewing.atlas;
    size_t last = atlas->boards.count - 1;
    return (Place){.exists = atlas->boards.items[last]->joined && screen->camera.board != last,
                   .board = last};
}

static bool offers(const BoardScreen *screen, BoardAction action) {
    switch (action) {
    case ACTION_BACK:
        return screen->trail.count > 0;
    case ACTION_WORLD:
        return board_screen_world(screen).exists;
    case ACTION_TEXT:
        return screen->viewing.document != NULL;
    default:
        return true;
    }
}

BoardLayout board_screen_layout(const BoardScreen *screen, const Painter *painter) {
    BoardLayout layout = {0};
    Rect rest = painter_bounds(painter);
    int gap = px(painter, THEME_GAP);
    layout.heading = rect_inset(rect_cut_top(&rest, px(painter, HEADING_POINTS)), gap, 0);
    for (BoardAction action = ACTION_COUNT; action-- > 0;) {
        if (offers(screen, action)) {
            int width = button_width(painter, action_labels[action]);
            layout.buttons[action] = rect_centred(rect_cut_right(&layout.heading, width + gap),
                                                  width, px(painter, THEME_BUTTON_HEIGHT));
        }
    }
    layout.footer = rect_cut_bottom(&rest, px(painter, FOOTER_POINTS));
    if (screen->shows_list || screen->finding) {
        layout.list = rect_cut_left(&rest, px(painter, LIST_POINTS));
    }
    if (screen->finding) {
        layout.search = rect_cut_top(&layout.list, px(painter, THEME_BUTTON_HEIGHT) + gap);
    }
    if (screen->shows_legend) {
        layout.legend = rect_cut_right(&rest, px(painter, LEGEND_POINTS));
    }
    layout.map = rest;
    return layout;
}

BoardScene board_screen_scene(const BoardScreen *screen, const Painter *painter, Rect map) {
    return (BoardScene){
        .atlas = screen->viewing.atlas,
        .board = screen_board(screen),
        .side = screen->camera.side,
        .origin = camera_origin(&screen->camera, map),
        .hidden_layers = screen->hidden_layers,
        .fonts = painter->fonts,
        .scale = painter->scale,
    };
}

static void draw_heading(const BoardScreen *screen, const Painter *painter,
                         const BoardLayout *layout) {
    const Board *board = screen_board(screen);
    Rect area = rect_inset(layout->heading, px(painter, THEME_GAP), px(painter, THEME_GAP / 2));
    draw_label(painter, rect_cut_top(&area, area.height * 3 / 5),
               (TextStyle){0, FACE_HEADING, ALIGN_LEFT}, board_title(board));
    Buffer facts = {0};
    buffer_add_string(&facts, board->kind);
    if (board->squares) {
        buffer_format(&facts, "  ·  %d × %d", board->width, board->height);
    }
    for (const char *line = board->details; *line; line += *line == '\n') {
        size_t length = strcspn(line, "\n");
        buffer_format(&facts, "  ·  %.*s", (int)length, line);
        line += length;
    }
    draw_label(painter, area, quiet, buffer_string(&facts));
    buffer_free(&facts);
    for (BoardAction action = 0; action < ACTION_COUNT; action++) {
        if (!rect_is_empty(layout->buttons[action])) {
            draw_button(painter, layout->buttons[action], action_labels[action], BUTTON_PLAIN);
        }
    }
}

static void draw_match(void *context, const Painter *painter, Rect area, size_t index) {
    const BoardScreen *screen = context;
    const Match *match = &screen->matches.items[index];
    const Board *board = screen->viewing.atlas->boards.items[match->board];
    area = rect_inset(area, 0, px(painter, 3));
    Rect line = rect_cut_top(&area, area.height * 5 / 9);
    if (match->name) {
        int width = draw_formatted(painter, line, (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_RIGHT},
                                   "%d, %d", (int)match->spot.x, (int)match->spot.y);
        rect_cut_right(&line, width + px(painter, THEME_GAP));
    }
    draw_label(painter, line, plain, match->name ? match->name : board_title(board));
    draw_formatted(painter, area, quiet, "%zu  ·  %s", match->board + 1,
                   match->name ? board_title(board) : board->kind);
}

static void draw_search(const BoardScreen *screen, const Painter *painter,
                        const BoardLayout *layout) {
    int gap = px(painter, THEME_GAP);
    Rect box = rect_inset(layout->search, gap, gap / 2);
    canvas_fill_rounded(&painter->canvas, box, px(painter, THEME_RADIUS), THEME_BACKDROP);
    canvas_outline_rounded(&painter->canvas, box, px(painter, THEME_RADIUS), px(painter, 1),
                           THEME_ACCENT);
    box = rect_inset(box, gap, gap);
    int width = draw_label(painter, box, plain, buffer_string(&screen->words));
    canvas_fill(&painter->canvas, (Rect){box.x + width, box.y, px(painter, 1), box.height},
                THEME_TEXT);
    if (!screen->words.size) {
        draw_label(painter, rect_inset(box, gap / 2, 0), quiet, "A place, creature, item or sign");
    } else if (!screen->matches.count) {
        Rect list = rect_inset(layout->list, 2 * gap, 0);
        draw_label(painter, rect_cut_top(&list, layout->search.height), quiet, "Nothing found");
    }
}

static void draw_check(const Painter *painter, Rect area, bool ticked) {
    int side = px(painter, CHECK_POINTS);
    Rect box = rect_centred(area, side, side);
    canvas_fill_rounded(&painter->canvas, box, side / 4, ticked ? THEME_INFO : THEME_HOVER);
    static const Spot tick[] = {{0.25F, 0.52F}, {0.43F, 0.7F}, {0.75F, 0.32F}};
    Spot spots[COUNT_OF(tick)];
    for (size_t i = 0; ticked && i < COUNT_OF(tick); i++) {
        spots[i] =
            (Spot){(float)box.x + tick[i].x * (float)side, (float)box.y + tick[i].y * (float)side};
        if (i) {
            canvas_line(&painter->canvas, spots[i - 1], spots[i], (float)side / 7, THEME_BACKDROP);
        }
    }
}

static void draw_swatch(BoardScreen *screen, const Painter *painter, Rect area,
                        const LegendRow *row) {
    int side = px(painter, SWATCH_POINTS);
    Rect box = rect_centred(area, side, side);
    Canvas canvas = canvas_clipped(&painter->canvas, box);
    if (row->kind != LEGEND_TERRAIN) {
        canvas_fill_rounded(&canvas, box, side / 5,
                            row->kind == LEGEND_THING ? SWATCH_PAPER : THEME_FAINT);
    }
    if (row->kind == LEGEND_AREA) {
        canvas_outline(&canvas, rect_inset(box, side / 6, side / 6), px(painter, 2),
                       row->sprite.colour);
    } else if (row->kind == LEGEND_EDGE) {
        draw_edge(&canvas, row->sprite.id, (Point){box.x, box.y + side / 2}, false, side);
    } else {
        canvas_image(&canvas, (Point){box.x, box.y},
                     sprite_image(&screen->legend_pictures, &row->sprite, side));
    }
}

static void draw_legend_row(BoardScreen *screen, const Painter *painter, Rect area,
                            const LegendRow *row) {
    int gap = px(painter, THEME_GAP);
    if ((row->kind == LEGEND_LAYER || row->kind == LEGEND_THING) && painter_hovers(painter, area)) {
        canvas_fill_rounded(&painter->canvas, area, px(painter, THEME_RADIUS), THEME_CONTROL);
    }
    area = rect_inset(area, gap / 2, 0);
    if (row->kind == LEGEND_HEADING) {
        draw_label(painter, area, (TextStyle){THEME_MUTED, FACE_BOLD, ALIGN_LEFT}, row->name);
        return;
    }
    bool shown = !(screen->hidden_layers >> row->layer & 1);
    Rect picture = rect_cut_left(&area, px(painter, SWATCH_POINTS));
    rect_cut_left(&area, gap);
    if (row->kind == LEGEND_LAYER) {
        const char key[] = {(char)toupper(layer_key(row->layer)), '\0'};
        draw_check(painter, picture, shown);
        draw_key_cap(painter, rect_cut_right(&area, key_cap_width(painter, key)), key);
    } else {
        draw_swatch(screen, painter, picture, row);
    }
    if (row->count > 1) {
        TextStyle style = {THEME_MUTED, FACE_SMALL, ALIGN_RIGHT};
        rect_cut_right(&area, draw_formatted(painter, area, style, "%zu", row->count) + gap);
    }
    draw_label(painter, area, (TextStyle){shown ? 0 : THEME_FAINT, FACE_SMALL, ALIGN_LEFT},
               row->name);
}

static void draw_legend(BoardScreen *screen, const Painter *painter, Rect area) {
    int height = px(painter, LEGEND_ROW_POINTS);
    screen->legend_scroll.content_height = (int)screen->legend.count * height;
    scroll_clamp(&screen->legend_scroll, area);
    Painter inside = painter_clipped(painter, area);
    Rect row = rect_inset(area, px(painter, THEME_GAP), 0);
    rect_cut_right(&row, px(painter, SCROLL_BAR_WIDTH - THEME_GAP));
    row.height = height;
    row.y -= screen->legend_scroll.offset;
    for (size_t i = 0; i < screen->legend.count && row.y < rect_bottom(area);
         i++, row.y += height) {
        draw_legend_row(screen, &inside, row, &screen->legend.items[i]);
    }
    scroll_draw(&screen->legend_scroll, painter, area);
}

// The card goes below and to the right of `anchor`, or wherever else there is room.
static void draw_spot_card(const Painter *painter, const BoardScene *scene, Rect map, Spot spot,
                           Point anchor) {
    RichText text = {0};
    inspect_spot(scene, spot, &text);
    TextLayout layout = {0};
    int padding = px(painter, THEME_GAP + 2);
    int offset = px(painter, CARD_OFFSET);
    text_layout_build(&layout, painter, &text, px(painter, CARD_POINTS), 0);
    Rect card = {anchor.x + offset, anchor.y + offset, layout.used_width + 2 * padding,
                 layout.height + 2 * padding};
    if (rect_right(card) > rect_right(map)) {
        card.x = most_of(anchor.x - offset - card.width, 0);
    }
    card.y = clamped(card.y, map.y, rect_bottom(map) - card.height);
    if (text.runs.count) {
        draw_card(painter, card);
        text_layout_draw(&layout, painter, (Point){card.x + padding, card.y + padding},
                         &(TextLook){0});
    }
    text_layout_free(&layout);
    rich_text_free(&text);
}

static Spot mark_on_canvas(const BoardScreen *screen, const BoardScene *scene) {
    return (Spot){(float)scene->origin.x + screen->mark.x * (float)scene->side,
                  (float)scene->origin.y + screen->mark.y * (float)scene->side};
}

static void draw_mark(const BoardScreen *screen, const Painter *painter, const BoardScene *scene) {
    Spot centre = mark_on_canvas(screen, scene);
    float line = 3 * painter->scale;
    float radius = (float)scene->side * 0.6F + (float)px(painter, MARK_POINTS);
    canvas_ring(&painter->canvas, centre, radius + line / 2, 2 * line, THEME_BACKDROP);
    canvas_ring(&painter->canvas, centre, radius, line, THEME_ACCENT);
}

// The spot that the card and the footer are about. False if there is none.
static bool find_subject(const BoardScreen *screen, const Painter *painter, Rect map, Spot *spot) {
    *spot =
        screen->tells_mark ? screen->mark : camera_spot_at(&screen->camera, map, painter->pointer);
    return screen->tells_mark ||
           (!screen->dragged && painter_hovers(painter, map) &&
            board_contains(screen_board(screen), (int)floorf(spot->x), (int)floorf(spot->y)));
}

static void draw_map(BoardScreen *screen, const Painter *painter, Rect map) {
    Painter inside = painter_clipped(painter, map);
    BoardScene scene = board_screen_scene(screen, painter, map);
    canvas_fill(&inside.canvas, map, THEME_BACKDROP);
    board_draw(&inside.canvas, &scene, &screen->pictures);
    if (screen->has_mark) {
        draw_mark(screen, &inside, &scene);
    }
    Spot spot;
    if (!find_subject(screen, painter, map, &spot)) {
        return;
    }
    Point anchor = painter->pointer;
    if (screen->tells_mark) {
        Spot centre = mark_on_canvas(screen, &scene);
        anchor = (Point){(int)centre.x, (int)centre.y + scene.side / 2};
    } else if (scene.board->squares) {
        Rect square = {scene.origin.x + (int)spot.x * scene.side,
                       scene.origin.y + (int)spot.y * scene.side, scene.side, scene.side};
        int line = px(painter, 2);
        canvas_outline(&inside.canvas, rect_inset(square, -line, -line), line, THEME_ACCENT);
    }
    draw_spot_card(painter, &scene, map, spot, anchor);
}

static void draw_footer(const BoardScreen *screen, const Painter *painter,
                        const BoardLayout *layout) {
    static const KeyHelp hints[] = {
        {"F1", "help"},        {"+ -", "zoom"},        {"/", "find"},
        {"Tab", "next thing"}, {"PgUp PgDn", "board"},
    };
    Rect area = rect_inset(layout->footer, px(painter, THEME_PADDING), 0);
    Rect position = rect_cut_right(&area, px(painter, POSITION_POINTS));
    draw_key_hints(painter, area, hints,
                   COUNT_OF(hints) - (screen->viewing.atlas->boards.count == 1));
    TextStyle style = {THEME_MUTED, FACE_SMALL, ALIGN_RIGHT};
    Spot spot;
    if (screen_board(screen)->squares && find_subject(screen, painter, layout->map, &spot)) {
        Place place = section_at(screen_board(screen), spot);
        if (place.exists) {
            draw_formatted(painter, position, style, "%s:  x %d, y %d",
                           screen->viewing.atlas->boards.items[place.board]->kind, place.x,
                           place.y);
        } else {
            draw_formatted(painter, position, style, "x %d, y %d", (int)spot.x, (int)spot.y);
        }
    } else if (screen->viewing.warning_count) {
        style.colour = THEME_BAD;
        draw_label(painter, position, style, "Damaged: see hmesh info");
    }
}

Rect board_screen_draw_help(BoardScreen *screen, const Painter *painter) {
    const KeyHelp keys[] = {
        {NULL, "The map"},
        {"Arrows Drag", "Pan"},
        {"+ - Wheel", "Zoom"},
        {"F Home", "Fit the whole board"},
        {"Tab Shift+Tab", "Next or previous thing"},
        {"Enter Click", "Go through an entrance or stairs"},
        {"1-9 0 L", "Switch a layer"},
        {NULL, "Boards"},
        {"PgUp PgDn", "Previous or next board"},
        {"Backspace", "Back to the last board"},
        {"W", "World map; double-click a section"},
        {"/ Ctrl+F", "Find on every board"},
        {"T", "Read the text"},
        {NULL, "The window"},
        {"B", "List of boards"},
        {"K", "Layers and legend"},
        {"F7", "Full screen"},
        {"Esc", viewer_escape_label(screen->host)},
        {"Ctrl+Q", "Quit"},
    };
    return draw_scrolling_help(painter, "Viewing boards", keys, COUNT_OF(keys),
                               &screen->help_scroll);
}

void board_screen_draw(BoardScreen *screen, const Painter *painter, const BoardLayout *layout) {
    canvas_fill(&painter->canvas, painter_bounds(painter), THEME_PANEL);
    draw_heading(screen, painter, layout);
    if (!rect_is_empty(layout->list)) {
        list_draw(&screen->list, painter, layout->list, draw_match, screen);
    }
    if (screen->finding) {
        draw_search(screen, painter, layout);
    }
    if (!rect_is_empty(layout->legend)) {
        draw_legend(screen, painter, layout->legend);
    }
    draw_footer(screen, painter, layout);
    draw_map(screen, painter, layout->map);
}
