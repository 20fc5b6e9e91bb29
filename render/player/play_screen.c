// The main screen: the board, with the panel beside it and any popup over it.
#include "render/player/key_map.h"
#include "render/player/turns.h"

enum {
    // However long a film is, the level's ending is announced by then.
    LONGEST_WAIT_FOR_ENDING = 2500,
};

static bool is_asking(const Player *player) {
    return !player->game.watching && game_result(&player->game) == RESULT_PLAYING &&
           player->game.world->status.quiz_object;
}

// On a controller, the pad picks among a quiz's buttons and A answers.
static bool answer_with_pad(Player *player, const Event *event) {
    Dialog *notice = &player->ui.notice;
    if (!event->from_pad || event->control || !is_asking(player)) {
        return false;
    }
    if (event->key == SDLK_RETURN && notice->focused) {
        play_key(player, notice->focused->key);
    } else {
        dialog_move_focus(notice, event->key != SDLK_LEFT && event->key != SDLK_UP);
        player_damage(player, notice->card);
    }
    return true;
}

// A level that has ended takes no keys, so its dialog can have them.
static bool give_key_to_ending(Player *player, const Event *event, uint8_t key) {
    Dialog *notice = &player->ui.notice;
    if (game_result(&player->game) == RESULT_PLAYING) {
        return false;
    }
    if (key == KEY_ENTER) {
        run_action(player, notice->buttons[notice->highlighted].action);
    } else if (notice_is_shown(player) && dialog_move_highlight(notice, event)) {
        player_damage(player, notice->card);
    } else {
        return false;
    }
    return true;
}

static void give_key_to_game(Player *player, const Event *event, uint8_t key) {
    const Dialog *notice = &player->ui.notice;
    stop_walking(player);
    // A key that is being held down must not close what it has only just brought up.
    if (key == NO_KEY || player->game.watching || (event->repeat && notice->is_open)) {
        return;
    }
    // The answer may be on its way: some layouts need Shift for digits.
    if (is_asking(player) && is_modifier(key) && !dialog_has_answer(notice, key)) {
        return;
    }
    if (!give_key_to_ending(player, event, key) && !answer_with_pad(player, event)) {
        play_key(player, key);
    }
}

// Ctrl is a key of the game's and starts the program's chords, so the game gets it when it is let
// go without having made one.
static void handle_key(Player *player, const Event *event) {
    const uint8_t key = game_key_of(event);
    const Action action = action_of_key(player, event);
    const Dialog *notice = &player->ui.notice;
    if (key == KEY_CTRL) {
        player->ui.control_alone = player->ui.control_alone || !event->repeat;
        return;
    }
    player->ui.control_alone = false;
    if (action == ACTION_MENU && notice->buttons[0].action == ACTION_CLOSE_POPUP) {
        run_action(player, ACTION_CLOSE_POPUP);
    } else if (action != ACTION_NONE) {
        run_action(player, action);
    } else if (!event->control && !event->alt) {
        give_key_to_game(player, event, key);
    }
}

static bool handle_notice(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    Dialog *notice = &player->ui.notice;
    if (!notice_is_shown(player)) {
        return false;
    }
    if (scroll_handle(&notice->scroll, &painter, notice->text_area, event)) {
        player_damage(player, notice->card);
        return true;
    }
    if (event->kind != EVENT_PRESS || !rect_contains(notice->card, event->at)) {
        return false;
    }
    const Run *answer = dialog_answer_clicked(notice, &painter, event);
    if (answer && is_asking(player)) {
        play_key(player, answer->key);
    } else {
        run_action(player, dialog_action_clicked(notice, event));
    }
    return true;
}

static void click_board(Player *player, const Event *event) {
    const int cell = board_cell_at(player, event->at);
    if (cell < 0) {
        return;
    }
    if (event->button == SDL_BUTTON_RIGHT) {
        show_cell_contents(player, cell);
    } else if (event->button != SDL_BUTTON_LEFT || is_asking(player)) {
        return;
    } else if (player->ui.notice.buttons[0].action == ACTION_CLOSE_POPUP) {
        run_action(player, ACTION_CLOSE_POPUP);
    } else {
        walk_to(player, cell);
    }
}

