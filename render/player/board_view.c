// The board in the window. Only the cells whose look has changed are drawn again.
#include <string.h>

#include "render/player/icons.h"
#include "render/player/state.h"

enum {
    BEACON_TIME = 650,
    BEACON_FRAME = 16,
    BEACON_REACH = 2, // cells on each side
};

int board_cell_at(const Player *player, Point point) {
    const Rect board = player->drawn.layout.board;
    const int side = player->drawn.tiles.side;
    return rect_contains(board, point)
               ? (point.y - board.y) / side * BOARD_WIDTH + (point.x - board.x) / side
               : -1;
}

Rect board_cell_area(const Player *player, int cell) {
    const Rect board = player->drawn.layout.board;
    const int side = player->drawn.tiles.side;
    return cell < 0 ? (Rect){0}
                    : (Rect){board.x + cell % BOARD_WIDTH * side,
                             board.y + cell / BOARD_WIDTH * side, side, side};
}

static Rect beacon_area(const Player *player) {
    const int reach = BEACON_REACH * player->drawn.tiles.side;
    const Rect around =
        rect_inset(board_cell_area(player, player->ui.located_cell), -reach, -reach);
    return player->ui.located_cell < 0 ? (Rect){0}
                                       : rect_intersection(around, player->drawn.layout.board);
}

static int64_t tick_beacon(Player *player, int64_t now) {
    Interface *ui = &player->ui;
    player_damage(player, beacon_area(player));
    if (player->stage->located_cell >= 0) {
        ui->located_cell = player->stage->located_cell;
        ui->located_at = now;
        player->stage->located_cell = -1;
        player_damage(player, beacon_area(player));
    } else if (now >= ui->located_at + BEACON_TIME) {
        ui->located_cell = -1;
    }
    return ui->located_cell < 0 ? NEVER : now + BEACON_FRAME;
}

// Returns whether the cell looks different.
static bool look_again(Player *player, int cell, int64_t now) {
    Drawn *drawn = &player->drawn;
    drawn->good_until[cell] = NEVER;
    const Look look = stage_look(player->stage, cell, now, &drawn->good_until[cell]);
    const bool differs = memcmp(&look, &drawn->looks[cell], sizeof look) != 0;
    drawn->looks[cell] = look;
    return differs;
}

int64_t board_view_tick(Player *player, int64_t now) {
    Stage *stage = player->stage;
    stage_advance(stage, now);
    int64_t next = stage_has_frames_left(stage) ? stage->next_frame_at : NEVER;
    Drawn *drawn = &player->drawn;
    const bool is_revised = drawn->stage_revision != stage->revision;
    drawn->stage_revision = stage->revision;
    Rect changed = {0};
    for (int cell = 0; cell < BOARD_CELLS; cell++) {
        const bool differs =
            (is_revised || now >= drawn->good_until[cell]) && look_again(player, cell, now);
        next = earlier_of(next, drawn->good_until[cell]);
        if (differs) {
            changed = rect_union(changed, board_cell_area(player, cell));
        }
        if (changed.width && (!differs || cell % BOARD_WIDTH == BOARD_WIDTH - 1)) {
            player_damage(player, changed);
            changed = (Rect){0};
        }
    }
    return earlier_of(next, tick_beacon(player, now));
}

// The cell beside the hero that a hinted arrow key points at, or -1.
static int hinted_cell(const Player *player) {
    const int direction = direction_of_key(player->ui.hint.key);
    const Object *hero = direction < 0 ? NULL : world_player(player->game.world);
    if (!hero) {
        return -1;
    }
    const int dx = step_x((uint32_t)direction);
    const int dy = step_y((uint32_t)direction);
    return is_on_board(hero->x + (Value)dx, hero->y + (Value)dy)
               ? scene_cell_of(hero) + dy * BOARD_WIDTH + dx
               : -1;
}

static Rect hint_extent(const Player *player) {
    const int reach = player->drawn.hinted_cell < 0 ? 0 : player->drawn.tiles.side / 2;
    return rect_inset(board_cell_area(player, player->drawn.hinted_cell), -reach, -reach);
}

void board_damage_hint(Player *player) {
    player_damage(player, hint_extent(player));
    player->drawn.hinted_cell = hinted_cell(player);
    player_damage(player, hint_extent(player));
}

