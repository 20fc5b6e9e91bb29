// The console's output, and the line where commands are typed.
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "render/debugger/state.h"
#include "render/player/key_map.h"
#include "vm/debugger/words.h"

enum {
    MAX_OUTPUT_LINES = 1000,
    MAX_TYPED_BYTES = 1000,
    TAB_WIDTH = 6,
};

static char *without_tabs(Bytes line) {
    Buffer safe = {0};
    Buffer spaced = {0};
    text_add_printable(&safe, line, PRINTABLE_LINES);
    for (size_t i = 0; i < safe.size; i++) {
        if (safe.data[i] == '\t') {
            buffer_format(&spaced, "%*s", (int)(TAB_WIDTH - spaced.size % TAB_WIDTH), "");
        } else {
            buffer_add_u8(&spaced, safe.data[i]);
        }
    }
    buffer_free(&safe);
    return buffer_take_string(&spaced);
}

void command_line_show(DebugPanel *panel, const char *lines, Colour colour) {
    __typeof__(panel->command_line.output) *output = &panel->command_line.output;
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        LIST_ADD(*output,
                 (ConsoleLine){without_tabs((Bytes){(const uint8_t *)lines, length}), colour});
        lines += length + (lines[length] == '\n');
    }
    if (output->count > MAX_OUTPUT_LINES) {
        const size_t excess = output->count - MAX_OUTPUT_LINES;
        for (size_t i = 0; i < excess; i++) {
            free(output->items[i].text);
        }
        output->count = MAX_OUTPUT_LINES;
        memmove(output->items, output->items + excess, output->count * sizeof *output->items);
    }
}

void command_line_fill_pane(DebugPanel *panel, const Painter *painter) {
    Pane *pane = &panel->panes[PANE_CONSOLE];
    pane_start(pane, "Console");
    for (size_t i = 0; i < panel->command_line.output.count; i++) {
        const ConsoleLine *line = &panel->command_line.output.items[i];
        pane_add(pane, painter,
                 (PaneRow){
                     .text = bytes_of_string(line->text), .colour = line->colour, .item = NO_ITEM});
    }
    pane_reveal_end(pane, painter);
}

void command_line_free(CommandLine *line) {
    for (size_t i = 0; i < line->history.count; i++) {
        free(line->history.items[i]);
    }
    for (size_t i = 0; i < line->output.count; i++) {
        free(line->output.items[i].text);
    }
    free(line->history.items);
    free(line->output.items);
    buffer_free(&line->text);
}

static void clear_text(CommandLine *line) {
    buffer_truncate(&line->text, 0);
    line->cursor = 0;
}

// Replaces the text from `start` up to the cursor.
static void replace_before_cursor(CommandLine *line, size_t start, Bytes text) {
    if (line->text.size - (line->cursor - start) + text.size > MAX_TYPED_BYTES) {
        return;
    }
    char *rest = copy_string(buffer_string(&line->text) + line->cursor);
    buffer_truncate(&line->text, start);
    buffer_add_bytes(&line->text, text);
    line->cursor = line->text.size;
    buffer_add_string(&line->text, rest);
    free(rest);
}

// The start of the character before the cursor, or the end of the one after it.
static size_t beside_cursor(const CommandLine *line, bool after) {
    const size_t limit = after ? line->text.size : 0;
    size_t offset = line->cursor;
    while (offset != limit) {
        offset = after ? offset + 1 : offset - 1;
        if ((line->text.data[offset] & 0xC0) != 0x80) {
            break;
        }
    }
    return offset;
}

static void submit(DebugPanel *panel) {
    CommandLine *line = &panel->command_line;
    const char *typed = buffer_string(&line->text);
    const char *command = *after_blanks_in(typed) ? typed : panel->console.repetition;
    if (command == typed) {
        LIST_ADD(line->history, copy_string(typed));
    }
    if (command) {
        panel_command(panel, "%s", command);
    }
    clear_text(line);
    line->recalled = 0;
}

static void recall(CommandLine *line, bool earlier) {
    if (earlier ? line->recalled == line->history.count : line->recalled == 0) {
        return;
    }
    line->recalled = earlier ? line->recalled + 1 : line->recalled - 1;
    clear_text(line);
    if (line->recalled) {
        replace_before_cursor(
            line, 0, bytes_of_string(line->history.items[line->history.count - line->recalled]));
    }
}

