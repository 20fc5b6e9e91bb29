// A card with a title, rich text that scrolls, and a row of buttons.
#pragma once

#include "render/player/actions.h"
#include "render/player/tiles.h"
#include "render/text_layout.h"
#include "render/widgets.h"

enum {
    MOST_DIALOG_BUTTONS = 3,
};

typedef struct {
    char label[40];
    Action action;
    Rect area;
} DialogButton;

// Start it as {0}.
typedef struct {
    bool is_open;
    char title[120]; // may be empty
    Colour title_colour;
    RichText text;
    DialogButton buttons[MOST_DIALOG_BUTTONS]; // from right to left
    size_t button_count;
    size_t highlighted;   // the button that Enter presses
    const char *footnote; // beside the buttons; may be NULL
    const Run *focused;   // a quiz button, chosen with a game controller

    // From dialog_place.
    TextLayout layout;
    Scroll scroll;
    Rect card;
    Rect title_area;
    Rect text_area;
    Rect footnote_area;
} Dialog;

// Empties and opens it. Add text and buttons, then place it.
void dialog_start(Dialog *dialog, Colour title_colour, const char *title_format, ...)
    PRINTF_LIKE(3, 4);
void dialog_add_button(Dialog *dialog, Action action, const char *label_format, ...)
    PRINTF_LIKE(3, 4);
void dialog_close(Dialog *dialog);

// Centres it in `room`, moving it up or down if that leaves `keep_clear` in view.
void dialog_place(Dialog *dialog, const Painter *painter, Rect room, Rect keep_clear,
                  int picture_side);
// The card with its shadow.
Rect dialog_extent(const Dialog *dialog, const Painter *painter);
void dialog_draw(Dialog *dialog, const Painter *painter, Tiles *icons);

// What a click asks for: ACTION_NONE or NULL if nothing.
Action dialog_action_clicked(const Dialog *dialog, const Event *event);
const Run *dialog_answer_clicked(const Dialog *dialog, const Painter *painter, const Event *event);
bool dialog_has_answer(const Dialog *dialog, uint8_t key);
// To the next or previous quiz button.
void dialog_move_focus(Dialog *dialog, bool forward);
// Takes Left, Right and Tab. Returns whether it used the event.
bool dialog_move_highlight(Dialog *dialog, const Event *event);

// For when there is no player: shows a message on an empty window until it is closed, the user
// quits or a file is dropped, and returns that event.
Event show_message_alone(Window *window, const char *title, const char *text);
