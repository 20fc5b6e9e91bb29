// What the dialogs say: popups, endings, descriptions, and what is in a cell.
#include <stdio.h>

#include "data/mb/special_text.h"
#include "render/player/turns.h"

enum {
    MOST_OBJECTS_LISTED = 40,
};

static void add_words(RichText *text, Face face, Colour colour, const char *words) {
    text->pen = (TextStyle){colour, face, ALIGN_LEFT};
    rich_text_add_string(text, words);
    text->pen = (TextStyle){0};
}

static void add_rule(RichText *text) {
    if (text->runs.count) {
        rich_text_add_run(text, (Run){.kind = RUN_RULE});
    }
}

static void add_popup(RichText *text, const World *world) {
    if (world->status.popup_waiting) {
        special_text_decode(text, buffer_bytes(&world->popup));
    }
}

static void add_way_on(Dialog *notice, const Game *game) {
    const size_t level = level_to_go_to(game);
    if (game->world->status.destination.kind == GO_TO_SET) {
        dialog_add_button(notice, ACTION_GO_ON, "Next set");
    } else if (level == SIZE_MAX) {
        dialog_add_button(notice, ACTION_GO_ON, "All levels");
    } else if (level == game->level + 1) {
        dialog_add_button(notice, ACTION_GO_ON, "Next level");
    } else {
        dialog_add_button(notice, ACTION_GO_ON, "Go to level %zu", level + 1);
    }
}

static void add_score(RichText *text, const Game *game) {
    const size_t moves = game_position(game);
    const MbSolution *stored = game_stored_solution(game);
    Buffer score = {0};
    buffer_format(&score, "%zu move%s", moves, moves == 1 ? "" : "s");
    if (game->previous_best == SIZE_MAX || game->previous_best == moves) {
        buffer_add_string(&score, ".");
    } else if (game->win_is_best) {
        buffer_format(&score, ": a new best, down from %zu.", game->previous_best);
    } else {
        buffer_format(&score, ". Your best is %zu.", game->previous_best);
    }
    if (stored && stored->keys.size > moves) {
        buffer_format(&score, " That beats the stored solution's %zu!", stored->keys.size);
    } else if (stored && stored->keys.size < moves) {
        buffer_format(&score, " The stored solution takes %zu.", stored->keys.size);
    } else if (stored) {
        buffer_add_string(&score, " That matches the stored solution.");
    }
    add_rule(text);
    add_words(text, FACE_BODY, 0, buffer_string(&score));
    buffer_free(&score);
}

static void describe_win(Dialog *notice, const Game *game) {
    dialog_start(notice, THEME_GOOD, "Level %zu solved", game->level + 1);
    add_popup(&notice->text, game->world);
    add_score(&notice->text, game);
    add_way_on(notice, game);
    dialog_add_button(notice, ACTION_WATCH_MINE, "Watch");
    dialog_add_button(notice, ACTION_RESTART, "Play again");
}

static void describe_loss(Dialog *notice, const Game *game) {
    // Sets kill the player by going to the same level. To go anywhere else is a way out.
    const bool leads_on =
        game->world->status.destination.kind != GO_NOWHERE && level_to_go_to(game) != game->level;
    dialog_start(notice, leads_on ? THEME_INFO : THEME_BAD, "%s",
                 leads_on ? "The level ends here" : "You lost");
    add_popup(&notice->text, game->world);
    if (!notice->text.runs.count) {
        add_words(&notice->text, FACE_BODY, 0,
                  leads_on ? "It does not count as solved." : "Undo the move, or start again.");
    }
    if (leads_on) {
        add_way_on(notice, game);
    }
}

static void describe_error(Dialog *notice, const Game *game) {
    Buffer fault = {0};
    fault_describe(game->program, &game->world->status.fault, &fault);
    dialog_start(notice, THEME_BAD, "The set's code failed");
    add_words(&notice->text, FACE_FIXED, 0, buffer_string(&fault));
    add_words(&notice->text, FACE_BODY, THEME_MUTED, "\n\nF8 opens the debugger here.");
    buffer_free(&fault);
}

static void add_ways_back(Dialog *notice, const Player *player) {
    if (game_position(&player->game) > 0) {
        dialog_add_button(notice, ACTION_UNDO, "Undo");
        dialog_add_button(notice, ACTION_RESTART, "Restart");
    }
    if (!notice->button_count || game_result(&player->game) == RESULT_ERROR) {
        const bool has_next = action_is_available(player, ACTION_NEXT_LEVEL);
        dialog_add_button(notice, has_next ? ACTION_NEXT_LEVEL : ACTION_LEVELS, "%s",
                          has_next ? "Skip level" : "All levels");
    }
}

static void describe_popup(Dialog *notice, const Game *game) {
    dialog_start(notice, 0, "%s", "");
    add_popup(&notice->text, game->world);
    if (game->watching) {
        return;
    }
    if (game->world->status.quiz_object) {
        notice->footnote = "Press a key, or click your answer";
    } else {
        notice->footnote = "Any key goes on";
        dialog_add_button(notice, ACTION_CLOSE_POPUP, "OK");
    }
}

