// Game controllers, turned into presses that repeat as keys do. Only the window uses this.
#pragma once

#include "data/memory.h"
#include "render/event.h"

// Start it as {0}.
typedef struct {
    LIST(SDL_GameController *) open;
    int stick[2];
    bool stick_is_pushed;
    bool holding;
    SDL_GameControllerButton held;
    int64_t repeat_at;
    int64_t next_look_at; // for a first controller
} Pads;

void pads_start(void);
void pads_close(Pads *pads);

// Asks the controllers for news, and returns how many milliseconds may pass before asking again.
int pads_poll(Pads *pads, int64_t now);
// Each returns whether it made `event` an EVENT_PAD.
bool pads_translate(Pads *pads, const SDL_Event *raw, int64_t now, Event *event);
bool pads_repeat(Pads *pads, int64_t now, Event *event);
