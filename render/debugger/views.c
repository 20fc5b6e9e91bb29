// Where everything goes, and what the panes of code and frames hold.
#include <stdio.h>
#include <stdlib.h>

#include "render/debugger/state.h"
#include "vm/debugger/words.h"
#include "vm/language/lexer.h"

enum {
    TOOLBAR_HEIGHT = 48,
    FOOTER_HEIGHT = 30,
    PROMPT_HEIGHT = 30,
    // In hundredths.
    LEFT_SHARE = 36,
    BOARD_SHARE = 52,
    CODE_SHARE = 50,
    FRAMES_SHARE = 40, // of what is below the code
    SOURCE_SHARE = 62,
    MAX_LISTED_FRAMES = 1000,
};

// Each of these takes a share off one side, and the gap after it.
static Rect take_left(Rect *rect, int share, int gap) {
    const Rect part = rect_cut_left(rect, rect->width * share / 100);
    rect_cut_left(rect, gap);
    return part;
}

static Rect take_top(Rect *rect, int share, int gap) {
    const Rect part = rect_cut_top(rect, rect->height * share / 100);
    rect_cut_top(rect, gap);
    return part;
}

void views_lay_out(DebugPanel *panel, const Painter *painter) {
    PanelLayout *layout = &panel->layout;
    Pane *panes = panel->panes;
    const int gap = px(painter, THEME_GAP);
    Rect rest = rect_inset(painter_bounds(painter), gap, 0);
    layout->toolbar = rect_cut_top(&rest, px(painter, TOOLBAR_HEIGHT));
    layout->footer = rect_cut_bottom(&rest, px(painter, FOOTER_HEIGHT));
    layout->inspector = take_left(&rest, LEFT_SHARE, gap);
    layout->board = take_top(&layout->inspector, BOARD_SHARE, gap);
    panes[PANE_BYTECODE].area = take_top(&rest, CODE_SHARE, gap);
    panes[PANE_SOURCE].area = take_left(&panes[PANE_BYTECODE].area, SOURCE_SHARE, gap);
    panes[PANE_OPERANDS].area = take_top(&rest, FRAMES_SHARE, gap);
    panes[PANE_BACKTRACE].area = take_left(&panes[PANE_OPERANDS].area, SOURCE_SHARE, gap);
    layout->prompt = rect_cut_bottom(&rest, px(painter, PROMPT_HEIGHT));
    rect_cut_bottom(&rest, gap / 2);
    panes[PANE_CONSOLE].area = rest;
}

static Dot dot_of(const Breakpoint *breakpoint) {
    return !breakpoint ? DOT_NONE : breakpoint->is_disabled ? DOT_DISABLED : DOT_ENABLED;
}

static int digits_in(size_t number) {
    return snprintf(NULL, 0, "%zu", number);
}

// NULL unless the selected frame is in the class that is shown.
static const CodePlace *current_place(const DebugPanel *panel) {
    const Frame *frame = debugger_code_frame(panel->debugger);
    return frame && frame->self->class == panel->shown_class ? &frame->call->place : NULL;
}

static const ClassSource *shown_source(const DebugPanel *panel) {
    return panel->shown_class ? source_of_class(&panel->debugger->sources, panel->shown_class)
                              : NULL;
}

static void fill_source(DebugPanel *panel, const Painter *painter) {
    Pane *pane = &panel->panes[PANE_SOURCE];
    const ClassSource *source = shown_source(panel);
    const CodePlace *current = current_place(panel);
    pane_start(pane, "Source%s%s", source ? " of " : "",
               source ? label_of_class(source->class).text : "");
    pane->has_dots = true;
    pane->margin_columns = source ? digits_in(source->lines.count) : 0;
    if (!source) {
        pane_add_note(pane, painter, "Click an object to see its class.");
        return;
    }
    const size_t current_line = current ? line_of_place(source, *current) : 0;
    for (size_t line = 1; line <= source->lines.count; line++) {
        char number[sizeof(size_t) * 3];
        snprintf(number, sizeof number, "%zu", line);
        const Breakpoint *stop = breakpoints_on_line(&panel->debugger->breakpoints, source, line);
        pane_add(pane, painter,
                 (PaneRow){number, source->lines.items[line - 1], 0, line, dot_of(stop),
                           .is_current = line == current_line});
    }
}

