#include <stdlib.h>
#include <string.h>

#include "data/reader.h"
#include "render/debugger/state.h"

enum {
    MILLISECONDS_BEFORE_NOTICE = 250, // that a command is still running
    MAX_POSTPONED_EVENTS = 4096,
};

static bool ends_visit(const Event *event) {
    return event->kind == EVENT_QUIT || event->kind == EVENT_DROP;
}

static void postpone(DebugPanel *panel, Event event) {
    if (ends_visit(&event) || panel->postponed.count < MAX_POSTPONED_EVENTS) {
        event.text =
            event.kind == EVENT_TEXT || event.kind == EVENT_DROP ? copy_string(event.text) : NULL;
        LIST_ADD(panel->postponed, event);
    }
}

// Keeps the window alive during a long run.
static bool is_interruption_wanted(void *context) {
    DebugPanel *panel = context;
    while (window_has_input(panel->window)) {
        const Event event = window_wait(panel->window, 0);
        const bool interrupts = event_is_key(&event, SDLK_ESCAPE) || event_is_chord(&event, SDLK_c);
        panel->wants_interruption |= interrupts || ends_visit(&event);
        // A key that is held down must not pile up steps for after it is let go.
        if (!interrupts && !event.repeat && event.kind != EVENT_MOTION &&
            event.kind != EVENT_NONE) {
            postpone(panel, event);
        }
    }
    if (clock_now() - panel->running_since > MILLISECONDS_BEFORE_NOTICE) {
        const Painter painter = window_painter(panel->window);
        // On opening, the window still has the game's picture.
        const Rect area = panel->has_been_drawn ? panel->layout.toolbar : painter_bounds(&painter);
        canvas_fill(&painter.canvas, area, THEME_BACKDROP);
        controls_draw_running(panel, &painter);
        window_present(panel->window, area);
        window_set_title(panel->window, "Debugger - %s - running", panel->set_name);
    }
    return panel->wants_interruption;
}

static void begin_run(DebugPanel *panel) {
    panel->running_since = clock_now();
    panel->wants_interruption = false;
}

void panel_command(DebugPanel *panel, const char *format, ...) {
    const Position before = panel->debugger->machine->position;
    const size_t frame_before = panel->debugger->selected_frame;
    const size_t listed_before = panel->console.first_listed_line;
    Buffer text = {0};
    Buffer out = {0};
    Report report = {0};
    va_list values;
    va_start(values, format);
    buffer_add_string(&text, "> ");
    buffer_format_list(&text, format, values);
    va_end(values);
    command_line_show(panel, buffer_string(&text), THEME_INFO);
    begin_run(panel);
    console_execute(&panel->console, buffer_string(&text) + strlen("> "), &out, &report);
    command_line_show(panel, buffer_string(&out), THEME_TEXT);
    command_line_show(panel, report.error, THEME_BAD);
    buffer_free(&text);
    buffer_free(&out);

    const bool moved = !is_same_position(before, panel->debugger->machine->position) ||
                       frame_before != panel->debugger->selected_frame;
    views_refresh(panel, moved);
    if (panel->console.first_listed_line != listed_before) {
        const Painter painter = window_painter(panel->window);
        pane_reveal_item(&panel->panes[PANE_SOURCE], &painter, panel->console.first_listed_line);
        views_refresh(panel, false);
    }
}

static DebugPanel *create_panel(const DebugVisit *visit) {
    DebugPanel *panel = allocate(1, sizeof *panel);
    panel->debugger = debugger_create(visit->set, visit->level_index, (Bytes){0});
    panel->debugger->interruption = (Interruption){is_interruption_wanted, panel};
    panel->picture = board_picture_create(visit->set);
    console_start(&panel->console, panel->debugger);
    return panel;
}

void debug_panel_free(DebugPanel *panel) {
    if (!panel) {
        return;
    }
    for (size_t i = 0; i < PANE_COUNT; i++) {
        pane_free(&panel->panes[i]);
    }
    for (size_t i = 0; i < panel->postponed.count; i++) {
        free((char *)panel->postponed.items[i].text);
    }
    free(panel->postponed.items);
    free(panel->event_text);
    command_line_free(&panel->command_line);
    board_picture_free(panel->picture);
    console_free(&panel->console);
    debugger_free(panel->debugger);
    free(panel);
}

