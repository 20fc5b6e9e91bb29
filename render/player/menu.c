// The screens that lie over the board: the menu, the help, and a sheet of text.
#include "render/player/state.h"

// In points.
enum {
    MENU_WIDTH = 340,
    MENU_ROW = 32,
    MENU_PADDING = 10,
};

static const Action menu_actions[] = {
    ACTION_BACK_TO_GAME, ACTION_RESTART,        ACTION_HINT,        ACTION_LEVELS,
    ACTION_NEXT_LEVEL,   ACTION_PREVIOUS_LEVEL, ACTION_DESCRIPTION, ACTION_WATCH_STORED,
    ACTION_WATCH_MINE,   ACTION_DEBUG,          ACTION_MUTE,        ACTION_FULL_SCREEN,
    ACTION_HELP,         ACTION_QUIT,
};

static void draw_board_behind(Player *player, const Painter *painter) {
    Painter unpointed = *painter;
    unpointed.pointer = NO_POINTER;
    play_screen.draw(player, &unpointed);
}

static void draw_veiled_board(Player *player, const Painter *painter) {
    draw_board_behind(player, painter);
    canvas_fill(&painter->canvas, painter_bounds(painter), THEME_VEIL);
}

// The program's keys work from these screens too. The key that opened one closes it.
static bool pass_key_on(Player *player, const Event *event, Action opener) {
    const Action action = action_of_key(player, event);
    if (event_is_key(event, SDLK_ESCAPE) && !event->repeat) {
        run_action(player, ACTION_BACK_TO_GAME);
        return true;
    }
    if (action == ACTION_NONE || action_entry(action)->replay_only) {
        return false;
    }
    run_action(player, ACTION_BACK_TO_GAME);
    run_action(player, action == opener ? ACTION_NONE : action);
    return true;
}

void menu_open(Player *player) {
    player->ui.menu = (ListView){.count = COUNT_OF(menu_actions), .row_points = MENU_ROW};
    show_screen(player, &menu_screen);
}

static Rect menu_area(const Painter *painter) {
    const Rect room = rect_inset(painter_bounds(painter), 0, px(painter, 2 * MENU_PADDING));
    const int height = px(painter, MENU_ROW) * (int)COUNT_OF(menu_actions);
    return rect_centred(room, px(painter, MENU_WIDTH), least_of(height, room.height));
}

static void draw_menu_row(void *context, const Painter *painter, Rect area, size_t index) {
    const ActionEntry *entry = action_entry(menu_actions[index]);
    const bool is_available = action_is_available(context, menu_actions[index]);
    draw_label(painter, area, (TextStyle){.colour = is_available ? THEME_TEXT : THEME_FAINT},
               entry->label);
    draw_label(painter, area,
               (TextStyle){is_available ? THEME_MUTED : THEME_FAINT, FACE_SMALL, ALIGN_RIGHT},
               entry->keys);
}

static void draw_menu(Player *player, const Painter *painter) {
    const int padding = px(painter, MENU_PADDING);
    draw_veiled_board(player, painter);
    draw_card(painter, rect_inset(menu_area(painter), -padding, -padding));
    list_draw(&player->ui.menu, painter, menu_area(painter), draw_menu_row, player);
}

static void handle_menu(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    const Rect area = menu_area(&painter);
    if (pass_key_on(player, event, ACTION_MENU)) {
        return;
    }
    const ListResult result = list_handle(&player->ui.menu, &painter, area, event);
    player_damage(player, area);
    if (result == LIST_CHOSEN || (result == LIST_SELECTED && event->kind == EVENT_PRESS)) {
        run_action(player, ACTION_BACK_TO_GAME);
        run_action(player, menu_actions[player->ui.menu.selected]);
    } else if (result == LIST_UNUSED && event->kind == EVENT_PRESS) {
        run_action(player, ACTION_BACK_TO_GAME);
    }
}

const Screen menu_screen = {"Menu", handle_menu, draw_menu, NULL};

static KeyHelp help_for(Action action) {
    return (KeyHelp){action_entry(action)->keys, action_entry(action)->label};
}

static void draw_key_list(Player *player, const Painter *painter) {
    const KeyHelp entries[] = {
        {NULL, "Playing"},
        {"← ↑ → ↓", "Move; other keys are up to the set"},
        {"Click", "Walk to a cell"},
        {"Right-click", "See what is in a cell"},
        help_for(ACTION_UNDO),
        help_for(ACTION_REDO),
        help_for(ACTION_RESTART),
        {"F4", "Hint; again to play it"},
        {"Ctrl+PgDn", "Scroll a popup; Ctrl+PgUp goes back"},
        {NULL, "Levels"},
        help_for(ACTION_LEVELS),
        help_for(ACTION_DESCRIPTION),
        {"Ctrl+P Ctrl+N", "Previous or next level"},
        {NULL, "Program"},
        help_for(ACTION_MENU),
        help_for(ACTION_DEBUG),
        help_for(ACTION_FULL_SCREEN),
        help_for(ACTION_MUTE),
        {"Ctrl+↓ Ctrl+↑", "Quieter or louder"},
        help_for(ACTION_QUIT),
        {NULL, "Replays"},
        help_for(ACTION_WATCH_STORED),
        help_for(ACTION_WATCH_MINE),
        help_for(ACTION_PLAY_OR_PAUSE),
        {"← →", "Step back or forward"},
        {"↓ ↑", "Slower or faster"},
        {"Home End", "To the start or the end"},
        help_for(ACTION_TAKE_OVER),
        help_for(ACTION_STOP_WATCHING),
        {NULL, "Game controller"},
        {"Pad Stick", "Move"},
        {"A X", "Enter, Space"},
        {"B LB", "Undo"},
        {"RB", "Redo"},
        {"Y", "Restart the level"},
        {"Back Start", "All levels, menu"},
    };
    draw_board_behind(player, painter);
    player->drawn.layout.help =
        draw_scrolling_help(painter, "Keys", entries, COUNT_OF(entries), &player->ui.help_scroll);
}

static void handle_help(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    const Rect area = player->drawn.layout.help;
    if (pass_key_on(player, event, ACTION_HELP)) {
        return;
    }
    if (scroll_handle(&player->ui.help_scroll, &painter, area, event) ||
        scroll_handle_keys(&player->ui.help_scroll, &painter, area, event)) {
        player_damage(player, area);
    } else if (event->kind == EVENT_PRESS || event_is_enter(event)) {
        run_action(player, ACTION_BACK_TO_GAME);
    }
}

const Screen help_screen = {"Keys", handle_help, draw_key_list, NULL};

static void draw_sheet(Player *player, const Painter *painter) {
    draw_veiled_board(player, painter);
    dialog_draw(&player->ui.sheet, painter, &player->drawn.icons);
}

static void handle_sheet(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    Dialog *sheet = &player->ui.sheet;
    if (pass_key_on(player, event, ACTION_DESCRIPTION)) {
        return;
    }
    player_damage(player, sheet->card);
    if (scroll_handle(&sheet->scroll, &painter, sheet->text_area, event) ||
        scroll_handle_keys(&sheet->scroll, &painter, sheet->text_area, event)) {
        return;
    }
    if (event->kind == EVENT_PRESS ||
        (!event->repeat && (event_is_enter(event) || event_is_key(event, SDLK_SPACE)))) {
        run_action(player, ACTION_BACK_TO_GAME);
    }
}

const Screen sheet_screen = {NULL, handle_sheet, draw_sheet, NULL};
