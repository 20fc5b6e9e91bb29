#include "data/mb/quoted_text.h"
#include "data/text.h"
#include "tests/support/support.h"

static bool reads_back(Bytes text, bool special) {
    Buffer quoted = {0};
    Buffer again = {0};
    if (special) {
        quoted_text_write(&quoted, text, NULL);
    } else {
        quoted_bytes_write(&quoted, text);
    }
    const Source source = {"text", buffer_bytes(&quoted)};
    size_t offset = 0;
    const bool same = utf8_is_valid(source.text) &&
                      quoted_text_read(&again, &source, &offset, NULL, &(Report){0}) &&
                      offset == quoted.size && again.size == text.size &&
                      memcmp(again.data, text.data, text.size) == 0;
    buffer_free(&quoted);
    buffer_free(&again);
    return same;
}

Test(quoted_text, any_bytes_read_back) {
    for (unsigned pair = 0; pair <= UINT16_MAX; pair++) {
        const uint8_t bytes[] = {pair >> 8, pair, '"', 0, '7'};
        if (!reads_back((Bytes){bytes, 2}, pair % 2) || !reads_back((Bytes){bytes, 5}, true)) {
            cr_assert_fail("%04x", pair);
        }
    }
}

Test(quoted_text, codes_become_escapes) {
    MbClass class = {.name = bytes_of_string("Box"), .id = 3};
    Vocabulary vocabulary;
    vocabulary_start(&vocabulary, &(MbSet){.classes = &class, .class_count = 1});
    const uint8_t text[] = {1, 8, 10, 11, 12, 15, 14, 3, 0, 1, 0, 16, 32, 0xE9, 0x81, '\\', 14};
    Buffer out = {0};
    quoted_text_write(&out, (Bytes){text, sizeof text}, &vocabulary);
    cr_assert_str_eq(buffer_string(&out),
                     "\"\\0\\7\\n\\l\\c\\b\\i{Box,1}\\q{SPACE}\u00e9\\x81\\\\\\x0e\"");
    buffer_free(&out);
    vocabulary_free(&vocabulary);
}
