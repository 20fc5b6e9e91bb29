#include "render/pads.h"

#include <stdlib.h>

enum {
    POLL_INTERVAL = 16,
    PLUG_IN_INTERVAL = 1000,
    FIRST_REPEAT = 280,
    LATER_REPEAT = 110,
    // Apart, so that a stick near one of them does not chatter.
    STICK_PUSHED = 20000,
    STICK_RELEASED = 12000,
};

void pads_start(void) {
    // Left to itself, SDL wakes a thousand times a second while a controller is plugged in.
    SDL_SetHint(SDL_HINT_AUTO_UPDATE_JOYSTICKS, "0");
    // If this fails there are no controllers, which is no reason to stop.
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
}

void pads_close(Pads *pads) {
    for (size_t i = 0; i < pads->open.count; i++) {
        SDL_GameControllerClose(pads->open.items[i]);
    }
    free(pads->open.items);
    *pads = (Pads){0};
}

int pads_poll(Pads *pads, int64_t now) {
    if (pads->open.count || now >= pads->next_look_at) {
        pads->next_look_at = now + PLUG_IN_INTERVAL;
        SDL_GameControllerUpdate();
    }
    return pads->open.count ? POLL_INTERVAL : PLUG_IN_INTERVAL;
}

static void forget_unplugged(Pads *pads) {
    for (size_t i = pads->open.count; i-- > 0;) {
        if (!SDL_GameControllerGetAttached(pads->open.items[i])) {
            SDL_GameControllerClose(pads->open.items[i]);
            pads->open.items[i] = pads->open.items[--pads->open.count];
        }
    }
    pads->holding = false;
}

static bool repeats(SDL_GameControllerButton button) {
    return button >= SDL_CONTROLLER_BUTTON_LEFTSHOULDER &&
           button <= SDL_CONTROLLER_BUTTON_DPAD_RIGHT;
}

static bool press(Pads *pads, SDL_GameControllerButton button, int64_t now, Event *event) {
    pads->holding = repeats(button);
    pads->held = button;
    pads->repeat_at = now + FIRST_REPEAT;
    event->kind = EVENT_PAD;
    event->button = button;
    return true;
}

static bool move_stick(Pads *pads, int64_t now, Event *event) {
    const int x = pads->stick[0];
    const int y = pads->stick[1];
    const int reach = most_of(abs(x), abs(y));
    if (pads->stick_is_pushed && reach < STICK_RELEASED) {
        pads->stick_is_pushed = false;
        pads->holding = false;
    }
    if (reach < STICK_PUSHED) {
        return false;
    }
    const SDL_GameControllerButton across =
        x < 0 ? SDL_CONTROLLER_BUTTON_DPAD_LEFT : SDL_CONTROLLER_BUTTON_DPAD_RIGHT;
    const SDL_GameControllerButton down =
        y < 0 ? SDL_CONTROLLER_BUTTON_DPAD_UP : SDL_CONTROLLER_BUTTON_DPAD_DOWN;
    const SDL_GameControllerButton direction = abs(x) > abs(y) ? across : down;
    const bool clearly_turned =
        direction != pads->held && abs(abs(x) - abs(y)) > STICK_PUSHED - STICK_RELEASED;
    if (pads->stick_is_pushed && !clearly_turned) {
        return false;
    }
    pads->stick_is_pushed = true;
    return press(pads, direction, now, event);
}

bool pads_translate(Pads *pads, const SDL_Event *raw, int64_t now, Event *event) {
    switch (raw->type) {
    case SDL_CONTROLLERDEVICEADDED: {
        SDL_GameController *controller = SDL_GameControllerOpen(raw->cdevice.which);
        if (controller) {
            LIST_ADD(pads->open, controller);
        }
        return false;
    }
    case SDL_CONTROLLERDEVICEREMOVED:
        forget_unplugged(pads);
        return false;
    case SDL_CONTROLLERBUTTONDOWN:
        return press(pads, raw->cbutton.button, now, event);
    case SDL_CONTROLLERBUTTONUP:
        pads->holding = pads->holding && raw->cbutton.button != pads->held;
        return false;
    case SDL_CONTROLLERAXISMOTION:
        if (raw->caxis.axis > SDL_CONTROLLER_AXIS_LEFTY) {
            return false;
        }
        pads->stick[raw->caxis.axis] = raw->caxis.value;
        return move_stick(pads, now, event);
    default:
        return false;
    }
}

bool pads_repeat(Pads *pads, int64_t now, Event *event) {
    if (!pads->holding || now < pads->repeat_at) {
        return false;
    }
    pads->repeat_at = now + LATER_REPEAT;
    event->kind = EVENT_PAD;
    event->button = pads->held;
    event->repeat = true;
    return true;
}