static void complete(DebugPanel *panel) {
    CommandLine *line = &panel->command_line;
    char *before = format_string("%.*s", (int)line->cursor, buffer_string(&line->text));
    Completions completions;
    console_complete(&panel->console, before, &completions);
    char *word = completions_replacement(&completions);
    if (word) {
        replace_before_cursor(line, completions.start, bytes_of_string(word));
    } else {
        Buffer list = {0};
        for (size_t i = 0; i < completions.words.count; i++) {
            buffer_format(&list, "%s  ", completions.words.items[i]);
        }
        command_line_show(panel, buffer_string(&list), THEME_MUTED);
        views_refresh(panel, false);
        buffer_free(&list);
    }
    free(word);
    completions_free(&completions);
    free(before);
}

// With nothing typed, the keys that mostly play a game do so.
static bool play_key(DebugPanel *panel, const Event *event) {
    const uint8_t key = game_key_of(event);
    const bool plays = key == KEY_SPACE || (key >= KEY_LEFT && key <= KEY_DOWN);
    if (plays && !event->control && !panel->command_line.text.size) {
        panel_command(panel, "key %s", key_label(key).text);
        return true;
    }
    return false;
}

static bool edit(CommandLine *line, const Event *event) {
    if (event_is_key(event, SDLK_BACKSPACE)) {
        replace_before_cursor(line, beside_cursor(line, false), bytes_of_string(""));
    } else if (event_is_key(event, SDLK_DELETE)) {
        const size_t start = line->cursor;
        line->cursor = beside_cursor(line, true);
        replace_before_cursor(line, start, bytes_of_string(""));
    } else if (event_is_key(event, SDLK_LEFT) || event_is_key(event, SDLK_RIGHT)) {
        line->cursor = beside_cursor(line, event->key == SDLK_RIGHT);
    } else if (event_is_key(event, SDLK_HOME) || event_is_key(event, SDLK_END)) {
        line->cursor = event->key == SDLK_END ? line->text.size : 0;
    } else if (event_is_key(event, SDLK_ESCAPE) || event_is_chord(event, SDLK_u)) {
        clear_text(line);
        line->recalled = 0;
    } else if (event_is_key(event, SDLK_UP) || event_is_chord(event, SDLK_p)) {
        recall(line, true);
    } else if (event_is_key(event, SDLK_DOWN) || event_is_chord(event, SDLK_n)) {
        recall(line, false);
    } else {
        return false;
    }
    return true;
}

bool command_line_handle(DebugPanel *panel, const Event *event) {
    CommandLine *line = &panel->command_line;
    if (event->kind == EVENT_TEXT) {
        replace_before_cursor(
            line, line->cursor,
            bytes_of_string(line->text.size ? event->text : after_blanks_in(event->text)));
    } else if (event_is_enter(event)) {
        submit(panel);
    } else if (event_is_key(event, SDLK_TAB)) {
        complete(panel);
    } else if (event_is_key(event, SDLK_PAGEUP) || event_is_key(event, SDLK_PAGEDOWN)) {
        const Painter painter = window_painter(panel->window);
        Pane *pane = &panel->panes[PANE_CONSOLE];
        scroll_handle_keys(&pane->scroll, &painter, pane_inside(&painter, pane->area), event);
    } else {
        return event->kind == EVENT_KEY && (play_key(panel, event) || edit(line, event));
    }
    return true;
}

void command_line_draw(const DebugPanel *panel, const Painter *painter) {
    const CommandLine *line = &panel->command_line;
    Font *font = painter_font(painter, FACE_FIXED);
    canvas_fill_rounded(&painter->canvas, panel->layout.prompt, px(painter, THEME_RADIUS),
                        THEME_CARD);
    Rect room = rect_inset(panel->layout.prompt, px(painter, THEME_GAP + 2), 0);
    draw_label(painter, rect_cut_left(&room, 2 * pane_column_width(painter)),
               (TextStyle){THEME_INFO, FACE_FIXED, ALIGN_LEFT}, ">");
    const Painter clipped = painter_clipped(painter, room);
    const Bytes text = buffer_bytes(&line->text);
    const int cursor = font_width(font, (Bytes){text.data, line->cursor});
    const int thickness = px(painter, 2);
    const Point at = {room.x - most_of(cursor + thickness - room.width, 0),
                      room.y + (room.height - font_height(font)) / 2};
    font_draw(font, &clipped.canvas, at, text, THEME_TEXT);
    canvas_fill(&clipped.canvas, (Rect){at.x + cursor, at.y, thickness, font_height(font)},
                THEME_INFO);
    if (!text.size) {
        rect_cut_left(&room, pane_column_width(painter));
        draw_label(painter, room, (TextStyle){THEME_FAINT, FACE_FIXED, ALIGN_LEFT},
                   "Type a command: print Xloc, watch 3,4, log, help");
    }
}
