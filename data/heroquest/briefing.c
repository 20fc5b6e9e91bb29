// Lays the lines of a briefing out on the game's grid of characters.
#include "data/heroquest/quest.h"

enum {
    ROWS = 256,
    COLUMNS = 512, // a line that starts in the last column that a file can name still has room
};

// Returns the row's width. As on the game's screen, a later line overwrites an earlier one.
static size_t compose_row(const Quest *quest, int row, uint32_t characters[static COLUMNS]) {
    size_t width = 0;
    for (size_t i = 0; i < quest->briefing.count; i++) {
        const QuestLine *line = &quest->briefing.items[i];
        if (line->row != row) {
            continue;
        }
        size_t column = (size_t)line->column;
        for (Bytes rest = bytes_of_string(line->text); rest.size && column < COLUMNS; column++) {
            while (width <= column) {
                characters[width++] = ' ';
            }
            characters[column] = utf8_next(&rest);
        }
    }
    while (width && characters[width - 1] == ' ') {
        width--;
    }
    return width;
}

void quest_briefing(const Quest *quest, RichText *out) {
    out->pen.face = FACE_FIXED;
    Buffer text = {0};
    int last_row = -1;
    for (int row = 0; row < ROWS; row++) {
        uint32_t characters[COLUMNS];
        size_t width = compose_row(quest, row, characters);
        if (!width) {
            continue;
        }
        for (int i = last_row; last_row >= 0 && i < row; i++) {
            buffer_add_u8(&text, '\n');
        }
        for (size_t i = 0; i < width; i++) {
            utf8_add(&text, characters[i]);
        }
        last_row = row;
    }
    rich_text_add_string(out, buffer_string(&text));
    buffer_free(&text);
}