static void describe_end_of_replay(Dialog *notice, const Game *game) {
    if (game_result(game) == RESULT_ERROR) {
        describe_error(notice, game);
    } else {
        const bool is_won = game_result(game) == RESULT_WON;
        const size_t moves = game_position(game);
        char words[64];
        snprintf(words, sizeof words, "It %s in %zu move%s.", is_won ? "wins" : "loses", moves,
                 moves == 1 ? "" : "s");
        dialog_start(notice, is_won ? THEME_GOOD : THEME_BAD, "%s", game->watching);
        add_popup(&notice->text, game->world);
        add_rule(&notice->text);
        add_words(&notice->text, FACE_BODY, 0, words);
    }
    dialog_add_button(notice, ACTION_STOP_WATCHING, "Back to your game");
    dialog_add_button(notice, ACTION_PLAY_OR_PAUSE, "Watch again");
}

void notice_place(Player *player) {
    const Painter painter = window_painter(player->window);
    if (!player->ui.notice.is_open) {
        return;
    }
    const Object *hero = world_player(player->game.world);
    const int side = player->drawn.tiles.side;
    const Rect around_hero =
        hero ? rect_inset(board_cell_area(player, scene_cell_of(hero)), -side, -side) : (Rect){0};
    dialog_place(&player->ui.notice, &painter, player->drawn.layout.surround, around_hero,
                 player->drawn.icons.side);
    player_damage(player, dialog_extent(&player->ui.notice, &painter));
}

void notice_refresh(Player *player) {
    const Painter painter = window_painter(player->window);
    const Game *game = &player->game;
    const Result result = game_result(game);
    Dialog *notice = &player->ui.notice;
    player_damage(player, dialog_extent(notice, &painter));
    dialog_close(notice);
    if (result == RESULT_PLAYING) {
        if (game->world->status.popup_waiting) {
            describe_popup(notice, game);
        }
    } else if (game->watching) {
        describe_end_of_replay(notice, game);
    } else if (result == RESULT_WON) {
        describe_win(notice, game);
    } else {
        (result == RESULT_LOST ? describe_loss : describe_error)(notice, game);
        add_ways_back(notice, player);
    }
    // A popup cannot wait, since the next key would close it unseen.
    player->ui.notice_waits = result != RESULT_PLAYING;
    player->ui.notice_since = clock_now();
    notice_place(player);
}

void notice_turn_page(Player *player, SDL_Keycode key) {
    const Painter painter = window_painter(player->window);
    Dialog *notice = &player->ui.notice;
    scroll_handle_keys(&notice->scroll, &painter, notice->text_area,
                       &(Event){EVENT_KEY, .key = key});
    player_damage(player, notice->card);
}

bool notice_is_shown(const Player *player) {
    return player->ui.notice.is_open && !player->ui.notice_waits;
}

static void show_sheet(Player *player) {
    const Painter painter = window_painter(player->window);
    dialog_add_button(&player->ui.sheet, ACTION_BACK_TO_GAME, "Close");
    dialog_place(&player->ui.sheet, &painter, painter_bounds(&painter), (Rect){0},
                 player->drawn.icons.side);
    show_screen(player, &sheet_screen);
}

void player_show_message(Player *player, const char *title, const char *text) {
    dialog_start(&player->ui.sheet, THEME_TEXT, "%s", title);
    rich_text_add_string(&player->ui.sheet.text, text);
    show_sheet(player);
}

void show_description(Player *player) {
    Dialog *sheet = &player->ui.sheet;
    dialog_start(sheet, THEME_ACCENT, "Level %zu", player->game.level + 1);
    special_text_decode(&sheet->text, player->game.world->level->description);
    if (!sheet->text.runs.count) {
        add_words(&sheet->text, FACE_BODY, THEME_MUTED, "This level has no description.");
    }
    show_sheet(player);
}

static void describe_object(RichText *text, const Object *object) {
    const MbClass *class = object->class->source;
    const uint32_t image = sprite_image_at(sprite_of(object, DURING_TURN), 0, 0, &(int64_t){NEVER});
    add_rule(text);
    text->pen = (TextStyle){0};
    rich_text_add_run(text, (Run){RUN_PICTURE, .picture = {class->id, (uint16_t)image}});
    add_words(text, FACE_BODY, 0, "  ");
    add_words(text, FACE_BOLD, 0, mb_label(class->name).text);
    rich_text_add_string(text, "\n");
    class_description_decode(text, class, "[GAME]");
}

void show_cell_contents(Player *player, int cell) {
    const Value x = (Value)(cell % BOARD_WIDTH + 1);
    const Value y = (Value)(cell / BOARD_WIDTH + 1);
    Dialog *sheet = &player->ui.sheet;
    stop_walking(player);
    stage_skip(player->stage, clock_now());
    dialog_start(sheet, THEME_ACCENT, "Column %u, row %u", x, y);
    int count = 0;
    for (const Object *object = player->game.world->cells[cell_index(x, y)].top; object;
         object = object->below) {
        if (!(object->flags & (FLAG_INVISIBLE | FLAG_DESTROYED)) && count++ < MOST_OBJECTS_LISTED) {
            describe_object(&sheet->text, object);
        }
    }
    if (count > MOST_OBJECTS_LISTED || !count) {
        add_rule(&sheet->text);
        add_words(&sheet->text, FACE_BODY, THEME_MUTED,
                  count ? "There are more below these." : "There is nothing here.");
    }
    show_sheet(player);
}
