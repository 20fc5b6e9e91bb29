// Every level as a thumbnail. They are made one at a time between events, and only those in view.
#include "data/mb/special_text.h"
#include "render/player/icons.h"
#include "render/player/state.h"

// In points.
enum {
    HEADER_HEIGHT = 64,
    FOOTER_HEIGHT = 40,
    THUMBNAIL_CELL = 7,
    CARD_PADDING = 9,
    CARD_GAP = 14,
    CAPTION_LINE = 20,
    MARK_SIDE = 17,
    PROGRESS_WIDTH = 160,
};

enum {
    SLOW_START = 250, // milliseconds
};

typedef struct {
    Rect header;
    Rect area; // the part that scrolls
    Rect footer;
    Rect first; // the first card, before scrolling
    Point pitch;
    int columns;
    int count;
} Grid;

static Grid grid_of(const Player *player, const Painter *painter) {
    const int cell = px(painter, THUMBNAIL_CELL);
    const int padding = px(painter, CARD_PADDING);
    const int gap = px(painter, CARD_GAP);
    Grid grid = {.area = painter_bounds(painter), .count = (int)player->game.set->level_count};
    grid.header = rect_cut_top(&grid.area, px(painter, HEADER_HEIGHT));
    grid.footer = rect_cut_bottom(&grid.area, px(painter, FOOTER_HEIGHT));
    grid.first.width = BOARD_WIDTH * cell + 2 * padding;
    grid.first.height = BOARD_HEIGHT * cell + 2 * px(painter, CAPTION_LINE) + padding * 5 / 2;
    grid.pitch = (Point){grid.first.width + gap, grid.first.height + gap};
    grid.columns = most_of((grid.area.width - gap) / grid.pitch.x, 1);
    grid.first.x = (grid.area.width - grid.columns * grid.pitch.x + gap) / 2;
    grid.first.y = grid.area.y + gap;
    return grid;
}

static Rect card_of(const Player *player, const Grid *grid, int level) {
    Rect card = grid->first;
    card.x += level % grid->columns * grid->pitch.x;
    card.y += level / grid->columns * grid->pitch.y - player->ui.browser_scroll.offset;
    return card;
}

static int first_in_view(const Player *player, const Grid *grid) {
    return player->ui.browser_scroll.offset / grid->pitch.y * grid->columns;
}

static int end_of_view(const Player *player, const Grid *grid) {
    const int rows = grid->area.height / grid->pitch.y + 2;
    return least_of(first_in_view(player, grid) + least_of(rows * grid->columns, THUMBNAIL_SLOTS),
                    grid->count);
}

static void measure(Player *player, const Grid *grid) {
    const int rows = (grid->count + grid->columns - 1) / grid->columns;
    player->ui.browser_scroll.content_height = rows * grid->pitch.y + grid->first.y - grid->area.y;
    scroll_clamp(&player->ui.browser_scroll, grid->area);
}

static void select_level(Player *player, const Grid *grid, int level) {
    level = clamped(level, 0, grid->count - 1);
    player->ui.browser_selected = (size_t)level;
    measure(player, grid);
    scroll_reveal(&player->ui.browser_scroll, grid->area, level / grid->columns * grid->pitch.y,
                  2 * grid->pitch.y - grid->first.height);
    player_damage_all(player);
}

void browser_open(Player *player) {
    const Painter painter = window_painter(player->window);
    const Grid grid = grid_of(player, &painter);
    select_level(player, &grid, (int)player->game.level);
    show_screen(player, &browser_screen);
}

void thumbnails_free(Thumbnails *thumbnails) {
    for (size_t i = 0; i < THUMBNAIL_SLOTS; i++) {
        image_free(&thumbnails->slots[i].picture);
    }
    if (thumbnails->world) {
        world_free(thumbnails->world);
    }
    stage_free(thumbnails->stage);
    tiles_free(&thumbnails->tiles);
}

// NULL if it has not been made at this scale.
static const Image *find_thumbnail(const Player *player, const Painter *painter, int level) {
    const Thumbnail *slot = &player->drawn.thumbnails.slots[level % THUMBNAIL_SLOTS];
    const bool fits = slot->picture.width == BOARD_WIDTH * px(painter, THUMBNAIL_CELL);
    return fits && slot->level == (size_t)level ? &slot->picture : NULL;
}