static void hover_over(Player *player, int cell) {
    if (cell != player->ui.hovered_cell) {
        player_damage(player, board_cell_area(player, player->ui.hovered_cell));
        player_damage(player, board_cell_area(player, cell));
        player->ui.hovered_cell = cell;
    }
}

static void follow_pointer(Player *player, Point pointer) {
    const Layout *layout = &player->drawn.layout;
    const Rect card = notice_is_shown(player) ? player->ui.notice.card : (Rect){0};
    const Rect areas[] = {layout->panel, layout->footer, card};
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        if (rect_contains(areas[i], pointer) || rect_contains(areas[i], player->drawn.pointer)) {
            player_damage(player, areas[i]);
            player_damage(player, layout->footer);
        }
    }
    hover_over(player, rect_contains(card, pointer) ? -1 : board_cell_at(player, pointer));
}

static void handle_play(Player *player, const Event *event) {
    if (event->kind == EVENT_KEY) {
        hover_over(player, -1);
        handle_key(player, event);
    } else if (event->kind == EVENT_KEY_UP) {
        if (player->ui.control_alone && game_key_of(event) == KEY_CTRL && event->is_focused) {
            give_key_to_game(player, event, KEY_CTRL);
        }
        player->ui.control_alone = false;
    } else {
        if (event->kind == EVENT_MOTION) {
            follow_pointer(player, event->at);
        }
        if (!toolbar_handle(player, event) && !handle_notice(player, event) &&
            !panel_handle(player, event) && event->kind == EVENT_PRESS) {
            click_board(player, event);
        }
    }
}

static int64_t reveal_ending(Player *player, int64_t now) {
    const Painter painter = window_painter(player->window);
    const Stage *stage = player->stage;
    if (!player->ui.notice_waits) {
        return NEVER;
    }
    const int64_t deadline = player->ui.notice_since + LONGEST_WAIT_FOR_ENDING;
    const bool is_busy = stage_has_frames_left(stage) || now < stage_end(stage);
    if (is_busy && now < deadline) {
        return earlier_of(stage_end(stage), deadline);
    }
    player->ui.notice_waits = false;
    player_damage(player, dialog_extent(&player->ui.notice, &painter));
    return NEVER;
}

static int64_t tick_play(Player *player, int64_t now) {
    int64_t next = walk_tick(player, now);
    next = earlier_of(next, replay_tick(player, now));
    // Those may have taken a while.
    now = player->drawn.time = clock_now();
    next = earlier_of(next, board_view_tick(player, now));
    return earlier_of(next, reveal_ending(player, now));
}

static void draw_toast(const Player *player, const Painter *painter) {
    const Rect area = toast_area(player, painter);
    if (!rect_is_empty(rect_intersection(area, painter->canvas.clip))) {
        canvas_fill_rounded(&painter->canvas, area, area.height, THEME_CARD);
        canvas_outline_rounded(&painter->canvas, area, area.height, px(painter, 1), THEME_FAINT);
        draw_label(painter, rect_inset(area, px(painter, THEME_PADDING), 0),
                   (TextStyle){player->ui.toast.colour, FACE_BODY, ALIGN_CENTRE},
                   player->ui.toast.text);
    }
}

static void draw_play(Player *player, const Painter *painter) {
    const Painter on_board = painter_clipped(painter, player->drawn.layout.surround);
    if (!rect_is_empty(on_board.canvas.clip)) {
        board_view_draw(player, &on_board);
        if (notice_is_shown(player)) {
            dialog_draw(&player->ui.notice, &on_board, &player->drawn.icons);
        }
        draw_toast(player, &on_board);
    }
    panel_draw(player, painter);
    toolbar_draw(player, painter);
}

const Screen play_screen = {NULL, handle_play, draw_play, tick_play};
