#include "tests/fuzz/checks.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void broken_promise(const char *file, int line, const char *promise, const char *detail) {
    Buffer shown = {0};
    text_add_printable(&shown, bytes_of_string(detail), PRINTABLE_LINES);
    fprintf(stderr, "%s:%d: not so: %s\n%.4000s\n", file, line, promise, buffer_string(&shown));
    abort();
}

static bool is_control(uint32_t character) {
    return character < ' ' || (character >= 0x7F && character <= 0x9F);
}

void require_printable(Bytes text, Printable layout) {
    require(utf8_is_valid(text));
    while (text.size) {
        const uint32_t character = utf8_next(&text);
        const bool lays_out = character == '\n' || character == '\t';
        require(!is_control(character) || (lays_out && layout == PRINTABLE_LINES));
    }
}

bool reported(bool succeeded, Report *report) {
    require(succeeded || report_failed(report));
    *report = (Report){0};
    return succeeded;
}

void require_sound_rich_text(const RichText *text) {
    Buffer plain = {0};
    require_printable(buffer_bytes(&text->characters), PRINTABLE_LINE);
    rich_text_to_plain(text, &plain);
    require_printable(buffer_bytes(&plain), PRINTABLE_LINES);
    buffer_free(&plain);
}
