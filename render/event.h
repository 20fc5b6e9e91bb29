// Input, as screens get it.
#pragma once

#include "render/geometry.h"
#include "render/sdl.h"

typedef enum {
    EVENT_NONE,   // the wait timed out, or window_wake ended it
    EVENT_QUIT,   // the close button or Ctrl+Q
    EVENT_RESIZE, // the size or scale changed and the picture is lost: lay out and draw it all
    EVENT_KEY,
    EVENT_KEY_UP,
    EVENT_TEXT, // what the keys typed
    EVENT_PRESS,
    EVENT_RELEASE,
    EVENT_MOTION,
    EVENT_WHEEL,
    EVENT_DROP, // a file was dropped on the window
    EVENT_PAD,  // a game controller's button; its left stick counts as the direction pad
} EventKind;

typedef struct {
    EventKind kind;
    Point at; // the pointer, in pixels, for every kind

    SDL_Keycode key; // the number pad gives Enter, and arrows and so on unless it gives digits
    SDL_Scancode scancode;
    bool control; // these three are set for every kind
    bool shift;
    bool alt;
    bool num_lock;
    bool repeat;     // of a key or a direction that is held down
    bool is_focused; // false for the releases that SDL makes up when the window loses the keyboard
    bool from_pad;   // for a screen that turns EVENT_PAD into keys

    int button; // SDL_BUTTON_LEFT and so on, or an SDL_GameControllerButton
    int clicks; // 2 for a double click
    int wheel;  // notches; positive is away from the user

    const char *text; // typed UTF-8 or the dropped path; valid until the next event
} Event;

// The key without Ctrl.
static inline bool event_is_key(const Event *event, SDL_Keycode key) {
    return event->kind == EVENT_KEY && event->key == key && !event->control;
}

static inline bool event_is_chord(const Event *event, SDL_Keycode key) {
    return event->kind == EVENT_KEY && event->key == key && event->control;
}

static inline bool event_is_enter(const Event *event) {
    return event_is_key(event, SDLK_RETURN);
}

// Of the number pad. As on Windows, Shift turns Num Lock off for a moment.
static inline bool event_pad_gives_digits(const Event *event) {
    return event->num_lock && !event->shift;
}

static inline bool event_is_click(const Event *event, Rect area) {
    return event->kind == EVENT_PRESS && event->button == SDL_BUTTON_LEFT &&
           rect_contains(area, event->at);
}
