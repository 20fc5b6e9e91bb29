// Beside the board: the level, the counts, the inventory and the moves.
#include <stdio.h>
#include <string.h>

#include "data/mb/special_text.h"
#include "render/player/icons.h"
#include "render/player/turns.h"

// In points.
enum {
    CAPTION_HEIGHT = 24,
    MARK_SIDE = 16,
};

enum {
    // A first line that is longer than this is a paragraph, not a title.
    LONGEST_TITLE = 48,
    TALLEST_MOVE_LIST = 1 << 30,
};

static const TextStyle muted = {THEME_MUTED, FACE_SMALL, ALIGN_LEFT};

void panel_describe_level(Player *player) {
    RichText *text = &player->ui.about_level;
    const Bytes description = player->game.set->levels[player->game.level].description;
    Buffer title = {0};
    special_text_title(&title, description);
    rich_text_free(text);
    const bool has_title = title.size > 0 && title.size <= LONGEST_TITLE;
    if (!has_title) {
        buffer_truncate(&title, 0);
        buffer_format(&title, "Level %zu\n", player->game.level + 1);
        text->pen.face = FACE_HEADING;
        rich_text_add_string(text, buffer_string(&title));
        text->pen.face = FACE_BODY;
    }
    special_text_decode(text, description);
    bool has_words = false;
    for (size_t i = 0; has_title && i < text->runs.count; i++) {
        Run *run = &text->runs.items[i];
        if (has_words && (run->kind == RUN_LINE_BREAK || run->kind == RUN_RULE)) {
            break;
        }
        run->style = (TextStyle){THEME_TEXT, FACE_HEADING, ALIGN_LEFT};
        has_words = has_words || run->kind == RUN_TEXT;
    }
    player->ui.about_scroll = (Scroll){0};
    buffer_free(&title);
}

static void draw_heading(const Player *player, const Painter *painter) {
    const Game *game = &player->game;
    Rect area = player->drawn.layout.heading;
    if (game_best(game, game->level, NULL)) {
        draw_solved_mark(&painter->canvas, rect_cut_right(&area, px(painter, MARK_SIDE)));
        rect_cut_right(&area, px(painter, THEME_GAP));
    }
    const int width =
        draw_formatted(painter, area, (TextStyle){THEME_ACCENT, FACE_SMALL, ALIGN_LEFT},
                       "Level %zu of %zu", game->level + 1, game->set->level_count);
    rect_cut_left(&area, width + px(painter, THEME_PADDING));
    draw_label(painter, area, (TextStyle){THEME_FAINT, FACE_SMALL, ALIGN_RIGHT}, player->set_name);
}

static void draw_about(Player *player, const Painter *painter) {
    const Rect area = player->drawn.layout.about;
    const Painter inside = painter_clipped(painter, area);
    text_layout_draw(&player->drawn.about_level, &inside,
                     (Point){area.x, area.y - player->ui.about_scroll.offset},
                     &(TextLook){.ink = colour_mixed(THEME_MUTED, THEME_TEXT, 110),
                                 .paper = THEME_PANEL,
                                 .draw_picture = tiles_draw_inline,
                                 .context = &player->drawn.icons});
    scroll_draw(&player->ui.about_scroll, painter, area);
}

// A NULL count is one that there is not.
static void draw_count(const Painter *painter, Rect area, const char *name, const size_t *count,
                       Colour colour) {
    canvas_fill_rounded(&painter->canvas, area, px(painter, THEME_RADIUS), THEME_CARD);
    area = rect_inset(area, px(painter, 2), px(painter, 5));
    draw_label(painter, rect_cut_bottom(&area, px(painter, THEME_PADDING)),
               (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_CENTRE}, name);
    char text[24] = "–";
    if (count) {
        snprintf(text, sizeof text, "%zu", *count);
    }
    const Face face =
        label_width(painter, FACE_HEADING, text) > area.width ? FACE_SMALL : FACE_HEADING;
    draw_label(painter, area, (TextStyle){count ? colour : THEME_FAINT, face, ALIGN_CENTRE}, text);
}

static void draw_counts(const Player *player, const Painter *painter) {
    const Game *game = &player->game;
    const MbSolution *stored = game_stored_solution(game);
    const size_t moves = game_position(game);
    Bytes best;
    const bool solved = game_best(game, game->level, &best);
    Rect area = player->drawn.layout.counts;
    const int gap = px(painter, THEME_GAP);
    const int width = (area.width - 2 * gap) / 3;
    draw_count(painter, rect_cut_left(&area, width), "Moves", &moves, THEME_TEXT);
    draw_count(painter, rect_cut_right(&area, width), "Stored", stored ? &stored->keys.size : NULL,
               THEME_TEXT);
    draw_count(painter, rect_inset(area, gap, 0), "Best", solved ? &best.size : NULL, THEME_GOOD);
}