// While the player keeps to the stored solution, the rest of it is there to be stepped through.
static Bytes keys_of_visit(const DebugVisit *visit) {
    const MbSolution *solution =
        mb_find_solution(visit->set, &visit->set->levels[visit->level_index]);
    const bool keeps_to_it =
        solution && solution->keys.size >= visit->keys.size &&
        bytes_equal((Bytes){solution->keys.data, visit->keys.size}, visit->keys);
    return keeps_to_it ? solution->keys : visit->keys;
}

static void begin_visit(DebugPanel *panel, Window *window, const DebugVisit *visit) {
    const Painter painter = window_painter(window);
    panel->window = window;
    panel->set_name = visit->set_name;
    panel->ending = (Event){0};
    panel->chosen_serial = 0;
    panel->shows_help = panel->has_been_drawn = false;
    board_picture_reset(panel->picture);
    views_lay_out(panel, &painter);

    begin_run(panel);
    console_load_level(&panel->console, visit->level_index, keys_of_visit(visit));
    debugger_go_to(panel->debugger, (Position){visit->played + 1, 0});
    Buffer out = {0};
    console_announce(&panel->console, &out);
    command_line_show(panel, buffer_string(&out), THEME_TEXT);
    buffer_free(&out);
    views_refresh(panel, true);
}

static void update_title(const DebugPanel *panel) {
    Debugger *debugger = panel->debugger;
    Buffer place = {0};
    describe_frame(&place, &debugger->sources, debugger->machine, debugger_frame(debugger));
    window_set_title(panel->window, "Debugger - %s - level %zu, %s", panel->set_name,
                     debugger->timeline.level_index + 1, buffer_string(&place));
    buffer_free(&place);
}

static void draw_panel(DebugPanel *panel) {
    Painter painter = window_painter(panel->window);
    const Painter over_all = painter;
    painter.pointer = panel->shows_help ? NO_POINTER : painter.pointer;
    canvas_fill(&painter.canvas, painter_bounds(&painter), THEME_BACKDROP);
    inspector_draw(panel, &painter);
    for (size_t i = 0; i < PANE_COUNT; i++) {
        pane_draw(&panel->panes[i], &painter);
    }
    command_line_draw(panel, &painter);
    controls_draw(panel, &over_all);
    window_present(panel->window, painter_bounds(&painter));
    update_title(panel);
}

static Event next_event(DebugPanel *panel) {
    if (!panel->postponed.count) {
        // The board must have been drawn before a click on it can be placed.
        if (!window_has_input(panel->window) || !panel->has_been_drawn) {
            draw_panel(panel);
            panel->has_been_drawn = true;
        }
        return window_wait(panel->window, WAIT_FOREVER);
    }
    const Event event = panel->postponed.items[0];
    memmove(panel->postponed.items, panel->postponed.items + 1,
            --panel->postponed.count * sizeof event);
    free(panel->event_text);
    panel->event_text = (char *)event.text;
    return event;
}

static void handle_event(DebugPanel *panel, const Event *event) {
    const Painter painter = window_painter(panel->window);
    if (ends_visit(event)) {
        panel->ending = *event;
    } else if (event->kind == EVENT_RESIZE) {
        views_lay_out(panel, &painter);
        views_refresh(panel, true);
        panel->has_been_drawn = false;
    } else if (!controls_handle(panel, &painter, event) && !views_handle(panel, &painter, event) &&
               !inspector_handle(panel, &painter, event)) {
        command_line_handle(panel, event);
    }
    if (panel->console.wants_to_quit) {
        panel->console.wants_to_quit = false;
        panel->ending = (Event){EVENT_KEY, event->at, .key = SDLK_ESCAPE};
    }
}

Event debug_panel_visit(DebugPanel **kept, Window *window, const DebugVisit *visit) {
    DebugPanel *panel = *kept = *kept ? *kept : create_panel(visit);
    begin_visit(panel, window, visit);
    while (panel->ending.kind == EVENT_NONE) {
        const Event event = next_event(panel);
        handle_event(panel, &event);
    }
    return panel->ending;
}
