// The step buttons and their keys, the status, the reminders and the help.
#include "render/debugger/state.h"

enum {
    ARROW_WIDTH = 30, // of the part of a button that goes backwards
    NARROW_ARROW_WIDTH = 18,
    NARROW_WINDOW = 1000,
    NARROWEST_ARROW_WIDTH = 13,
    NARROWEST_WINDOW = 700,
    CLOSE_WIDTH = 64,
};

// Each has a half for each direction.
static const struct {
    const char *label;
    SDL_Keycode key;
    const char *commands[2]; // by Heading
} steps[] = {
    {"Run", SDLK_F5, {"continue", "reverse-continue"}},
    {"Move", SDLK_F6, {"next-move", "reverse-move"}},
    {"Instruction", SDLK_F9, {"stepi", "reverse-stepi"}},
    {"Over", SDLK_F10, {"next", "reverse-next"}},
    {"Into", SDLK_F11, {"step", "reverse-step"}},
    {"Out", SDLK_F12, {"finish", "reverse-finish"}},
};

static const KeyHelp reminders[] = {
    {"F1", "Help"},     {"F5", "Run"},
    {"F6", "Move"},     {"F9", "Instruction"},
    {"F10", "Over"},    {"F11", "Into"},
    {"F12", "Out"},     {"Shift", "Backwards"},
    {"Arrows", "Play"}, {"F8", "Back to the game"},
};

static const KeyHelp help[] = {
    {NULL, "Running; with Shift, backwards"},
    {"F5", "To a breakpoint, an error or the end"},
    {"F6", "One move"},
    {"F9", "One instruction"},
    {"F10", "One line, over what it sets off"},
    {"F11", "One line, into messages and subroutines"},
    {"F12", "Out of the selected frame"},
    {"Arrows Space", "Play that key"},
    {"Esc", "Break into a long run"},
    {"F8 Esc", "Back to the game, as you left it"},
    {NULL, "The mouse"},
    {"Click", "On code: set or clear a breakpoint"},
    {"Click", "On a frame: select it"},
    {"Click", "On the board: choose an object"},
    {"Click", "On an attribute or variable: watch it"},
    {"Right-click", "On the board: watch the cell"},
    {NULL, "Typing"},
    {"Enter", "Run the command; \"help\" lists them"},
    {"Tab", "Complete a word"},
    {"Ctrl+P Ctrl+N", "Earlier and later commands"},
    {"PgUp PgDn", "Scroll the console"},
};

static Rect button_row(const DebugPanel *panel, const Painter *painter) {
    const Rect toolbar = panel->layout.toolbar;
    return rect_centred(toolbar, toolbar.width, px(painter, THEME_BUTTON_HEIGHT));
}

static int arrow_width(const Painter *painter) {
    const int width = painter->canvas.image.width;
    return px(painter, width < px(painter, NARROWEST_WINDOW) ? NARROWEST_ARROW_WIDTH
                       : width < px(painter, NARROW_WINDOW)  ? NARROW_ARROW_WIDTH
                                                             : ARROW_WIDTH);
}

// Takes the next button off the left of the row.
static void take_halves(Rect *row, const Painter *painter, size_t step, Rect halves[2]) {
    const int arrow = arrow_width(painter);
    halves[BACKWARDS] = rect_cut_left(row, arrow);
    rect_cut_left(row, px(painter, 2));
    halves[FORWARDS] =
        rect_cut_left(row, arrow / 3 + label_width(painter, FACE_BODY, steps[step].label) + arrow);
    rect_cut_left(row, arrow / 3);
}

static bool can_go(const DebugPanel *panel, Heading heading) {
    const Machine *machine = panel->debugger->machine;
    return heading == FORWARDS ? !machine_is_at_end(machine)
                               : is_earlier((Position){0}, machine->position);
}

static void draw_half(const Painter *painter, Rect area, const char *label, Heading heading,
                      bool enabled) {
    const Colour ink = enabled ? THEME_TEXT : THEME_FAINT;
    draw_button(painter, area, "", enabled ? BUTTON_PLAIN : BUTTON_DISABLED);
    const Rect arrow = rect_cut_right(&area, arrow_width(painter));
    const Spot centre = {(float)arrow.x + (float)arrow.width / 2,
                         (float)arrow.y + (float)arrow.height / 2};
    const float size = 5 * painter->scale;
    const float reach = heading == FORWARDS ? size : -size;
    const Spot corners[] = {{centre.x + reach, centre.y},
                            {centre.x - reach * 0.7F, centre.y - size},
                            {centre.x - reach * 0.7F, centre.y + size}};
    canvas_polygon(&painter->canvas, corners, COUNT_OF(corners), ink);
    if (heading == FORWARDS) {
        draw_label(painter, area, (TextStyle){ink, FACE_BODY, ALIGN_RIGHT}, label);
    }
}