// Outside the selected frame's class, the bytecode follows the top of the source.
static bool choose_shown_code(DebugPanel *panel, const Painter *painter) {
    const CodePlace *current = current_place(panel);
    const ClassSource *source = shown_source(panel);
    if (current) {
        panel->shown_code = *current;
        return true;
    }
    const size_t line = pane_top_item(&panel->panes[PANE_SOURCE], painter);
    return source && line != NO_ITEM && place_of_line(source, line, &panel->shown_code);
}

static void add_instruction(DebugPanel *panel, const Painter *painter, CodePlace place) {
    const Debugger *debugger = panel->debugger;
    const CodePlace *current = current_place(panel);
    Buffer wide = {0};
    Buffer text = {0};
    describe_instruction(&wide, debugger->program, panel->shown_class, place);
    // The pane is too narrow for the listing's columns.
    const char *rest = buffer_string(&wide);
    char *mnemonic = take_word(&rest);
    buffer_format(&text, "%-9s %s", mnemonic, rest);
    pane_add(&panel->panes[PANE_BYTECODE], painter,
             (PaneRow){address_label(place).text, buffer_bytes(&text), 0, place.address,
                       dot_of(breakpoints_at(&debugger->breakpoints, panel->shown_class, place)),
                       .is_current = current && is_same_place(*current, place)});
    free(mnemonic);
    buffer_free(&wide);
    buffer_free(&text);
}

static void fill_bytecode(DebugPanel *panel, const Painter *painter) {
    Pane *pane = &panel->panes[PANE_BYTECODE];
    pane_start(pane, "Bytecode");
    pane->has_dots = true;
    pane->margin_columns = 0;
    if (!choose_shown_code(panel, painter)) {
        pane_add_note(pane, painter, "No code.");
        return;
    }
    const ClassSource *source = shown_source(panel);
    const bool in_subroutines = panel->shown_code.in_subroutines;
    Buffer name = {0};
    describe_routine(&name, source, panel->shown_code);
    pane_start(pane, "Bytecode of %s%s", label_of_class(source->class).text, buffer_string(&name));
    buffer_free(&name);
    pane->margin_columns =
        in_subroutines + digits_in(section_of(source->class, panel->shown_code)->word_count);
    Instructions instructions = {0};
    instructions_around(source, panel->shown_code, &instructions);
    for (size_t i = 0; i < instructions.count; i++) {
        add_instruction(panel, painter,
                        (CodePlace){in_subroutines, (uint32_t)instructions.items[i].address});
    }
    free(instructions.items);
}

static void fill_backtrace(DebugPanel *panel, const Painter *painter) {
    Debugger *debugger = panel->debugger;
    Pane *pane = &panel->panes[PANE_BACKTRACE];
    const size_t count = debugger->frames.count;
    Buffer text = {0};
    pane_start(pane, "Backtrace");
    pane->margin_columns = digits_in(count - 1);
    for (size_t i = 0; i < count; i++) {
        const Frame *frame = &debugger->frames.items[i];
        if (i >= MAX_LISTED_FRAMES && i + 1 < count && i != debugger->selected_frame) {
            continue;
        }
        char number[sizeof(size_t) * 3];
        snprintf(number, sizeof number, "%zu", i);
        buffer_truncate(&text, 0);
        describe_frame(&text, &debugger->sources, debugger->machine, frame);
        pane_add(pane, painter,
                 (PaneRow){number, buffer_bytes(&text), frame->call ? THEME_TEXT : THEME_MUTED, i,
                           .is_current = i == debugger->selected_frame});
    }
    buffer_free(&text);
}

