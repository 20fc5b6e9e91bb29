#include "data/source/look.h"

#include <stdlib.h>
#include <string.h>

#include "data/mb/palette.h"

enum {
    BLACK = 1,
    HEX_COLOUR_DIGITS = 6,
    MOST_HEX_COLOURS_ON_A_LINE = 8,
};

static void stretch(uint8_t border[static MB_BORDER_COLOURS], const uint8_t *colours,
                    size_t count) {
    for (size_t ring = 0; ring < MB_BORDER_COLOURS; ring++) {
        border[ring] = colours[ring * count / MB_BORDER_COLOURS];
    }
}

LevelLook look_default(void) {
    static const uint8_t greys[] = {9, 8, 7, 6, 5, 4, 3, 2};
    LevelLook look = {.left = 1, .top = 1, .background = BLACK};
    stretch(look.border, greys, COUNT_OF(greys));
    return look;
}

LevelLook look_of_level(const MbLevel *level) {
    LevelLook look = {.left = 1, .top = 1, .background = level->background};
    memcpy(look.border, level->border, sizeof look.border);
    return look;
}

static bool read_colour(Cursor *line, uint8_t *colour) {
    skip_blanks(line);
    const Cursor start = *line;
    if (!take_symbol(line, '#')) {
        size_t index;
        const bool valid = expect_number(line, 0, UINT8_MAX, "#RRGGBB or a palette index", &index);
        *colour = (uint8_t)index;
        return valid;
    }
    const Bytes digits = take_name(line, NULL);
    const char *text = (const char *)digits.data;
    if (digits.size != HEX_COLOUR_DIGITS || strspn(text, "0123456789abcdefABCDEF") < digits.size) {
        return cursor_error(&start, "expected six hexadecimal digits, as in #4080C0");
    }
    *colour = mb_nearest_colour((Colour)strtoul(text, NULL, 16));
    return true;
}

static bool read_border(LevelLook *look, Cursor *line) {
    uint8_t colours[MB_BORDER_COLOURS];
    size_t count = 0;
    do {
        if (count == MB_BORDER_COLOURS) {
            return cursor_error(line, "a border has at most %d colours", MB_BORDER_COLOURS);
        }
        if (!read_colour(line, &colours[count++])) {
            return false;
        }
        take_symbol(line, ',');
    } while (!at_line_end(line));
    stretch(look->border, colours, count);
    return true;
}

static bool read_origin(LevelLook *look, Cursor *line) {
    Cursor ahead = *line;
    const Bytes word = take_name(&ahead, NULL);
    look->centred = is_word(word, "centre") || is_word(word, "center");
    if (look->centred) {
        *line = ahead;
        return true;
    }
    return expect_number(line, 1, BOARD_WIDTH, "centre, or an x", &look->left) &&
           expect_symbol(line, ',') && expect_number(line, 1, BOARD_HEIGHT, "a y", &look->top);
}

bool look_read_value(LevelLook *look, LookKey key, Cursor *line) {
    return key == LOOK_ORIGIN       ? read_origin(look, line)
           : key == LOOK_BACKGROUND ? read_colour(line, &look->background)
                                    : read_border(look, line);
}

static void write_colours(Buffer *out, const char *key, const uint8_t *colours, size_t count) {
    buffer_format(out, "%s =", key);
    for (size_t i = 0; i < count; i++) {
        const Colour colour = mb_palette[colours[i]];
        if (count <= MOST_HEX_COLOURS_ON_A_LINE && mb_nearest_colour(colour) == colours[i]) {
            buffer_format(out, " #%06X", colour & 0xFFFFFF);
        } else {
            buffer_format(out, " %u", colours[i]);
        }
    }
    buffer_add_u8(out, '\n');
}

// With the fewest colours that stretch to it.
static void write_border(Buffer *out, const uint8_t border[static MB_BORDER_COLOURS]) {
    uint8_t colours[MB_BORDER_COLOURS] = {0};
    uint8_t stretched[MB_BORDER_COLOURS];
    size_t count = 0;
    do {
        count++;
        for (size_t ring = 0; ring < MB_BORDER_COLOURS; ring++) {
            colours[ring * count / MB_BORDER_COLOURS] = border[ring];
        }
        stretch(stretched, colours, count);
    } while (memcmp(stretched, border, sizeof stretched) != 0);
    write_colours(out, "border", colours, count);
}

void look_write(Buffer *out, const LevelLook *look, const LevelLook *usual) {
    if (look->left != usual->left || look->top != usual->top) {
        buffer_format(out, "origin = %zu, %zu\n", look->left, look->top);
    }
    if (look->background != usual->background) {
        write_colours(out, "background", &look->background, 1);
    }
    if (memcmp(look->border, usual->border, sizeof look->border) != 0) {
        write_border(out, look->border);
    }
}