static void draw_surround(const Player *player, const Canvas *canvas) {
    const Layout *layout = &player->drawn.layout;
    const Rect framed = rect_inset(layout->board, -layout->border, -layout->border);
    Rect rest = layout->surround;
    canvas_fill(canvas, rect_cut_top(&rest, framed.y - rest.y), THEME_BACKDROP);
    canvas_fill(canvas, rect_cut_bottom(&rest, rect_bottom(rest) - rect_bottom(framed)),
                THEME_BACKDROP);
    canvas_fill(canvas, rect_cut_left(&rest, framed.x - rest.x), THEME_BACKDROP);
    canvas_fill(canvas, rect_cut_right(&rest, rest.width - framed.width), THEME_BACKDROP);
    draw_level_border(canvas, layout->board, layout->border, player->game.world->level);
    canvas_outline(canvas, rect_inset(framed, -1, -1), 1, THEME_LINE);
}

static void draw_cells(Player *player, const Canvas *canvas) {
    Drawn *drawn = &player->drawn;
    const Rect seen = canvas->clip;
    const int first = board_cell_at(player, (Point){seen.x, seen.y});
    const int last = board_cell_at(player, (Point){rect_right(seen) - 1, rect_bottom(seen) - 1});
    for (int y = first / BOARD_WIDTH; y <= last / BOARD_WIDTH; y++) {
        for (int x = first % BOARD_WIDTH; x <= last % BOARD_WIDTH; x++) {
            const Look *look = &drawn->looks[y * BOARD_WIDTH + x];
            const Rect area = board_cell_area(player, y * BOARD_WIDTH + x);
            tiles_draw(&drawn->tiles, canvas, (Point){area.x, area.y}, player->stage->background,
                       look->pictures, look->count);
        }
    }
}

static Spot centre_of(Rect area) {
    return (Spot){(float)area.x + (float)area.width / 2, (float)area.y + (float)area.height / 2};
}

// A ring that closes in on the cell, and fades.
static void draw_beacon(const Player *player, const Canvas *canvas) {
    const Spot centre = centre_of(board_cell_area(player, player->ui.located_cell));
    const float side = (float)player->drawn.tiles.side;
    const int64_t age = earlier_of(player->drawn.time - player->ui.located_at, BEACON_TIME);
    const float left = 1 - (float)age / BEACON_TIME;
    const float radius = side * (0.75F + (BEACON_REACH - 0.5F) * left * left * left);
    const uint8_t alpha = (uint8_t)(left > 0.25F ? 255 : 4 * 255 * left);
    canvas_ring(canvas, centre, radius + side / 20, side / 5, colour_with_alpha(0, alpha / 2));
    canvas_ring(canvas, centre, radius, side / 10, colour_with_alpha(THEME_ACCENT, alpha));
}

// Near the hero's side of the cell, so that what is in it can still be seen.
static void draw_hint(const Player *player, const Canvas *canvas) {
    const uint32_t direction = (uint32_t)direction_of_key(player->ui.hint.key);
    const int side = player->drawn.tiles.side;
    Rect area = rect_inset(board_cell_area(player, player->drawn.hinted_cell), side / 4, side / 4);
    area.x -= step_x(direction) * side * 3 / 8;
    area.y -= step_y(direction) * side * 3 / 8;
    canvas_disc(canvas, centre_of(area), (float)side * 0.34F, THEME_ON_ACCENT);
    canvas_disc(canvas, centre_of(area), (float)side * 0.30F, THEME_ACCENT);
    draw_direction_arrow(canvas, area, direction, THEME_ON_ACCENT);
}

void board_view_draw(Player *player, const Painter *painter) {
    const Canvas inside = canvas_clipped(&painter->canvas, player->drawn.layout.board);
    if (memcmp(&inside.clip, &painter->canvas.clip, sizeof(Rect)) != 0) {
        draw_surround(player, &painter->canvas);
    }
    if (rect_is_empty(inside.clip)) {
        return;
    }
    draw_cells(player, &inside);
    if (player->ui.hovered_cell >= 0) {
        const Rect area = board_cell_area(player, player->ui.hovered_cell);
        canvas_outline_rounded(&inside, area, area.width / 6, px(painter, 2), 0x90FFFFFFU);
    }
    if (player->drawn.hinted_cell >= 0) {
        draw_hint(player, &inside);
    }
    if (player->ui.located_cell >= 0) {
        draw_beacon(player, &inside);
    }
}
