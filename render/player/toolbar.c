// The buttons under the panel, and the footer with its reminders or a replay's timeline.
#include <stdio.h>

#include "render/player/icons.h"
#include "render/player/turns.h"

// In points.
enum {
    SYMBOL_SIDE = 18,
    CONTROL_SIDE = 30,
    SPEED_WIDTH = 46,
    TRACK_HEIGHT = 4,
    KNOB_RADIUS = 7,
    ROOMY_FOOTER = 640,
};

enum {
    MOST_TOOLS = 16,
};

typedef struct {
    Action action;
    Symbol symbol;
    const char *label; // in place of the symbol, if not NULL
    Rect area;
} Tool;

typedef struct {
    Tool tools[MOST_TOOLS];
    size_t count;
    Rect track;
    Rect progress;
} Tools;

static void add_tool(Tools *tools, Rect area, Action action, Symbol symbol) {
    tools->tools[tools->count++] = (Tool){action, symbol, NULL, area};
}

static void add_panel_tools(Tools *tools, const Player *player, const Painter *painter) {
    const bool has_stored = game_stored_solution(&player->game) != NULL;
    const Tool row[] = {
        {.action = ACTION_UNDO, SYMBOL_UNDO},
        {.action = ACTION_REDO, SYMBOL_REDO},
        {.action = ACTION_RESTART, SYMBOL_RESTART},
        {.action = ACTION_HINT, SYMBOL_HINT},
        {.action = has_stored ? ACTION_WATCH_STORED : ACTION_WATCH_MINE, SYMBOL_PLAY},
        {.action = ACTION_LEVELS, SYMBOL_LEVELS},
        {.action = ACTION_MUTE, mixer_is_muted(player->mixer) ? SYMBOL_MUTED : SYMBOL_SOUND},
    };
    const int gap = px(painter, 4);
    Rect room = player->drawn.layout.toolbar;
    for (size_t i = 0; i < COUNT_OF(row); i++) {
        const int width = (room.width + gap) / (int)(COUNT_OF(row) - i) - gap;
        add_tool(tools, rect_cut_left(&room, width), row[i].action, row[i].symbol);
        rect_cut_left(&room, gap);
    }
}

static Rect footer_room(const Player *player, const Painter *painter) {
    const Layout *layout = &player->drawn.layout;
    const int width = most_of(
        layout->board.width + 2 * layout->border,
        least_of(px(painter, ROOMY_FOOTER), layout->footer.width - px(painter, THEME_PADDING)));
    return rect_centred(layout->footer, width, px(painter, CONTROL_SIDE));
}

static void add_replay_tools(Tools *tools, const Player *player, const Painter *painter) {
    const Tool row[] = {
        {.action = ACTION_TO_START, SYMBOL_TO_START},
        {.action = ACTION_STEP_BACK, SYMBOL_STEP_BACK},
        {.action = ACTION_PLAY_OR_PAUSE, player->ui.replay.playing ? SYMBOL_PAUSE : SYMBOL_PLAY},
        {.action = ACTION_STEP_FORWARD, SYMBOL_STEP_FORWARD},
        {.action = ACTION_TO_END, SYMBOL_TO_END},
    };
    const int gap = px(painter, 4);
    Rect room = footer_room(player, painter);
    const bool is_roomy = room.width >= px(painter, ROOMY_FOOTER);
    for (size_t i = 0; i < COUNT_OF(row); i++) {
        if (is_roomy || row[i].action == ACTION_PLAY_OR_PAUSE) {
            add_tool(tools, rect_cut_left(&room, room.height), row[i].action, row[i].symbol);
            rect_cut_left(&room, gap);
        }
    }
    add_tool(tools, rect_cut_right(&room, room.height), ACTION_STOP_WATCHING, SYMBOL_CLOSE);
    rect_cut_right(&room, gap);
    tools->tools[tools->count++] =
        (Tool){ACTION_TAKE_OVER, .label = "Take over",
               .area = rect_cut_right(&room, button_width(painter, "Take over") - 4 * gap)};
    rect_cut_right(&room, gap);
    tools->tools[tools->count++] = (Tool){ACTION_FASTER, .label = replay_speed_name(player),
                                          .area = rect_cut_right(&room, px(painter, SPEED_WIDTH))};
    if (is_roomy) {
        char widest[48];
        const size_t count = game_moves(&player->game).size;
        snprintf(widest, sizeof widest, "%zu / %zu", count, count);
        tools->progress = rect_cut_right(&room, label_width(painter, FACE_SMALL, widest) + 4 * gap);
    }
    tools->track = rect_inset(room, px(painter, 2 * KNOB_RADIUS), 0);
}

static Tools find_tools(const Player *player, const Painter *painter) {
    Tools tools = {0};
    add_panel_tools(&tools, player, painter);
    if (player->game.watching) {
        add_replay_tools(&tools, player, painter);
    }
    return tools;
}