static void fill_operands(DebugPanel *panel, const Painter *painter) {
    Pane *pane = &panel->panes[PANE_OPERANDS];
    const Frame *frame = debugger_code_frame(panel->debugger);
    Operands operands = {0};
    Buffer text = {0};
    pane_start(pane, "Operand stack, top first");
    if (frame) {
        debugger_operands(panel->debugger, frame, &operands);
    }
    for (size_t i = operands.count; i-- > 0;) {
        buffer_truncate(&text, 0);
        describe_kept(&text, panel->debugger->machine->world, operands.items[i], SENSE_NUMBER);
        pane_add(pane, painter,
                 (PaneRow){.text = buffer_bytes(&text), .colour = THEME_TEXT, .item = NO_ITEM});
    }
    if (!operands.count) {
        pane_add_note(pane, painter, frame ? "Empty." : "No class code is running.");
    }
    buffer_free(&text);
    free(operands.items);
}

// A class's code is of more interest than the attributes above it.
static void scroll_to_code(DebugPanel *panel, const Painter *painter) {
    const ClassSource *source = shown_source(panel);
    CodePlace place;
    panel->panes[PANE_SOURCE].scroll.offset = 0;
    if (source && place_of_line(source, 1, &place)) {
        pane_reveal_item(&panel->panes[PANE_SOURCE], painter, line_of_place(source, place) - 1);
    }
}

void views_refresh(DebugPanel *panel, bool follow) {
    const Painter painter = window_painter(panel->window);
    const Class *before = panel->shown_class;
    panel->shown_class = console_class_in_view(&panel->console);
    fill_source(panel, &painter);
    if (panel->shown_class != before) {
        scroll_to_code(panel, &painter);
    }
    fill_bytecode(panel, &painter);
    fill_backtrace(panel, &painter);
    command_line_fill_pane(panel, &painter);
    if (follow) {
        fill_operands(panel, &painter);
    }
    for (size_t i = 0; (follow || panel->shown_class != before) && i < PANE_COUNT; i++) {
        pane_reveal_current(&panel->panes[i], &painter);
    }
}

// `where` is a line or an address.
static void toggle_breakpoint(DebugPanel *panel, const Breakpoint *existing, const char *where) {
    const Class *class = panel->shown_class;
    const Label name = label_of_class(class);
    Report report = {0};
    if (existing) {
        panel_command(panel, "delete %zu", existing->number);
    } else if (is_identifier(bytes_of_string(name.text)) &&
               find_class_named(panel->debugger->program, name.text, &report) == class) {
        panel_command(panel, "break %s:%s", name.text, where);
    } else {
        panel_command(panel, "break class#%u:%s", class->source->id, where);
    }
}

// A line without code stands for the next that has some.
static void click_line(DebugPanel *panel, size_t line) {
    const ClassSource *source = shown_source(panel);
    CodePlace place;
    if (place_of_line(source, line, &place)) {
        const size_t code_line = line_of_place(source, place);
        char *where = format_string("%zu", code_line);
        toggle_breakpoint(
            panel, breakpoints_on_line(&panel->debugger->breakpoints, source, code_line), where);
        free(where);
    }
}

static void click_instruction(DebugPanel *panel, size_t address) {
    const CodePlace place = {panel->shown_code.in_subroutines, (uint32_t)address};
    char *where = format_string("*%s", address_label(place).text);
    toggle_breakpoint(
        panel, breakpoints_at(&panel->debugger->breakpoints, panel->shown_class, place), where);
    free(where);
}

static void click_item(DebugPanel *panel, PaneKind kind, size_t item) {
    if (kind == PANE_SOURCE) {
        click_line(panel, item);
    } else if (kind == PANE_BYTECODE) {
        click_instruction(panel, item);
    } else if (kind == PANE_BACKTRACE) {
        panel->chosen_serial = 0;
        panel_command(panel, "frame %zu", item);
    }
}

bool views_handle(DebugPanel *panel, const Painter *painter, const Event *event) {
    for (PaneKind kind = 0; kind < PANE_COUNT; kind++) {
        Pane *pane = &panel->panes[kind];
        if (pane_handle(pane, painter, event)) {
            if (kind == PANE_SOURCE) {
                fill_bytecode(panel, painter);
            }
            return true;
        }
        const size_t item = pane_item_at(pane, painter, event->at);
        if (event_is_click(event, pane->area) && item != NO_ITEM) {
            click_item(panel, kind, item);
            return true;
        }
    }
    return false;
}