static void draw_caption(const Painter *painter, Rect below, const char *caption) {
    const int height = px(painter, CAPTION_HEIGHT);
    draw_label(painter, (Rect){below.x, below.y - height, below.width, height}, muted, caption);
}

// Entries flow like words. Moves `*slot` from one entry's place to the next one's.
static void place_entry(const Player *player, const Painter *painter, int width,
                        const InventoryEntry *entry, Rect *slot) {
    const int gap = px(painter, THEME_GAP);
    char value[8];
    snprintf(value, sizeof value, "%u", entry->value);
    slot->x += slot->width + (slot->width ? gap * 3 / 4 : 0);
    slot->width = player->drawn.icons.side + label_width(painter, FACE_BOLD, value) + gap * 5 / 2;
    slot->height = player->drawn.icons.side + gap;
    if (slot->x && rect_right(*slot) > width) {
        slot->x = 0;
        slot->y += slot->height + gap * 3 / 4;
    }
}

int panel_inventory_height(const Player *player, const Painter *painter, int width) {
    const World *world = player->game.world;
    Rect slot = {0};
    for (size_t i = 0; i < world->inventory.count; i++) {
        place_entry(player, painter, width, &world->inventory.items[i], &slot);
    }
    return rect_bottom(slot);
}

static void draw_entry(Player *player, const Painter *painter, Rect area,
                       const InventoryEntry *entry) {
    const Class *class = program_class(player->game.program, entry->class_value);
    const uint32_t picture =
        class_picture(player->game.set, class ? class->source : NULL, entry->image);
    const int margin = px(painter, THEME_GAP) / 2;
    canvas_fill_rounded(&painter->canvas, area, px(painter, THEME_RADIUS), THEME_CONTROL);
    tiles_draw(&player->drawn.icons, &painter->canvas, (Point){area.x + margin, area.y + margin}, 0,
               &picture, 1);
    rect_cut_left(&area, player->drawn.icons.side + margin);
    draw_formatted(painter, area, (TextStyle){THEME_TEXT, FACE_BOLD, ALIGN_CENTRE}, "%u",
                   entry->value);
}

static void draw_inventory(Player *player, const Painter *painter) {
    const World *world = player->game.world;
    const Rect area = player->drawn.layout.inventory;
    const int width = player->drawn.layout.counts.width;
    const Painter inside = painter_clipped(painter, area);
    draw_caption(painter, area, "Inventory");
    if (!world->inventory.count) {
        const Rect empty = {area.x, area.y, width, area.height};
        canvas_outline_rounded(&inside.canvas, empty, px(painter, THEME_RADIUS), px(painter, 1),
                               THEME_CONTROL);
        draw_label(&inside, empty, (TextStyle){THEME_FAINT, FACE_SMALL, ALIGN_CENTRE}, "Empty");
    }
    Rect slot = {0};
    for (size_t i = 0; i < world->inventory.count; i++) {
        place_entry(player, painter, width, &world->inventory.items[i], &slot);
        const Rect placed = {area.x + slot.x, area.y + slot.y - player->ui.inventory_scroll.offset,
                             slot.width, slot.height};
        if (!rect_is_empty(rect_intersection(placed, inside.canvas.clip))) {
            draw_entry(player, &inside, placed, &world->inventory.items[i]);
        }
    }
    scroll_draw(&player->ui.inventory_scroll, painter, area);
}

// The moves are a grid, so that finding those in view costs the same at any length.
typedef struct {
    int columns;
    int width;
    int height;
} MoveGrid;

static MoveGrid move_grid(const Player *player, const Painter *painter) {
    const int side = px(painter, MOVE_ROW_HEIGHT);
    const int columns = most_of(player->drawn.layout.counts.width / side, 1);
    return (MoveGrid){columns, most_of(player->drawn.layout.counts.width / columns, 1), side};
}

static int height_of_moves(MoveGrid grid, size_t count) {
    const size_t height =
        (count + (size_t)grid.columns - 1) / (size_t)grid.columns * (size_t)grid.height;
    return height < TALLEST_MOVE_LIST ? (int)height : TALLEST_MOVE_LIST;
}

void panel_follow_moves(Player *player) {
    const Painter painter = window_painter(player->window);
    const MoveGrid grid = move_grid(player, &painter);
    Scroll *scroll = &player->ui.moves_scroll;
    scroll->content_height = height_of_moves(grid, game_moves(&player->game).size);
    scroll_reveal(scroll, player->drawn.layout.moves,
                  height_of_moves(grid, game_position(&player->game)) - grid.height, grid.height);
}