static void make_thumbnail(Player *player, const Painter *painter, int level) {
    Thumbnails *thumbnails = &player->drawn.thumbnails;
    const int cell = px(painter, THUMBNAIL_CELL);
    if (!thumbnails->world) {
        thumbnails->world = world_create(player->game.program, WORLD_FORWARD_ONLY);
        thumbnails->stage = stage_create(player->game.set);
    }
    world_load(thumbnails->world, (size_t)level);
    if (!thumbnails->without_code) {
        const int64_t start = clock_now();
        world_begin(thumbnails->world);
        thumbnails->without_code = clock_now() - start > SLOW_START;
    }
    Thumbnail *slot = &thumbnails->slots[level % THUMBNAIL_SLOTS];
    image_free(&slot->picture);
    *slot = (Thumbnail){(size_t)level, image_create(BOARD_WIDTH * cell, BOARD_HEIGHT * cell)};
    const Canvas canvas = canvas_of(&slot->picture);
    tiles_prepare(&thumbnails->tiles, player->game.set, cell);
    stage_cut_to(thumbnails->stage, thumbnails->world, 0);
    stage_draw(thumbnails->stage, &thumbnails->tiles, &canvas, (Point){0, 0}, 0);
}

static int64_t tick_browser(Player *player, int64_t now) {
    enum {
        TIME_SLICE = 12
    };
    const Painter painter = window_painter(player->window);
    const Grid grid = grid_of(player, &painter);
    measure(player, &grid);
    for (int level = first_in_view(player, &grid); level < end_of_view(player, &grid); level++) {
        if (find_thumbnail(player, &painter, level)) {
            continue;
        }
        if (clock_now() - now > TIME_SLICE) {
            return now;
        }
        make_thumbnail(player, &painter, level);
        player_damage(player, card_of(player, &grid, level));
    }
    return NEVER;
}

static void draw_state_of_level(const Player *player, const Painter *painter, Rect line,
                                size_t level) {
    const Game *game = &player->game;
    const TextStyle style = {THEME_MUTED, FACE_SMALL, ALIGN_LEFT};
    Bytes best;
    if (game_best(game, level, &best)) {
        draw_solved_mark(&painter->canvas, rect_cut_right(&line, px(painter, MARK_SIDE)));
        draw_formatted(painter, line, (TextStyle){THEME_GOOD, FACE_SMALL, ALIGN_LEFT},
                       "Solved in %zu move%s", best.size, best.size == 1 ? "" : "s");
    } else {
        const bool is_begun = game->host.moves(game->host.context, level).size > 0;
        static const char *const states[2][2] = {{"", "Visited"}, {"Not solved", "Under way"}};
        draw_label(painter, line, style, states[game->is_winnable][is_begun]);
    }
}

static void draw_level_card(const Player *player, const Painter *painter, Rect card, int level) {
    const int padding = px(painter, CARD_PADDING);
    const int radius = px(painter, THEME_RADIUS * 3 / 2);
    const bool is_selected = (size_t)level == player->ui.browser_selected;
    canvas_fill_rounded(&painter->canvas, card, radius,
                        is_selected || painter_hovers(painter, card) ? THEME_CONTROL : THEME_CARD);
    if (is_selected) {
        canvas_outline_rounded(&painter->canvas, card, radius, px(painter, 2), THEME_ACCENT);
    }
    card = rect_inset(card, padding, padding);
    const Rect picture = rect_cut_top(&card, BOARD_HEIGHT * px(painter, THUMBNAIL_CELL));
    const Image *thumbnail = find_thumbnail(player, painter, level);
    if (thumbnail) {
        canvas_image(&painter->canvas, (Point){picture.x, picture.y}, thumbnail);
    } else {
        canvas_fill(&painter->canvas, picture, THEME_PANEL);
    }
    draw_state_of_level(player, painter, rect_cut_bottom(&card, px(painter, CAPTION_LINE)),
                        (size_t)level);
    Rect line = rect_cut_bottom(&card, px(painter, CAPTION_LINE));
    const int width = draw_formatted(
        painter, line, (TextStyle){THEME_ACCENT, FACE_BOLD, ALIGN_LEFT}, "%d", level + 1);
    rect_cut_left(&line, width + px(painter, THEME_GAP));
    Buffer title = {0};
    special_text_title(&title, player->game.set->levels[level].description);
    draw_label(painter, line, (TextStyle){0}, buffer_string(&title));
    buffer_free(&title);
}

// These two take what they need off the right of `room`.
static void draw_level_count(const Painter *painter, const Grid *grid, Rect *room) {
    rect_cut_right(room,
                   draw_formatted(painter, *room, (TextStyle){THEME_MUTED, FACE_BODY, ALIGN_RIGHT},
                                  "%d level%s", grid->count, grid->count == 1 ? "" : "s"));
}