static void draw_tool(const Player *player, const Painter *painter, const Tool *tool) {
    if (rect_is_empty(rect_intersection(tool->area, painter->canvas.clip))) {
        return;
    }
    const bool is_primary = tool->action == ACTION_PLAY_OR_PAUSE;
    const bool is_available = action_is_available(player, tool->action);
    draw_button(painter, tool->area, tool->label ? tool->label : "",
                is_primary     ? BUTTON_PRIMARY
                : is_available ? BUTTON_PLAIN
                               : BUTTON_DISABLED);
    if (!tool->label) {
        const int side = least_of(px(painter, SYMBOL_SIDE), tool->area.width * 3 / 5);
        draw_symbol(&painter->canvas, rect_centred(tool->area, side, side), tool->symbol,
                    is_primary     ? THEME_ON_ACCENT
                    : is_available ? THEME_TEXT
                                   : THEME_FAINT);
    }
}

static void draw_timeline(const Player *player, const Painter *painter, const Tools *tools) {
    const size_t count = game_moves(&player->game).size;
    const size_t position = game_position(&player->game);
    Rect line = rect_centred(tools->track, tools->track.width, px(painter, TRACK_HEIGHT));
    canvas_fill_rounded(&painter->canvas, line, line.height, THEME_HOVER);
    line.width = count ? (int)((size_t)line.width * position / count) : 0;
    canvas_fill_rounded(&painter->canvas, line, line.height, THEME_ACCENT);
    canvas_disc(&painter->canvas,
                (Spot){(float)rect_right(line), (float)line.y + (float)line.height / 2},
                (float)px(painter, KNOB_RADIUS), THEME_TEXT);
    draw_formatted(painter, tools->progress, (TextStyle){THEME_MUTED, FACE_SMALL, ALIGN_CENTRE},
                   "%zu / %zu", position, count);
}

// Names the button under the pointer, or else the keys that lead to all the others.
static void draw_reminders(const Player *player, const Painter *painter, const Tools *tools) {
    static const KeyHelp reminders[] = {
        {"F1", "Help"},     {"F2", "Levels"},      {"F4", "Hint"},  {"F5", "Solution"},
        {"Ctrl+Z", "Undo"}, {"Ctrl+R", "Restart"}, {"Esc", "Menu"},
    };
    Rect room = footer_room(player, painter);
    for (size_t i = 0; i < tools->count; i++) {
        if (painter_hovers(painter, tools->tools[i].area)) {
            const ActionEntry *entry = action_entry(tools->tools[i].action);
            const int width = key_cap_width(painter, entry->keys) +
                              label_width(painter, FACE_SMALL, entry->label) +
                              px(painter, THEME_GAP);
            draw_key_hints(painter, rect_cut_right(&room, width),
                           &(KeyHelp){entry->keys, entry->label}, 1);
            rect_cut_right(&room, px(painter, THEME_PADDING));
        }
    }
    draw_key_hints(painter, room, reminders, COUNT_OF(reminders));
}

void toolbar_draw(Player *player, const Painter *painter) {
    const Layout *layout = &player->drawn.layout;
    const bool shows_footer =
        !rect_is_empty(rect_intersection(layout->footer, painter->canvas.clip));
    if (!shows_footer && rect_is_empty(rect_intersection(layout->toolbar, painter->canvas.clip))) {
        return;
    }
    const Tools tools = find_tools(player, painter);
    canvas_fill(&painter->canvas, layout->footer, THEME_BACKDROP);
    for (size_t i = 0; i < tools.count; i++) {
        draw_tool(player, painter, &tools.tools[i]);
    }
    if (shows_footer && player->game.watching) {
        draw_timeline(player, painter, &tools);
    } else if (shows_footer) {
        draw_reminders(player, painter, &tools);
    }
}

static bool drag_timeline(Player *player, const Painter *painter, Rect track, const Event *event) {
    ReplayControls *replay = &player->ui.replay;
    const bool grabbed = event_is_click(event, rect_inset(track, -px(painter, KNOB_RADIUS), 0));
    replay->dragging = grabbed || (replay->dragging && event->kind != EVENT_RELEASE);
    if (!grabbed && !(replay->dragging && event->kind == EVENT_MOTION)) {
        return false;
    }
    const size_t width = (size_t)most_of(track.width, 1);
    const size_t along = (size_t)clamped(event->at.x - track.x, 0, track.width);
    player_seek(player, (along * game_moves(&player->game).size + width / 2) / width);
    return true;
}

bool toolbar_handle(Player *player, const Event *event) {
    const Painter painter = window_painter(player->window);
    const Tools tools = find_tools(player, &painter);
    for (size_t i = 0; i < tools.count; i++) {
        if (!event_is_click(event, tools.tools[i].area)) {
            continue;
        }
        if (tools.tools[i].action == ACTION_FASTER) {
            replay_next_speed(player);
        } else {
            run_action(player, tools.tools[i].action);
        }
        return true;
    }
    return player->game.watching && drag_timeline(player, &painter, tools.track, event);
}