static Colour describe_status(Buffer *out, const DebugPanel *panel) {
    const Machine *machine = panel->debugger->machine;
    const Status *status = &machine->world->status;
    const size_t used = debugger_keys_used(panel->debugger);
    if (status->result == RESULT_ERROR) {
        buffer_format(out, "%s: %s", fault_name(status->fault.kind), status->fault.detail);
        return THEME_BAD;
    }
    if (machine->position.turn == 0) {
        buffer_format(out, "%s the level's start", machine->position.moment ? "In" : "Before");
    } else {
        buffer_format(out, "%s move %zu of %zu", machine->position.moment ? "In" : "After", used,
                      machine->timeline->keys.size);
    }
    if (status->result != RESULT_PLAYING) {
        buffer_format(out, ": %s", result_name(status->result));
        return status->result == RESULT_WON ? THEME_GOOD : THEME_BAD;
    }
    buffer_add_string(out, status->popup_waiting ? ", with a popup open" : "");
    return THEME_TEXT;
}

static Rect close_area(const DebugPanel *panel, const Painter *painter) {
    Rect row = button_row(panel, painter);
    return rect_cut_right(&row, px(painter, CLOSE_WIDTH));
}

static Rect left_of_close(const DebugPanel *panel, const Painter *painter) {
    Rect row = button_row(panel, painter);
    rect_cut_right(&row, px(painter, CLOSE_WIDTH + THEME_PADDING));
    return row;
}

void controls_draw(DebugPanel *panel, const Painter *painter) {
    Rect row = left_of_close(panel, painter);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Rect halves[2];
        take_halves(&row, painter, i, halves);
        for (Heading heading = FORWARDS; heading <= BACKWARDS; heading++) {
            const Painter clipped = painter_clipped(painter, halves[heading]);
            draw_half(&clipped, halves[heading], steps[i].label, heading, can_go(panel, heading));
        }
    }
    Buffer status = {0};
    const Colour colour = describe_status(&status, panel);
    draw_label(painter, row, (TextStyle){colour, FACE_BOLD, ALIGN_RIGHT}, buffer_string(&status));
    buffer_free(&status);
    draw_button(painter, close_area(panel, painter), "Close", BUTTON_PLAIN);
    draw_key_hints(painter, panel->layout.footer, reminders, COUNT_OF(reminders));
    if (panel->shows_help) {
        panel->help_area =
            draw_scrolling_help(painter, "The debugger", help, COUNT_OF(help), &panel->help_scroll);
    }
}

void controls_draw_running(const DebugPanel *panel, const Painter *painter) {
    const Rect row = button_row(panel, painter);
    canvas_fill_rounded(&painter->canvas, row, px(painter, THEME_RADIUS), THEME_ACCENT);
    draw_label(painter, row, (TextStyle){THEME_ON_ACCENT, FACE_BOLD, ALIGN_CENTRE},
               "Running. Esc breaks in.");
}

static void handle_help(DebugPanel *panel, const Painter *painter, const Event *event) {
    if (!scroll_handle(&panel->help_scroll, painter, panel->help_area, event) &&
        !scroll_handle_keys(&panel->help_scroll, painter, panel->help_area, event) &&
        (event->kind == EVENT_PRESS || (event->kind == EVENT_KEY && !event->repeat))) {
        panel->shows_help = false;
    }
}

static bool handle_step(DebugPanel *panel, const Painter *painter, const Event *event) {
    Rect row = left_of_close(panel, painter);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Rect halves[2];
        take_halves(&row, painter, i, halves);
        for (Heading heading = FORWARDS; heading <= BACKWARDS; heading++) {
            if (event_is_click(event, halves[heading]) ||
                (event_is_key(event, steps[i].key) && event->shift == (heading == BACKWARDS))) {
                panel_command(panel, "%s", steps[i].commands[heading]);
                return true;
            }
        }
    }
    return false;
}

bool controls_handle(DebugPanel *panel, const Painter *painter, const Event *event) {
    const bool escapes = event_is_key(event, SDLK_ESCAPE) && !panel->command_line.text.size;
    if (panel->shows_help) {
        handle_help(panel, painter, event);
    } else if (event_is_key(event, SDLK_F1)) {
        panel->shows_help = true;
    } else if (((escapes || event_is_key(event, SDLK_F8)) && !event->repeat) ||
               event_is_click(event, close_area(panel, painter))) {
        panel->ending = (Event){EVENT_KEY, event->at, .key = SDLK_ESCAPE};
    } else {
        return handle_step(panel, painter, event);
    }
    return true;
}
