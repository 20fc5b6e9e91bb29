#include "render/player/state.h"

// In points.
enum {
    NARROWEST_PANEL = 216,
    USUAL_PANEL = 296,
    WIDEST_PANEL = 400,
    FOOTER_HEIGHT = 40,
    BOARD_MARGIN = 10,
    HEADING_HEIGHT = 22,
    COUNTS_HEIGHT = 52,
    CAPTION_HEIGHT = 34,
    TOOLBAR_HEIGHT = 34,
    SMALLEST_ICON = 24,
    LARGEST_ICON = 32,
};

// The border is three eighths of a cell.
static int border_for(int side) {
    return most_of(side * 3 / 8, 1);
}

static int largest_side(Rect room) {
    return most_of(
        least_of(room.width * 4 / (BOARD_WIDTH * 4 + 3), room.height * 4 / (BOARD_HEIGHT * 4 + 3)),
        1);
}

void lay_out_panel(Player *player) {
    const Painter painter = window_painter(player->window);
    Layout *layout = &player->drawn.layout;
    const int padding = px(&painter, THEME_PADDING);
    const int caption = px(&painter, CAPTION_HEIGHT);
    Rect room = rect_inset(layout->panel, padding, padding);
    layout->heading = rect_cut_top(&room, px(&painter, HEADING_HEIGHT));
    layout->toolbar = rect_cut_bottom(&room, px(&painter, TOOLBAR_HEIGHT));
    rect_cut_bottom(&room, padding * 3 / 4);

    // The description, the inventory and the moves share what is left.
    const int counts = px(&painter, COUNTS_HEIGHT);
    const int shared = room.height - counts - padding - 2 * caption;
    const int one_row = player->drawn.icons.side + px(&painter, THEME_GAP);
    const int most_about =
        least_of(shared * 3 / 5, shared - one_row - px(&painter, MOVE_ROW_HEIGHT));
    layout->about = rect_cut_top(&room, least_of(player->drawn.about_level.height, most_about));
    rect_cut_top(&room, padding);
    layout->counts = rect_cut_top(&room, counts);
    rect_cut_top(&room, caption);
    const int wanted = panel_inventory_height(player, &painter, room.width);
    layout->inventory =
        rect_cut_top(&room, clamped(wanted, one_row, (room.height - caption) * 3 / 5));
    rect_cut_top(&room, caption);
    layout->moves = room;
    layout->moves.height -= room.height % px(&painter, MOVE_ROW_HEIGHT);

    // Their scroll bars lie in the panel's padding.
    layout->about.width += padding * 7 / 8;
    layout->inventory.width += padding * 7 / 8;
    layout->moves.width += padding * 7 / 8;
    player->ui.about_scroll.content_height = player->drawn.about_level.height;
    player->ui.inventory_scroll.content_height = wanted;
    scroll_clamp(&player->ui.about_scroll, layout->about);
    scroll_clamp(&player->ui.inventory_scroll, layout->inventory);
}

void player_lay_out(Player *player) {
    const Painter painter = window_painter(player->window);
    const MbSet *set = player->game.set;
    Drawn *drawn = &player->drawn;
    Layout *layout = &drawn->layout;
    const Rect whole = painter_bounds(&painter);
    const int margin = px(&painter, BOARD_MARGIN);
    const int footer = px(&painter, FOOTER_HEIGHT);

    // The board is as large as it can be, and the panel takes up some of any width left over.
    const int least_panel =
        clamped(whole.width / 4, px(&painter, NARROWEST_PANEL), px(&painter, USUAL_PANEL));
    const Rect room = {0, 0, whole.width - least_panel, whole.height - footer};
    const int side = crisp_side(set, largest_side(rect_inset(room, margin, margin)));
    const int spare = room.width - BOARD_WIDTH * side - 2 * border_for(side) - 6 * margin;
    layout->surround = whole;
    layout->panel = rect_cut_right(
        &layout->surround, clamped(least_panel + spare, least_panel, px(&painter, WIDEST_PANEL)));
    layout->footer = rect_cut_bottom(&layout->surround, footer);
    layout->board = rect_centred(layout->surround, BOARD_WIDTH * side, BOARD_HEIGHT * side);
    layout->board.y += margin / 2;
    layout->border = border_for(side);

    tiles_prepare(&drawn->tiles, set, side);
    tiles_prepare(&drawn->icons, set,
                  px(&painter, clamped(largest_stored_side(set), SMALLEST_ICON, LARGEST_ICON)));
    text_layout_build(&drawn->about_level, &painter, &player->ui.about_level,
                      layout->panel.width - 2 * px(&painter, THEME_PADDING), drawn->icons.side);
    lay_out_panel(player);
    panel_follow_moves(player);
    notice_place(player);
    if (player->ui.sheet.is_open) {
        dialog_place(&player->ui.sheet, &painter, whole, (Rect){0}, drawn->icons.side);
    }
    player_damage_all(player);
}
