#include "render/player/key_map.h"

#include "data/keys.h"

enum {
    KEY_CAPSLOCK = 20,
    KEY_NUMPAD0 = 96,
    KEY_DECIMAL = 110,
    KEY_F9 = 120,
    KEY_NUMLOCK = 144,
};

static const struct {
    SDL_Keycode symbol;
    SDL_Scancode place;
    const char *name;
} named_keys[] = {
    {SDLK_BACKSPACE, SDL_SCANCODE_BACKSPACE, "BACK"},
    {SDLK_TAB, SDL_SCANCODE_TAB, "TAB"},
    {SDLK_CLEAR, SDL_SCANCODE_CLEAR, "CENTER"},
    {SDLK_RETURN, SDL_SCANCODE_RETURN, "ENTER"},
    {SDLK_KP_ENTER, SDL_SCANCODE_KP_ENTER, "ENTER"},
    {SDLK_LSHIFT, SDL_SCANCODE_LSHIFT, "SHIFT"},
    {SDLK_RSHIFT, SDL_SCANCODE_RSHIFT, "SHIFT"},
    {SDLK_LCTRL, SDL_SCANCODE_LCTRL, "CTRL"},
    {SDLK_RCTRL, SDL_SCANCODE_RCTRL, "CTRL"},
    {SDLK_PAUSE, SDL_SCANCODE_PAUSE, "BREAK"},
    {SDLK_CAPSLOCK, SDL_SCANCODE_CAPSLOCK, "CAPSLOCK"},
    {SDLK_SPACE, SDL_SCANCODE_SPACE, "SPACE"},
    {SDLK_PAGEUP, SDL_SCANCODE_PAGEUP, "PGUP"},
    {SDLK_PAGEDOWN, SDL_SCANCODE_PAGEDOWN, "PGDN"},
    {SDLK_END, SDL_SCANCODE_END, "END"},
    {SDLK_HOME, SDL_SCANCODE_HOME, "HOME"},
    {SDLK_LEFT, SDL_SCANCODE_LEFT, "LEFT"},
    {SDLK_UP, SDL_SCANCODE_UP, "UP"},
    {SDLK_RIGHT, SDL_SCANCODE_RIGHT, "RIGHT"},
    {SDLK_DOWN, SDL_SCANCODE_DOWN, "DOWN"},
    {SDLK_KP_MULTIPLY, SDL_SCANCODE_KP_MULTIPLY, "MULTIPLY"},
    {SDLK_KP_DIVIDE, SDL_SCANCODE_KP_DIVIDE, "DIVIDE"},
    {SDLK_NUMLOCKCLEAR, SDL_SCANCODE_NUMLOCKCLEAR, "NUMLOCK"},
    {SDLK_SCROLLLOCK, SDL_SCANCODE_SCROLLLOCK, "SCRLOCK"},
    {SDLK_SEMICOLON, SDL_SCANCODE_SEMICOLON, "SEMICOLON"},
    {SDLK_EQUALS, SDL_SCANCODE_EQUALS, "EQUALS"},
    {SDLK_COMMA, SDL_SCANCODE_COMMA, "COMMA"},
    {SDLK_MINUS, SDL_SCANCODE_MINUS, "MINUS"},
    {SDLK_PERIOD, SDL_SCANCODE_PERIOD, "PERIOD"},
    {SDLK_SLASH, SDL_SCANCODE_SLASH, "SLASH"},
    {SDLK_BACKQUOTE, SDL_SCANCODE_GRAVE, "TILDE"},
    {SDLK_LEFTBRACKET, SDL_SCANCODE_LEFTBRACKET, "OBRACKET"},
    {SDLK_BACKSLASH, SDL_SCANCODE_BACKSLASH, "BACKSLASH"},
    {SDLK_RIGHTBRACKET, SDL_SCANCODE_RIGHTBRACKET, "CBRACKET"},
    {SDLK_QUOTE, SDL_SCANCODE_APOSTROPHE, "QUOTE"},
};

// SDL orders digits as keyboards do: 1 to 9, then 0.
static int digit_at(SDL_Scancode place, SDL_Scancode one) {
    return place >= one && place <= one + 9 ? (int)(place - one + 1) % 10 : -1;
}

static uint8_t number_pad_key(int digit, bool gives_digits) {
    static const uint8_t without_num_lock[] = {NO_KEY,     KEY_END,   KEY_DOWN, KEY_PGDN, KEY_LEFT,
                                               KEY_CENTER, KEY_RIGHT, KEY_HOME, KEY_UP,   KEY_PGUP};
    return gives_digits ? (uint8_t)(KEY_NUMPAD0 + digit) : without_num_lock[digit];
}

static uint8_t key_by_symbol(SDL_Keycode symbol) {
    if (symbol >= SDLK_a && symbol <= SDLK_z) {
        return (uint8_t)('A' + symbol - SDLK_a);
    }
    if (symbol >= SDLK_F9 && symbol <= SDLK_F12) {
        return (uint8_t)(KEY_F9 + symbol - SDLK_F9);
    }
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (named_keys[i].symbol == symbol) {
            return (uint8_t)key_code(named_keys[i].name);
        }
    }
    return NO_KEY;
}

// For layouts whose symbols the format lacks: the key in the same place on a US keyboard.
static uint8_t key_by_place(SDL_Scancode place) {
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z) {
        return (uint8_t)('A' + place - SDL_SCANCODE_A);
    }
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (named_keys[i].place == place) {
            return (uint8_t)key_code(named_keys[i].name);
        }
    }
    return NO_KEY;
}

uint8_t game_key_of(const Event *event) {
    const bool gives_digits = event_pad_gives_digits(event);
    const int pad_digit = digit_at(event->scancode, SDL_SCANCODE_KP_1);
    const int top_digit = digit_at(event->scancode, SDL_SCANCODE_1);
    if (pad_digit >= 0) {
        return number_pad_key(pad_digit, gives_digits);
    }
    if (event->scancode == SDL_SCANCODE_KP_PERIOD) {
        return gives_digits ? KEY_DECIMAL : NO_KEY;
    }
    if (top_digit >= 0) {
        return (uint8_t)('0' + top_digit);
    }
    const uint8_t key = key_by_symbol(event->key);
    return key || event->key == SDLK_ESCAPE ? key : key_by_place(event->scancode);
}

bool is_modifier(uint8_t key) {
    return key == KEY_SHIFT || key == KEY_CTRL || key == KEY_CAPSLOCK || key == KEY_NUMLOCK;
}
