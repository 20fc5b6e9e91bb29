// Recognition, and what info, list and text do for every format.
#include "app/fields.h"
#include "app/input_document.h"
#include "app/outline.h"
#include "data/board.h"
#include "tests/obscure/constructed.h"

static const struct {
    Bytes (*make)(void);
    const Format *format;
    const char *name;
} kinds[] = {
    {constructed_game_archive, &obscure_archive_format, "a.hvp"},
    {constructed_map, &obscure_map_format, "a.map"},
    {constructed_items, &obscure_items_format, "a.it"},
    {constructed_strings, &obscure_strings_format, "a.lng"},
    {constructed_placements, &obscure_placements_format, "a.tm"},
    {constructed_events, &obscure_events_format, "a.hoe"},
    {constructed_save, &obscure_save_format, "a.sav"},
    {constructed_database, &daggerfall_database_format, "TEXT.RSC"},
    {constructed_book, &daggerfall_book_format, "BOK00001.TXT"},
};

static void use_everything(const Input *input, Report *report) {
    const Format *format = input->format;
    Document document = {0};
    Buffer rows = {0};
    Atlas atlas = {0};
    RichText preview = {0};
    const bool readable = input_preview(input, &preview, report);
    cr_assert_eq(input_document(input, &document, report), readable);
    cr_assert(!format->list || format->list(input, &rows, report) == readable);
    cr_assert(!format->boards || format->boards(input, &atlas, report) == readable);
    cr_assert(readable || strstr(report->error, "offset "), "%s", report->error);
    cr_assert(utf8_is_valid(buffer_bytes(&rows)) && !strchr(buffer_string(&rows), '\x1B'));
    rich_text_free(&preview);
    atlas_free(&atlas);
    buffer_free(&rows);
    document_free(&document);
}

// NULL if it is not recognised.
static const Format *format_of(const char *name, Bytes bytes, Report *report) {
    Input input = {.path = name};
    buffer_add_bytes(&input.contents, bytes);
    const Format *format = input_identify(&input, report) ? input.format : NULL;
    if (format) {
        use_everything(&input, report);
    }
    input_close(&input);
    return format;
}

Test(inspect, content_decides_whatever_the_name) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        for (size_t name = 0; name < COUNT_OF(kinds); name++) {
            Report report = {0};
            cr_assert_eq(format_of(kinds[name].name, kinds[i].make(), &report), kinds[i].format,
                         "%s as %s: %s", kinds[i].name, kinds[name].name, report.error);
            cr_assert_str_empty(report.error);
        }
    }
}

Test(inspect, the_extension_breaks_a_tie) {
    Report report = {0};
    const Bytes zeros = LITERAL("\0\0\0\0\0\0\0\0");
    cr_assert_eq(format_of("EMPTY.LNG", zeros, &report), &obscure_strings_format);
    cr_assert_eq(format_of("empty.map", zeros, &report), &obscure_map_format);
}

Test(inspect, trailing_end_marks_change_nothing) {
    uint8_t padding[128];
    memset(padding, 0x1A, sizeof padding);
    const Bytes marks = {padding, sizeof padding};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Outcome padded = hmesh("list", scratch_file("x", joined(kinds[i].make(), marks)));
        cr_assert_str_empty(padded.err, "%s: %s", kinds[i].name, padded.err);
        cr_assert_str_eq(padded.out, hmesh("list", scratch_file("x", kinds[i].make())).out);
    }
}

Test(inspect, a_cut_file_gets_its_own_formats_error_with_an_offset) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Bytes whole = kinds[i].make();
        const Outcome outcome =
            hmesh("list", scratch_file(kinds[i].name, (Bytes){whole.data, whole.size - 3}));
        cr_assert_eq(outcome.status, 2, "%s", kinds[i].name);
        assert_contains(outcome.err, "offset ");
    }
    const Bytes map = constructed_map();
    assert_contains(hmesh("info", scratch_file("nameless", (Bytes){map.data, 50})).err,
                    "not a valid ObsCure map: offset 4: expected 2 rooms (72 bytes), but the file "
                    "ends at offset 50");
}

Test(inspect, no_cut_or_changed_byte_crashes_or_fails_without_a_reason) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Bytes whole = kinds[i].make();
        for (size_t at = 0; at < whole.size; at++) {
            const Bytes damaged[] = {
                {whole.data, at}, with_byte(whole, at, 0xFF), with_byte(whole, at, 0)};
            for (size_t j = 0; j < COUNT_OF(damaged); j++) {
                Report report = {0};
                cr_assert(format_of(kinds[i].name, damaged[j], &report) || report_failed(&report));
            }
        }
    }
}

Test(inspect, other_files_are_named_where_possible) {
    assert_contains(hmesh("info", scratch_file("linker.map", LITERAL("Memory map\n"))).err,
                    "this is a text file");
    assert_contains(hmesh("list", scratch_file("a.it", LITERAL(""))).err, "this is an empty file");
    assert_contains(hmesh("text", scratch_file("x", noise(3000))).err,
                    "not a format that hmesh reads");
    const char *save = scratch_file("a.sav", constructed_save());
    assert_contains(hmesh("text", save).err, "this is an ObsCure saved game, which has no text");
    assert_contains(hmesh("disasm", save).err,
                    "not a Hero Mesh puzzle set: this is an ObsCure saved game");
}

Test(inspect, a_set_shows_its_levels_classes_and_strings) {
    const char *set = RULES "popups.MB";
    json_t *info = info_of(set);
    assert_json(info, "version", "16");
    assert_json(info, "levels.0.solution_moves", "12");
    assert_json(info, "classes.2.name", "\"Hero\"");
    assert_json(info, "classes.2.handles", "[\"KEY\",\"BEGIN_TURN\"]");
    assert_json(info, "messages.1", "{\"id\":21,\"name\":\"MSG_SIGN\"}");
    cr_assert_str_eq(hmesh("list", set).out,
                     "# level\ttitle\tobjects\tsolution_moves\n1\t\t4\t12\n2\t\t4\t2\n");
    assert_contains(hmesh("text", set, "--id", "1").out, "== Level 1, string 1 ==\n%d and %d\n");
}

Test(inspect, a_name_that_is_not_utf8_gives_valid_json) {
    assert_contains(json_at(info_of(scratch_file("caf\xE9\x1B", constructed_map())), "file"),
                    "caf\uFFFD\\u001B");
}

Test(inspect, an_outline_aligns_tables_and_says_what_it_cut) {
    json_t *fields = json_object();
    field_string(fields, "long_name", "é\x1B");
    json_t *rows = field_array(fields, "rows");
    for (int i = 0; i < 32; i++) {
        json_t *row = field_object(rows, NULL);
        field_string(row, "a", i ? "x" : "ééé");
        field_boolean(row, "b", i);
    }
    Buffer text = {0};
    cr_assert(outline_add(&text, fields, OUTLINE_BRIEF));
    assert_contains(buffer_string(&text),
                    "long name: é\\x1b\n\nrows (32):\n  a    b\n  ééé  no\n  x    yes\n");
    assert_contains(buffer_string(&text), "  ... and 2 more\n");
    cr_assert_not(outline_add(&text, fields, OUTLINE_WHOLE));
    buffer_free(&text);
    json_decref(fields);
}
