// The debugger panel's state, for the files of this folder. Whatever a button or a click does, it
// does by a console command, so the console shows what was done and how to type it.
#pragma once

#include "render/debugger/debug_panel.h"
#include "render/debugger/pane.h"
#include "render/debugger/picture.h"
#include "vm/debugger/console.h"

typedef enum {
    PANE_SOURCE,
    PANE_BYTECODE,
    PANE_BACKTRACE,
    PANE_OPERANDS,
    PANE_CONSOLE,
    PANE_COUNT,
} PaneKind;

// In pixels. Each Pane has its own area.
typedef struct {
    Rect toolbar;
    Rect board;
    Rect inspector;
    Rect prompt;
    Rect footer;
} PanelLayout;

typedef struct {
    char *text;
    Colour colour;
} ConsoleLine;

typedef struct {
    Buffer text;
    size_t cursor;
    LIST(char *) history;
    size_t recalled; // how far back in the history the text is from
    LIST(ConsoleLine) output;
} CommandLine;

struct DebugPanel {
    Window *window;
    const char *set_name;
    Debugger *debugger;
    Console console;

    PanelLayout layout;
    Pane panes[PANE_COUNT];
    const Class *shown_class; // in the source pane
    CodePlace shown_code;     // the bytecode pane has the instructions around it
    BoardPicture *picture;
    uint32_t chosen_serial; // of the object that was clicked, or 0
    Scroll inspector_scroll;
    CommandLine command_line;
    bool shows_help;
    Scroll help_scroll;
    Rect help_area;

    int64_t running_since;
    bool wants_interruption;
    LIST(Event) postponed; // what came in during a run; each owns its text
    char *event_text;      // of the last of those to be taken
    bool has_been_drawn;
    Event ending;
};

// debug_panel.c
// Echoes a command, runs it, and shows the result.
void panel_command(DebugPanel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

// views.c
void views_lay_out(DebugPanel *panel, const Painter *painter);
// Fills the panes afresh. With `follow`, they scroll to the selected frame.
void views_refresh(DebugPanel *panel, bool follow);
bool views_handle(DebugPanel *panel, const Painter *painter, const Event *event);

// inspector.c: the board and the object.
bool inspector_handle(DebugPanel *panel, const Painter *painter, const Event *event);
void inspector_draw(DebugPanel *panel, const Painter *painter);

// controls.c: the buttons, the keys that stand for them, and the help.
bool controls_handle(DebugPanel *panel, const Painter *painter, const Event *event);
void controls_draw(DebugPanel *panel, const Painter *painter);
// It reads nothing of the debugger, which is running meanwhile.
void controls_draw_running(const DebugPanel *panel, const Painter *painter);

// command_line.c
void command_line_show(DebugPanel *panel, const char *lines, Colour colour);
void command_line_fill_pane(DebugPanel *panel, const Painter *painter);
bool command_line_handle(DebugPanel *panel, const Event *event);
void command_line_draw(const DebugPanel *panel, const Painter *painter);
void command_line_free(CommandLine *line);