static void draw_solved_count(const Player *player, const Painter *painter, const Grid *grid,
                              Rect *room) {
    int solved = 0;
    for (int level = 0; level < grid->count; level++) {
        solved += game_best(&player->game, (size_t)level, NULL);
    }
    Rect bar = rect_cut_right(room, least_of(px(painter, PROGRESS_WIDTH), room->width / 5));
    bar = rect_centred(bar, bar.width, px(painter, 6));
    canvas_fill_rounded(&painter->canvas, bar, bar.height, THEME_HOVER);
    bar.width = bar.width * solved / most_of(grid->count, 1);
    canvas_fill_rounded(&painter->canvas, bar, bar.height, THEME_GOOD);
    rect_cut_right(room, px(painter, THEME_PADDING));
    rect_cut_right(room,
                   draw_formatted(painter, *room, (TextStyle){THEME_MUTED, FACE_BODY, ALIGN_RIGHT},
                                  "%d of %d solved", solved, grid->count));
}

static void draw_header(const Player *player, const Painter *painter, const Grid *grid) {
    canvas_fill(&painter->canvas, grid->header, THEME_PANEL);
    Rect room = rect_inset(grid->header, grid->first.x, 0);
    if (player->game.is_winnable) {
        draw_solved_count(player, painter, grid, &room);
    } else {
        draw_level_count(painter, grid, &room);
    }
    rect_cut_right(&room, px(painter, THEME_PADDING));
    draw_label(painter, room, (TextStyle){THEME_TEXT, FACE_HEADING, ALIGN_LEFT}, player->set_name);
}

static void draw_browser(Player *player, const Painter *painter) {
    static const KeyHelp reminders[] = {{"← ↑ → ↓", "Choose"}, {"Enter", "Play"}, {"Esc", "Back"}};
    const Grid grid = grid_of(player, painter);
    const Painter inside = painter_clipped(painter, grid.area);
    canvas_fill(&painter->canvas, grid.area, THEME_BACKDROP);
    for (int level = first_in_view(player, &grid); level < end_of_view(player, &grid); level++) {
        const Rect card = card_of(player, &grid, level);
        if (!rect_is_empty(rect_intersection(card, inside.canvas.clip))) {
            draw_level_card(player, &inside, card, level);
        }
    }
    scroll_draw(&player->ui.browser_scroll, painter, grid.area);
    draw_header(player, painter, &grid);
    canvas_fill(&painter->canvas, grid.footer, THEME_PANEL);
    draw_key_hints(painter, rect_inset(grid.footer, grid.first.x, 0), reminders,
                   COUNT_OF(reminders));
}

static int step_of_key(const Event *event, const Grid *grid) {
    const int page = most_of(grid->area.height / grid->pitch.y, 1) * grid->columns;
    const struct {
        SDL_Keycode key;
        int step;
    } steps[] = {
        {SDLK_LEFT, -1},           {SDLK_RIGHT, 1},
        {SDLK_UP, -grid->columns}, {SDLK_DOWN, grid->columns},
        {SDLK_PAGEUP, -page},      {SDLK_PAGEDOWN, page},
        {SDLK_HOME, -grid->count}, {SDLK_END, grid->count},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (event_is_key(event, steps[i].key)) {
            return steps[i].step;
        }
    }
    return 0;
}

// -1 if none.
static int level_at(const Player *player, const Grid *grid, Point point) {
    for (int level = first_in_view(player, grid); level < end_of_view(player, grid); level++) {
        if (rect_contains(rect_intersection(card_of(player, grid, level), grid->area), point)) {
            return level;
        }
    }
    return -1;
}

static void damage_level_at(Player *player, const Grid *grid, Point point) {
    const int level = level_at(player, grid, point);
    if (level >= 0) {
        player_damage(player, card_of(player, grid, level));
    }
}

static void handle_browser(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    const Grid grid = grid_of(player, &painter);
    const int step = step_of_key(event, &grid);
    const int pointed = level_at(player, &grid, event->at);
    if (scroll_handle(&player->ui.browser_scroll, &painter, grid.area, event)) {
        player_damage_all(player);
    } else if (step) {
        select_level(player, &grid, (int)player->ui.browser_selected + step);
    } else if (event->kind == EVENT_MOTION) {
        damage_level_at(player, &grid, player->drawn.pointer);
        damage_level_at(player, &grid, event->at);
    } else if (event_is_click(event, grid.area) && pointed >= 0) {
        player_enter_level(player, (size_t)pointed);
    } else if (event->repeat) {
        return;
    } else if (event_is_enter(event) || event_is_key(event, SDLK_SPACE)) {
        player_enter_level(player, player->ui.browser_selected);
    } else if (event_is_key(event, SDLK_ESCAPE) || event_is_key(event, SDLK_F2)) {
        run_action(player, ACTION_BACK_TO_GAME);
    } else if (event_is_key(event, SDLK_F1)) {
        run_action(player, ACTION_HELP);
    }
}

const Screen browser_screen = {"Levels", handle_browser, draw_browser, tick_browser};