// At most three characters.
static KeyLabel short_label(uint8_t key) {
    static const char *const signs[][2] = {
        {"SPACE", "Sp"},    {"ENTER", "↵"},    {"CENTER", "•"},    {"BACK", "Bk"},
        {"MULTIPLY", "n*"}, {"DECIMAL", "n."}, {"DIVIDE", "n/"},   {"SEMICOLON", ";"},
        {"EQUALS", "="},    {"COMMA", ","},    {"MINUS", "-"},     {"PERIOD", "."},
        {"SLASH", "/"},     {"TILDE", "`"},    {"OBRACKET", "["},  {"BACKSLASH", "\\"},
        {"CBRACKET", "]"},  {"QUOTE", "'"},    {"TAB", "Tb"},      {"SHIFT", "Sh"},
        {"CTRL", "Ct"},     {"BREAK", "Br"},   {"CAPSLOCK", "CL"}, {"NUMLOCK", "NL"},
        {"SCRLOCK", "SL"},
    };
    const KeyLabel full = key_label(key);
    KeyLabel label = full;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strcmp(full.text, signs[i][0]) == 0) {
            snprintf(label.text, sizeof label.text, "%s", signs[i][1]);
        }
    }
    if (strncmp(full.text, "NUMPAD", strlen("NUMPAD")) == 0) {
        snprintf(label.text, sizeof label.text, "n%c", full.text[strlen("NUMPAD")]);
    }
    return label;
}

static void draw_move(const Painter *painter, Rect area, uint8_t key, size_t number,
                      size_t position) {
    const Colour ink = number == position  ? THEME_ON_ACCENT
                       : number < position ? THEME_TEXT
                                           : THEME_FAINT;
    const Rect chip = rect_inset(area, px(painter, 1), px(painter, 1));
    if (number == position || painter_hovers(painter, area)) {
        canvas_fill_rounded(&painter->canvas, chip, px(painter, 5),
                            number == position ? THEME_ACCENT : THEME_HOVER);
    }
    const int direction = direction_of_key(key);
    if (direction >= 0) {
        draw_direction_arrow(&painter->canvas, rect_centred(chip, px(painter, 15), px(painter, 15)),
                             (unsigned)direction, ink);
    } else {
        draw_label(painter, area, (TextStyle){ink, FACE_SMALL, ALIGN_CENTRE},
                   short_label(key).text);
    }
}

static void draw_moves(const Player *player, const Painter *painter) {
    const Rect area = player->drawn.layout.moves;
    const Painter inside = painter_clipped(painter, area);
    const Bytes moves = game_moves(&player->game);
    const MoveGrid grid = move_grid(player, painter);
    const int offset = player->ui.moves_scroll.offset;
    draw_caption(painter, area, player->game.watching ? player->game.watching : "Your moves");
    if (!moves.size) {
        draw_label(&inside, (Rect){area.x, area.y, area.width, grid.height},
                   (TextStyle){THEME_FAINT, FACE_SMALL, ALIGN_LEFT}, "None yet");
    }
    for (int i = offset / grid.height * grid.columns;
         (size_t)i < moves.size && i / grid.columns * grid.height - offset < area.height; i++) {
        const Rect place = {area.x + i % grid.columns * grid.width,
                            area.y + i / grid.columns * grid.height - offset, grid.width,
                            grid.height};
        draw_move(&inside, place, moves.data[i], (size_t)i + 1, game_position(&player->game));
    }
    scroll_draw(&player->ui.moves_scroll, painter, area);
}

void panel_draw(Player *player, const Painter *painter) {
    const Rect area = player->drawn.layout.panel;
    const Painter inside = painter_clipped(painter, area);
    if (rect_is_empty(inside.canvas.clip)) {
        return;
    }
    canvas_fill(&inside.canvas, area, THEME_PANEL);
    canvas_fill(&inside.canvas, (Rect){area.x, area.y, px(painter, 1), area.height}, THEME_CONTROL);
    draw_heading(player, &inside);
    draw_about(player, &inside);
    draw_counts(player, &inside);
    draw_inventory(player, &inside);
    draw_moves(player, &inside);
}

static bool click_move(Player *player, const Painter *painter, const Event *event) {
    const Rect area = player->drawn.layout.moves;
    const MoveGrid grid = move_grid(player, painter);
    const int column = (event->at.x - area.x) / grid.width;
    const int row = (event->at.y - area.y + player->ui.moves_scroll.offset) / grid.height;
    const size_t index = (size_t)row * (size_t)grid.columns + (size_t)column;
    if (!event_is_click(event, area) || column >= grid.columns ||
        index >= game_moves(&player->game).size) {
        return false;
    }
    player_seek(player, index + 1);
    return true;
}

bool panel_handle(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    const Layout *layout = &player->drawn.layout;
    Interface *ui = &player->ui;
    if (scroll_handle(&ui->about_scroll, &painter, layout->about, event) ||
        scroll_handle(&ui->inventory_scroll, &painter, layout->inventory, event) ||
        scroll_handle(&ui->moves_scroll, &painter, layout->moves, event)) {
        player_damage(player, layout->panel);
        return true;
    }
    return click_move(player, &painter, event);
}
